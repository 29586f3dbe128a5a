#!/usr/bin/env bash
# How long the annotation page waits for an answer to be stored, by the size of table and study.
# Usage: benchmarks/annotate.sh [ANSWERS]. It needs curl and jq.
source "$(dirname "$0")/process/timing.sh"
answers=${1:-100}
trap 'kill ${server:-} 2>/dev/null; rm -rf "$work"' EXIT

# post ACTION [CURL OPTIONS]: leaves the next screen in a file, and prints the seconds that it took.
post() { curl -fsS --noproxy '*' -o "$work/screen" -w '%{time_total}\n' -d tab=1 "${@:2}" "${address/\?/$1?}"; }

printf '%10s %14s %10s\n' 'table rows' "study's rows" 'median ms'
for size in '10000 5000' '1000000 5000' '1000000 100000'; do
  read -r rows budget <<<"$size"
  rm -rf "$work/study" "$work/address"
  "$java" -cp "$work/classes" Pool table "$rows" >"$work/pool.csv"
  "$pcal" plan "$work/pool.csv" --study "$work/study" --formula y --predictions w1,w2 \
    --tier 'preference(cost=1, answers=derived)' --label-cost 20 --budget "$budget" >/dev/null 2>&1
  "$pcal" annotate "$work/study" --show x1 >"$work/address" 2>/dev/null &
  server=$!
  until [ -s "$work/address" ]; do kill -0 $server && sleep 0.2; done
  address=$(cat "$work/address")
  post show >/dev/null
  for ((k = 0; k < answers; k++)); do
    post answer -d "$(jq -r '.question | "id=\(.id)&level=\(.level)&answer:\(.fields[0] | "\(.column)=\(.choices[0].answer // 1)")"' "$work/screen")"
  done >"$work/answer.times"
  kill $server
  printf '%10s %14s %10.0f\n' "$rows" "$(jq '.entries | length' "$work/study/study.json")" "$(median answer '1000 * $1')"
done
