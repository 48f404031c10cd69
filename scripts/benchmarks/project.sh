# shellcheck shell=bash
# A real project, cold and unchanged.

# CodeChecker cannot run the analyzer of GCC 12, so no side does.
ANALYZERS=(clangsa clang-tidy cppcheck)
SHORT_RUNS=5
# shellcheck source=scripts/benchmarks/real-project.sh
. "$ROOT/scripts/benchmarks/real-project.sh"

check_out "$project"

floor() { printf '%s\0' "$WORK"/commands/*/run.sh | xargs -0 -n 1 -P "$SLOTS" sh; }

measure commands analyze "$project" local --no-cache --save-commands "$WORK/commands"
start_farm
# The farm's first scan also uploads and lays out the system's headers, which no later one does.
analyze "$project" farm-report --server "${farm:?}" --no-cache --file "*/$(jq -r '.[0].file | split("/") | last' "$database")" 2>/dev/null
if has CodeChecker; then
  write_labels farm-report
else
  say "CodeChecker is not on the PATH, so it is left out"
fi

for round in $(seq "$ROUNDS"); do
  export SCANFARM_CACHE_SALT=round-$round-$RANDOM
  rm -rf "$SCANFARM_CACHE_DIR"
  measure cold-local analyze "$project" local
  jobs=$(jq .totals.jobs "$WORK/local/timing.json")
  # Variants that mean the same run once, so not every job does.
  executed=$(jq .totals.executed "$WORK/local/timing.json")
  jq -e '.jobs | group_by([.file, .analyzer]) | all(any(.cached | not))' "$WORK/local/timing.json" >/dev/null ||
    die "the cold run took all of a source's results from the cache"
  cp "$WORK/local/timing.json" "$WORK/cold-timing.json"
  measure floor floor
  measure cold-farm analyze "$project" farm-report --server "$farm"
  expect_executed "$WORK/farm-report" "$executed"
  # It keeps nothing between runs, so this stands for its first run and for its rerun.
  ! has CodeChecker || measure codechecker codechecker

  edited=$(median_source cold-timing.json)
  cp "$edited" "$WORK/original"
  for run in $(seq "$SHORT_RUNS"); do
    measure unchanged-local analyze "$project" local
    expect_executed "$WORK/local" 0
    check_out "$WORK/fresh/$round-$run"
    measure unchanged-farm analyze "$WORK/fresh/$round-$run" fresh-report --server "$farm"
    # A result that is tied to its checkout's path, as by a HeaderFilterRegex, has to run again.
    tied=$(jq '[.jobs[] | select(.miss // "" | contains("depends on the path"))] | length' "$WORK/fresh-report/timing.json")
    expect_executed "$WORK/fresh-report" "$tied"
    rm -rf "$WORK/fresh"

    echo "int edit_${round}_$run(int n) { return n; }" >>"$edited"
    measure one-edit analyze "$project" edited
    expect_executed "$WORK/edited" "$(jq --arg file "$edited" '[.jobs[] | select(.file == $file and (.cached | not))] | length' "$WORK/cold-timing.json")"
    jq '[.jobs[] | select(.cached | not)] | ((map(.queue_ms + .run_ms) | max) - (map(.queue_ms) | min)) / 1000' \
      "$WORK/edited/timing.json" >>"$WORK/times/its-own-jobs"
    cp "$WORK/original" "$edited"
  done
done

versus() { ! has CodeChecker || echo ", $(ratio codechecker "$1") times as fast as CodeChecker"; }
echo "$jobs jobs, $SLOTS at a time; a cold run executes $executed"
row floor
! has CodeChecker || row codechecker
row cold-local "$(ratio cold-local floor) times the floor$(versus cold-local)"
row cold-farm "$(ratio cold-farm floor) times the floor"
row unchanged-local "no job ran$(versus unchanged-local)"
row unchanged-farm "$(grep -o 'uploaded [0-9]* of [0-9,]* files' "$WORK/unchanged-farm.log"), $tied jobs tied to their path$(versus unchanged-farm)"
row one-edit "its own jobs, $(median its-own-jobs) s, plus $(calculate "($(median one-edit) - $(median its-own-jobs)) / $(median unchanged-local)") times the unchanged run"
