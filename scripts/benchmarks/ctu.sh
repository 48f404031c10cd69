# shellcheck shell=bash
# Clang's analysis across units on a real project: both AST modes, beside CodeChecker.

ANALYZERS=(clangsa)
# shellcheck source=scripts/benchmarks/real-project.sh
. "$ROOT/scripts/benchmarks/real-project.sh"

# findings REPORT: each by checker, file and hash.
findings() {
  { "$ROOT/scanfarm" parse "$WORK/$1" -e json 2>/dev/null || true; } |
    jq -r '.reports[] | "\(.checker_name) \(.file.path) \(.report_hash)"' | LC_ALL=C sort -u
}

check_out "$project"
check_out "$WORK/elsewhere"
declare -A remarks
for _ in $(seq "$ROUNDS"); do
  # The default comes last, since the cases below go on with its cache.
  for mode in load-from-pch parse-on-demand; do
    rm -rf "$SCANFARM_CACHE_DIR"
    measure "$mode" analyze "$project" "$mode" --ctu --ctu-ast-mode "$mode"
    shared=$(analyze "$WORK/elsewhere" unused --ctu --ctu-ast-mode "$mode" --dry-run 2>&1 | grep -m 1 -i 'cache')
    remarks[$mode]="$(du -sk "$SCANFARM_CACHE_DIR/outputs" | cut -f 1) KB of outputs; in another checkout: $shared"
  done
  findings parse-on-demand >"$WORK/ours"
  cp "$WORK/parse-on-demand/timing.json" "$WORK/cold-timing.json"
  for _ in 1 2 3 4 5; do
    measure unchanged analyze "$project" again --ctu
    expect_executed "$WORK/again" 0
  done
  if has CodeChecker; then
    write_labels parse-on-demand
    measure codechecker codechecker --ctu --ctu-reanalyze-on-failure
    findings codechecker >"$WORK/theirs"
  fi
  edited=$(median_source cold-timing.json)
  cp "$edited" "$WORK/original"
  echo "int edit(int n) { return n; }" >>"$edited"
  measure one-edit analyze "$project" again --ctu
  cp "$WORK/original" "$edited"
done

for mode in load-from-pch parse-on-demand; do
  row "$mode" "${remarks[$mode]}"
done
row unchanged "$(ratio parse-on-demand unchanged) times as fast as the cold run"
row one-edit "$(jq -r '.totals | "\(.executed) of \(.jobs)"' "$WORK/again/timing.json") analyses ran"
if has CodeChecker; then
  row codechecker "scanfarm takes $(ratio parse-on-demand codechecker) times that cold, and is $(ratio codechecker unchanged) times as fast unchanged"
  echo "scanfarm has $(LC_ALL=C comm -12 "$WORK/ours" "$WORK/theirs" | wc -l) of CodeChecker's $(wc -l <"$WORK/theirs") findings, and $(wc -l <"$WORK/ours") in all"
else
  say "CodeChecker is not on the PATH, so it is left out"
fi
