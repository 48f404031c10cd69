# shellcheck shell=bash
# What the benchmarks on a real project share. They work on a copy, and leave the project as it is.
# ANALYZERS must be set, and $1 is the compile database.

database=$(realpath "$1")

# analyze CHECKOUT REPORT FLAG...
analyze() { "$ROOT/scanfarm" analyze "$1/$database_in_root" -o "$WORK/$2" -j "$SLOTS" "${@:3}" --analyzers "${ANALYZERS[@]}"; }

# The project at another path, with a database that says so.
check_out() {
  rm -rf "$1"
  mkdir -p "$(dirname "$1")"
  cp -r "$source_root" "$1"
  relocate "$database" "$source_root" "$1" >"$1/$database_in_root"
}

# shellcheck disable=SC2120 # only some benchmarks have flags
codechecker() {
  CC_TEST_LABELS_DIR=$WORK/labels CodeChecker analyze "$project/$database_in_root" -o "$WORK/codechecker" -j "$SLOTS" \
    "$@" --analyzers "${ANALYZERS[@]}"
}

# Makes our checkers CodeChecker's default profile. Named one by one, they would cost it minutes of start-up.
# write_labels REPORT
write_labels() {
  local analyzer
  mkdir -p "$WORK/labels/analyzers"
  echo '{"profile": {"default": ""}, "severity": {"UNSPECIFIED": ""}, "guideline": {}}' >"$WORK/labels/descriptions.json"
  for analyzer in "${ANALYZERS[@]}"; do
    jq --arg name "$analyzer" '{analyzer: $name, labels: (.tools[0].analyzers[$name].checkers | map_values(if . then ["profile:default"] else [] end))}' \
      "$WORK/$1/metadata.json" >"$WORK/labels/analyzers/$analyzer.json"
  done
}

# median_source TIMING: the source whose jobs took the median time.
median_source() { jq -r '.jobs | group_by(.file) | sort_by(map(.run_ms) | add) | .[length / 2 | floor][0].file' "$WORK/$1"; }

"$ROOT/scanfarm" analyze "$database" -o "$WORK/probe" --analyzers cppcheck --file "*/$(jq -r '.[0].file | split("/") | last' "$database")" 2>/dev/null
source_root=$(jq -r .source_root "$WORK/probe/scanfarm.json")
[[ $database == "$source_root"/* ]] || die "the benchmark copies the project, so its database must be below $source_root."
database_in_root=${database#"$source_root"/}
project=$WORK/project
