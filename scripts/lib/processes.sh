# shellcheck shell=bash
# Background processes, remembered by id and start time, so that a reused id is never mistaken for ours.

start_time() { sed 's/.*) //' "/proc/$1/stat" 2>/dev/null | awk '$1 != "Z" { print $20 }'; }

# remember_process FILE PID
remember_process() { echo "$2 $(start_time "$2")" >"$1"; }

# start_process NAME COMMAND...: runs it detached, with NAME.log and NAME.process.
start_process() {
  local name=$1
  shift
  setsid "$@" </dev/null >"$name.log" 2>&1 &
  remember_process "$name.process" $!
}

is_running() {
  local pid started
  [ -f "$1.process" ] && read -r pid started <"$1.process" && [ -n "$started" ] && [ "$(start_time "$pid")" = "$started" ]
}

has_ended() { ! is_running "$1"; }

# stop_process NAME [WRAPPER]: asks it to end, and insists after 30 s. WRAPPER is, for example, as_root.
stop_process() {
  local pid
  if is_running "$1"; then
    read -r pid _ <"$1.process"
    ${2:+"$2"} kill "$pid"
    wait_for 30 has_ended "$1" || ${2:+"$2"} kill -9 "$pid"
  fi
  rm -f "$1.process"
}
