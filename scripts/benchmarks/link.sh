# shellcheck shell=bash
# The link job of --ctu, on the indexes of generated units that call each other, in a heap of 512 MB.

(cd "$ROOT" && mvn -B -q test-compile --projects worker --also-make >&2)
for _ in $(seq "$ROUNDS"); do
  for units in 2000 20000; do
    millis=$(java -Xmx512m -XX:+UseSerialGC -cp "$ROOT/worker/target/test-classes:$ROOT/cli/target/scanfarm.jar" \
      io.scanfarm.worker.program.LinkBenchmark "$units" "$WORK/link")
    calculate "$millis / 1000" >>"$WORK/times/$units"
  done
done
row 2000 units
row 20000 "units, $(ratio 20000 2000) times as long"
