# shellcheck shell=bash
# Replays a repository's last commits in a clone, at each level of reuse. $1 is the repository.
#
# COMMITS (40) is how many. Only those that touch C or C++ count. SAMPLE (10) of them, drawn with a fixed seed, are also analysed
# afresh, to compare the reports, and CODECHECKER_SAMPLE (2) of those by CodeChecker. A CMake project is configured at each
# commit, with CMAKE_FLAGS. Any other needs a compile_commands.json in its top folder, which serves for all commits.

ANALYZERS=(clangsa clang-tidy cppcheck)
LEVELS=(bytes meaning)
read -r -a cmake_flags <<<"${CMAKE_FLAGS:-}"
repository=$(realpath "$1")
clone=$WORK/clone
git clone --quiet "$repository" "$clone" || die "$1 is not a Git repository."
mapfile -t commits < <(git -C "$clone" log --first-parent --reverse --format=%h -n "$((${COMMITS:-40} + 1))" -- '*.[ch]' '*.cc' '*.[ch]pp')
[ "${#commits[@]}" -ge 2 ] || die "$1 needs at least two commits that touch C or C++."
sample=$(printf '%s\n' "${commits[@]:1}" | shuf -n "${SAMPLE:-10}" --random-source=<(yes scanfarm))

# Checks out a commit, and leaves its database in the clone's top folder.
move_to() {
  git -C "$clone" checkout --quiet "$1"
  if [ -f "$clone/CMakeLists.txt" ]; then
    cmake -S "$clone" -B "$clone/build" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "${cmake_flags[@]}" >"$WORK/cmake.log" 2>&1 ||
      die "CMake cannot configure $1:"$'\n'"$(tail -n 20 "$WORK/cmake.log")"
    cp "$clone/build/compile_commands.json" "$clone"
  else
    [ -f "$repository/compile_commands.json" ] || die "$repository has neither CMakeLists.txt nor compile_commands.json."
    relocate "$repository/compile_commands.json" "$repository" "$clone" >"$clone/compile_commands.json"
  fi
}

at_level() { SCANFARM_CACHE_DIR=$WORK/cache-$1 analyze "$project" "$1" --reuse "$1"; }

plists() { (cd "$WORK/$1" && sha256sum ./*.plist); }

total() { calculate "$(paste -s -d + "$WORK/times/$1")"; }

move_to "${commits[0]}"
# shellcheck source=scripts/benchmarks/real-project.sh
. "$ROOT/scripts/benchmarks/real-project.sh" "$clone/compile_commands.json"
project=$clone

for level in "${LEVELS[@]}"; do
  measure "cold-$level" at_level "$level"
done
! has CodeChecker || write_labels meaning

differing=()
for commit in "${commits[@]:1}"; do
  move_to "$commit"
  for level in "${LEVELS[@]}"; do
    measure "$level" at_level "$level"
    jq -c --arg commit "$commit" '[.jobs[] | select(.cached | not)] | group_by(.analyzer)
      | {$commit, ran: map({analyzer: .[0].analyzer, jobs: length, ms: map(.run_ms) | add})}' "$WORK/$level/timing.json" >>"$WORK/$level.jsonl"
  done
  [ "$(plists bytes)" = "$(plists meaning)" ] || differing+=("$commit (the levels)")
  if grep -qx "$commit" <<<"$sample"; then
    measure fresh analyze "$project" fresh --no-cache
    [ "$(plists meaning)" = "$(plists fresh)" ] || differing+=("$commit (fresh)")
  fi
  if has CodeChecker && head -n "${CODECHECKER_SAMPLE:-2}" <<<"$sample" | grep -qx "$commit"; then
    measure codechecker codechecker
  fi
done

echo "$((${#commits[@]} - 1)) commits after ${commits[0]}, $SLOTS jobs at a time; each row has the median"
for level in "${LEVELS[@]}"; do
  row "$level" "$(total "$level") s in all, $(LC_ALL=C sort -n "$WORK/times/$level" | tail -n 1) s at worst, $(median "cold-$level") s cold"
  jq -rs '[.[].ran[]] | group_by(.analyzer)[] | "  \(.[0].analyzer): \(map(.jobs) | add) jobs ran, for \(map(.ms) | add / 1000 | round) s"' "$WORK/$level.jsonl"
done
echo "Reuse by meaning takes $(calculate "$(total meaning) / $(total bytes)") of the byte level's time"
[ "${#differing[@]}" -eq 0 ] || die "the reports differ at: ${differing[*]}"
echo "Both levels give the same report at each commit, byte for byte"
[ -n "$sample" ] || return 0
echo "So does a fresh scan, at each commit of the sample"
row fresh "on the sample"
if [ -f "$WORK/times/codechecker" ]; then
  row codechecker "on the sample; $(calculate "$(median codechecker) * (${#commits[@]} - 1) / $(total meaning)") times the mean of reuse by meaning"
else
  say "CodeChecker is not on the PATH, so it is left out"
fi
