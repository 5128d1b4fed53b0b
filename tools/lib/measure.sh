# shellcheck shell=bash
# shellcheck disable=SC2154 # tools/bench sets work
# Timing for tools/bench. A row compares two commands that take turns in one run, so that both meet
# the same machine. Each counts at its best time, since noise only ever adds to it.

rounds=${ROUNDS:-7}
missed=0

# Microseconds of wall-clock time for a line of shell. Exit code 1 means findings, and is no fault.
microseconds() {
  local start=${EPOCHREALTIME/[.,]/} code=0
  eval "$1" >/dev/null 2>"$work/stderr" || code=$?
  echo $((${EPOCHREALTIME/[.,]/} - start))
  ((code <= 1)) || fail "exit code $code from $1: $(head -n 5 "$work/stderr")"
}

best_microseconds() {
  local round time best=
  for ((round = 0; round < rounds; ++round)); do
    time=$(microseconds "$1")
    best=$((${best:-time} < time ? ${best:-time} : time))
  done
  echo "$best"
}

peak_megabytes() {
  eval "command time --quiet --format=%M --output=$work/peak $1" >/dev/null 2>&1 || (($? == 1)) ||
    fail "could not run $1"
  calculate "$(<"$work/peak") / 1024"
}

# A small peak varies by nearly a tenth from run to run, which is more than some targets allow.
highest_peak_megabytes() {
  local round
  for ((round = 0; round < rounds; ++round)); do
    peak_megabytes "$1"
    echo
  done | sort --numeric-sort | tail -n 1
}

calculate() {
  awk "BEGIN { printf \"%.${2:-2}f\", $1 }"
}

heading() {
  printf '\n| %s | measured | target | | |\n|---|--:|--:|---|---|\n' "$1"
}

# row WHAT VALUE UNIT TARGET [DETAIL], where TARGET is empty or like '<= 1.25'.
row() {
  local verdict=
  if [[ -n $4 ]]; then
    verdict=met
    awk "BEGIN { exit !($2 $4) }" || verdict=MISSED missed=$((missed + 1))
  fi
  printf '| %s | %s%s | %s | %s | %s |\n' "$1" "$2" "$3" "${4:+$4$3}" "$verdict" "${5:-}"
}

# compare WHAT TARGET COMMAND YARDSTICK [START], where the time of START is taken off COMMAND's.
compare() {
  local round time ours='' theirs='' start=''
  for ((round = 0; round < rounds; ++round)); do
    time=$(microseconds "$3")
    ours=$((${ours:-time} < time ? ${ours:-time} : time))
    time=$(microseconds "$4")
    theirs=$((${theirs:-time} < time ? ${theirs:-time} : time))
    if [[ -n ${5:-} ]]; then
      time=$(microseconds "$5")
      start=$((${start:-time} < time ? ${start:-time} : time))
    fi
  done
  ours=$((ours - ${start:-0}))
row "$1" "$(calculate "$ours / $theirs")" × "$2" \
    "$(calculate "$ours / 1e6" 3) s against $(calculate "$theirs / 1e6" 3) s"
}

# repeat COUNT FILE...
repeat() {
  local copy
  for ((copy = 0; copy < $1; ++copy)); do
    cat "${@:2}"
  done
}
