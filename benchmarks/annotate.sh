#!/usr/bin/env bash
# How long the annotation page waits for one answer, in studies of 1,000 and of 100,000 rows.
# Both servers run at once and are asked in turn, so that the machine's load falls on both alike.
# Usage: benchmarks/annotate.sh [ANSWERS], at most 500. It needs curl and jq.
source "$(dirname "$0")/process/timing.sh"
answers=${1:-300}
sizes=(1000 100000)
servers=()
trap 'kill "${servers[@]}" 2>/dev/null; wait; rm -rf "$work"' EXIT

# post SIZE ACTION [CURL OPTIONS]: keeps the next screen, and prints the seconds that it took.
post() {
  local address
  address=$(cat "$work/$1.address")
  curl -fsS --noproxy '*' -o "$work/$1.screen" -w '%{time_total}\n' -d tab=1 "${@:3}" "${address/\?/$2?}"
}

for size in "${sizes[@]}"; do
  # Half of the table is drawn, and half of what is drawn is answered beforehand.
  seq $((2 * size)) | awk 'BEGIN { print "id,text,y" } { print $1 ",item " $1 "," }' >"$work/$size.csv"
  "$pcal" plan "$work/$size.csv" --study "$work/$size" --formula y --label-cost 1 \
    --budget "$size" --pilot "$size" >/dev/null 2>&1
  awk -F, 'NR == 1 { print "id,y" } NR % 2 == 0 { print $1 "," $1 % 97 }' \
    "$work/$size/worklist-1.csv" >"$work/half.csv"
  "$pcal" record "$work/$size" "$work/half.csv" >/dev/null 2>&1
  "$pcal" annotate "$work/$size" --show text --rater ann >"$work/$size.address" 2>/dev/null &
  servers+=($!)
  until [ -s "$work/$size.address" ]; do kill -0 $! && sleep 0.2; done
  post "$size" show >/dev/null
done

for ((k = 0; k < answers; k++)); do
  for size in "${sizes[@]}"; do
    post "$size" answer -d "id=$(jq -r .question.id "$work/$size.screen")" \
      -d "level=label&query=yes&answer:y=$((k % 97))" >>"$work/$size.times"
  done
done

small=$(median 1000 '1000 * $1')
large=$(median 100000 '1000 * $1')
printf '%14s %10s\n' "study's rows" 'median ms'
printf '%14s %10.1f\n' 1000 "$small" 100000 "$large"
awk -v a="$small" -v b="$large" 'BEGIN { printf "%14s %10.2f\n", "ratio", b / a }'
