# shellcheck shell=bash
# Replays a repository's last commits in a clone, at each level of reuse. $1 is the repository.
#
# COMMITS (40) is how many. Only those that touch C or C++ count. SAMPLE (10) of them, drawn with a fixed seed, are also analysed
# afresh, to compare the reports, and by CodeChecker. A CMake project is configured at each commit, with CMAKE_FLAGS. Any
# other needs a compile_commands.json in its top folder, which serves for all commits.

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
    jq --arg from "$repository" --arg to "$clone" 'walk(if type == "string" then split($from) | join($to) else . end)' \
      "$repository/compile_commands.json" >"$clone/compile_commands.json"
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
  done
  if grep -qx "$commit" <<<"$sample"; then
    measure fresh analyze "$project" fresh --no-cache
    for level in "${LEVELS[@]}"; do
      [ "$(plists "$level")" = "$(plists fresh)" ] || differing+=("$commit ($level)")
    done
    ! has CodeChecker || measure codechecker codechecker
  fi
done

echo "$((${#commits[@]} - 1)) commits after ${commits[0]}, $SLOTS jobs at a time; each row has the median"
for level in "${LEVELS[@]}"; do
  row "$level" "$(total "$level") s in all, $(LC_ALL=C sort -n "$WORK/times/$level" | tail -n 1) s at worst, $(median "cold-$level") s cold"
done
echo "Reuse by meaning takes $(calculate "$(total meaning) / $(total bytes)") of the byte level's time"
[ -n "$sample" ] || return 0
row fresh "on the sample"
if has CodeChecker; then
  row codechecker "on the sample; $(calculate "$(median codechecker) * (${#commits[@]} - 1) / $(total meaning)") times the mean of reuse by meaning"
else
  say "CodeChecker is not on the PATH, so it is left out"
fi
[ "${#differing[@]}" -eq 0 ] || die "a cached report differs from a fresh one at: ${differing[*]}"
echo "Each cached report of the sample equals the fresh one, byte for byte"
