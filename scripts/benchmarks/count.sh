# shellcheck shell=bash
# Counts the C of a folder with scanfarm and with cloc.

[ -d "$1" ] || die "$1 is not a folder."
ensure_commands cloc
# Untimed, so that both find the files in memory.
"$ROOT/scanfarm" count "$1" --language C >/dev/null
for _ in $(seq "$ROUNDS"); do
  measure scanfarm "$ROOT/scanfarm" count "$1" --language C --format json
  measure cloc cloc --skip-uniqueness --include-lang=C --json --report-file="$WORK/cloc.json" "$1"
done
ours=$(jq '.languages[0].code' "$WORK/scanfarm.log")
theirs=$(jq .C.code "$WORK/cloc.json")
row cloc "$theirs lines of code"
row scanfarm "$ours lines of code, $(calculate "100 * ($ours - $theirs) / $theirs") % more; $(ratio cloc scanfarm) times as fast"
