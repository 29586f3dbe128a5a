#!/usr/bin/env bash
# estimate and plan on logs of 1 GB in a 512 MB heap: an Inspect log joined to a CSV of labels, and
# JSON Lines of no known tool. Usage: benchmarks/large-log.sh [SAMPLES]
# Each sample takes 20 kB, so the default of 50,000 needs 1 GB of temporary space.
source "$(dirname "$0")/process/timing.sh"
samples=${1:-50000}
export JAVA_OPTS=-Xmx512m

# log OPENING BETWEEN CLOSING: the judge passes 3 samples of 4, and each has two long texts of its own.
log() {
  awk -v n="$samples" -v opening="$1" -v between="$2" -v closing="$3" 'BEGIN {
    while (length(text) < 10000) text = text sprintf("%x ", rand() * 65536)
    printf "%s", opening
    for (i = 0; i < n; i++)
      printf "%s{\"id\": %d, \"epoch\": 1, \"input\": \"%d %s\", \"messages\": [{\"content\": \"%d %s\"}], \"scores\": {\"judge\": {\"value\": %d}}}",
        i ? between : "", i, i, text, i, text, (i % 4 > 0)
    print closing
  }'
}
awk -v n="$samples" 'BEGIN { print "id,human"; for (i = 0; i < n; i += 101) print i "," ((i % 4 > 0) != (i % 13 == 0)) }' >"$work/labels.csv"

# run NAME: estimates from the log, and plans a wave on it.
run() {
  local model=("$work/data" --join "$work/labels.csv" --formula human --predictions scores.judge.value)
  printf '\n%s, %s bytes\n' "$1" "$(wc -c <"$work/data")"
  measure "estimate$1" "$pcal" estimate "${model[@]}" --format csv
  cat "$work/log"
  measure "plan$1" "$pcal" plan "${model[@]}" --study "$work/$1" --label-cost 1 --budget 500
  grep warning "$work/log"
  heading ''
  row './pcal estimate' "estimate$1" "estimate$1"
  row './pcal plan' "plan$1" "estimate$1"
}

log '{"version": 2, "status": "success", "eval": {"task": "t"}, "samples": [' ',\n' ']}' >"$work/data"
run inspect
log '' '\n' '' >"$work/data"
run lines
