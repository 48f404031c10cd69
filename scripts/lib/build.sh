# shellcheck shell=bash
# What building scanfarm and analysing on this machine need.

ensure_build_tools() {
  local version
  version=$(javac -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p') || true
  [ "${version:-0}" -ge 17 ] || ensure_packages openjdk-17-jdk-headless
  ensure_commands mvn:maven
}

# LLVM 22, as in the job image, or else the newest that the distribution has.
ensure_llvm() {
  local version
  has clang-22 && has clang-tidy-22 && return 0
  refresh_package_lists
  version=$(apt-cache pkgnames clang-tidy- | sed -n 's/^clang-tidy-\([0-9]*\)$/\1/p' | sort -n | awk '$1 <= 22' | tail -n 1)
  [ -n "$version" ] || die "the distribution has no clang-tidy package. Install Clang and clang-tidy, then run this again."
  ensure_packages "clang-$version" "clang-tidy-$version"
}

ensure_analyzers() {
  ensure_llvm
  ensure_commands cppcheck strace gcc g++ cmake make git /usr/bin/time:time
}

# Builds the program unless it is newer than every source file.
ensure_program() {
  local jar=$ROOT/cli/target/scanfarm.jar
  if [ -f "$jar" ] && [ -z "$(find "$ROOT"/pom.xml "$ROOT"/*/pom.xml "$ROOT"/*/src/main -newer "$ROOT/cli/target/scanfarm.jsa" -print -quit 2>&1)" ]; then
    return 0
  fi
  ensure_build_tools
  say "Building scanfarm"
  (cd "$ROOT" && mvn -B -q -Dmaven.test.skip=true package >&2)
}
