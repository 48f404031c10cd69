# shellcheck shell=bash
# A Docker engine: the one that answers, or else one of our own with a private socket and data folder.

ENGINE=$STATE/docker

engine_answers() { docker version --format '{{.Server.Version}}' >/dev/null 2>&1; }

# Exports DOCKER_HOST where needed, and sets engine_started if this call started the engine.
ensure_engine() {
  engine_started=
  has docker && engine_answers && return 0
  if ! has dockerd || ! has docker; then
    ensure_packages docker.io
    engine_answers && return 0
  fi
  export DOCKER_HOST=unix://$ENGINE/docker.sock
  engine_answers && return 0

  say "Starting a Docker engine in $ENGINE"
  mkdir -p "$ENGINE"
  echo '{}' >"$ENGINE/daemon.json"
  # Jobs have no network and the broker uses the host's, so the engine leaves bridges and firewall alone.
  as_root setsid -f dockerd --host "$DOCKER_HOST" --group "$(id -gn)" --config-file "$ENGINE/daemon.json" \
    --data-root "$ENGINE/data" --exec-root "$ENGINE/run" --pidfile "$ENGINE/dockerd.pid" \
    --bridge=none --iptables=false --ip-forward=false --ip-masq=false </dev/null >"$ENGINE/dockerd.log" 2>&1
  wait_for 60 engine_answers || die "the Docker engine did not start. Its log is $ENGINE/dockerd.log"
  remember_process "$ENGINE/dockerd.process" "$(cat "$ENGINE/dockerd.pid")"
  # shellcheck disable=SC2034 # read by the caller
  engine_started=yes
}

stop_engine() { stop_process "$ENGINE/dockerd" as_root; }

# The tests use our own images on the host's network, so Testcontainers needs none of its helper images.
use_own_images_in_tests() {
  export TESTCONTAINERS_HOST_OVERRIDE=127.0.0.1 TESTCONTAINERS_RYUK_DISABLED=true TESTCONTAINERS_CHECKS_DISABLE=true
}
