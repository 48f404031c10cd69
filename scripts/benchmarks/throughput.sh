# shellcheck shell=bash
# A real coordinator and RabbitMQ, with workers that answer at once, on a graph of jobs. All of them share this machine.

(cd "$ROOT" && mvn -B -q test-compile >&2)
SCANFARM_JAVA_OPTS=-Xmx512m start_farm
classpath=$ROOT/cli/target/test-classes:$ROOT/cli/target/scanfarm.jar
# The first count only warms the JVMs up.
counts=(10000)
for _ in $(seq "$ROUNDS"); do
  counts+=(10000 100000)
done
SCANFARM_SERVER=${farm:?} SCANFARM_AMQP_URI=$(cat "$SCANFARM_FARM_DIR/broker.uri") \
  java -Dhttp.maxConnections=80 -XX:+UseSerialGC -cp "$classpath" io.scanfarm.cli.benchmark.Throughput "${counts[@]}" | tail -n +2 |
  while read -r jobs rate; do
    echo "$rate" >>"$WORK/times/$jobs"
  done
for jobs in 10000 100000; do
  printf '%6d jobs: %s jobs/s\n' "$jobs" "$(median "$jobs")"
done
