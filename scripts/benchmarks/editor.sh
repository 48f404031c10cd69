# shellcheck shell=bash
# One file of a generated project is saved, as an editor calls CodeChecker. The other units' results are copies of that file's.

UNITS=20000
project=$WORK/project
report=$WORK/report
mkdir -p "$project/src" "$project/.git"
ln -sf "$ROOT/scanfarm" "$WORK/CodeChecker"

awk -v root="$project" -v units=$UNITS 'BEGIN {
  for (i = 0; i < 12; i++) flags = flags " -I" root "/include/part" i " -DOPTION_" i "=1"
  for (u = 0; u < units; u++) {
    file = root "/src/u" u ".c"
    print "#include <stdio.h>\nint unit(int n) { int d = 0; return n / d; }" > file
    close(file)
    print (u ? "," : "[") "{\"directory\": \"" root "\", \"file\": \"" file "\", \"command\": \"gcc -O2" flags " -o u" u ".o -c " file "\"}"
  }
  print "]"
}' >"$project/compile_commands.json"

save() { "$WORK/CodeChecker" analyze --output "$report" "$project/compile_commands.json" --file "$project/src/u0.c"; }

measure first save
for plist in "$report"/u0.c_*.plist; do
  awk -v units=$UNITS -v folder="$report" -v rest="${plist##*/u0}" -v RS='^$' '{
    for (u = 1; u < units; u++) {
      text = $0
      gsub("/u0[.]c", "/u" u ".c", text)
      printf "%s", text > (folder "/u" u rest)
      close(folder "/u" u rest)
    }
  }' "$plist"
done
# shellcheck disable=SC2016 # this is jq's
copies='def copies: range($units) as $u | split("u0.c") | join("u\($u).c");'
jq --argjson units $UNITS "$copies"'.files |= map(if startswith("u0.c") then copies else . end)' "$report/scanfarm.json" >"$WORK/manifest"
jq --argjson units $UNITS "$copies"'.tools[0].result_source_files |= (to_entries | map(tojson | copies | fromjson) | from_entries)' \
  "$report/metadata.json" >"$WORK/metadata"
mv "$WORK/manifest" "$report/scanfarm.json"
mv "$WORK/metadata" "$report/metadata.json"
results() { find "$report" -name '*.plist' | wc -l; }
before=$(results)

for round in $(seq "$ROUNDS"); do
  for _ in 1 2 3; do
    measure unchanged save
    expect_executed "$report" 0
  done
  sed -i "1i int edit_$round;" "$project/src/u0.c"
  measure edited save
done
[ "$(results)" -eq "$before" ] || die "the report has lost results"
row unchanged "$UNITS units, and $before results in the report"
row edited "its findings have moved"
