# shellcheck shell=bash
# Generated projects in which nothing has changed, in a 512 MB heap. Filling the cache takes most of the time.

HEADERS=2000
HEADERS_PER_UNIT=200
export SCANFARM_JAVA_OPTS=-Xmx512m
project=$WORK/project

# The small database is the start of the large one, so one cold run fills the cache for both.
generate() {
  mkdir -p "$project"/{include,src}
  awk -v root="$project" -v headers=$HEADERS -v each=$HEADERS_PER_UNIT 'BEGIN {
    for (h = 0; h < headers; h++) {
      file = root "/include/h" h ".h"
      print "#define VALUE_" h " " h > file
      close(file)
    }
    for (u = 0; u < 20000; u++) {
      file = root "/src/u" u ".c"
      for (i = 0; i < each; i++) print "#include <h" (u * 7 + i * 9) % headers ".h>" > file
      print "int unit_" u "(void) { return " u "; }" > file
      close(file)
      entry = "{\"directory\": \"" root "\", \"file\": \"src/u" u ".c\", \"command\": \"gcc -Iinclude -c src/u" u ".c\"}"
      print (u ? "," : "[") entry > (root "/20000.json")
      if (u < 2000) print (u ? "," : "[") entry > (root "/2000.json")
    }
    print "]" > (root "/20000.json")
    print "]" > (root "/2000.json")
  }'
}

analyze() { "$ROOT/scanfarm" analyze "$project/$1.json" -o "$WORK/report-$1" --analyzers gcc; }

[ -d "$project" ] || generate
say "Filling the cache"
analyze 20000
for _ in $(seq "$ROUNDS"); do
  for units in 2000 20000; do
    measure "unchanged-$units" analyze "$units"
    expect_executed "$WORK/report-$units" 0
  done
done
row unchanged-2000
row unchanged-20000 "$(ratio unchanged-20000 unchanged-2000) times as long"
