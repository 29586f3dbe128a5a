#!/usr/bin/env bash
# Plays four weekly evaluations of nq.csv's models, alone and with the earlier weeks' studies as
# history. Prints the labels that each needed for an interval of one width.
# Usage: benchmarks/weekly.sh SHARED_FOLDER [SEEDS] [WIDTH]
set -euo pipefail
pcal=${PCAL:-$(dirname "$0")/../pcal}
table=${1:?Usage: weekly.sh SHARED_FOLDER [SEEDS] [WIDTH]}/data/nq.csv
seeds=${2:-10}
width=${3:-0.08}
weeks=(DPR FiD FiD-KD R2D2)
first=40
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for model in "${weeks[@]}"; do
  grep -e '^id,' -e "^[0-9]*,$model," "$table" >"$work/$model-labels.csv"
  sed -E '2,$s/^([0-9]+,[^,]+),[01],/\1,,/' "$work/$model-labels.csv" >"$work/$model.csv"
done

run() { "$pcal" "$@" 2>"$work/log" || { cat "$work/log" >&2; exit 1; }; }
spent() { run "$@" --format json | sed -n 's/.*"spent": \([0-9]*\).*/\1/p'; }

# evaluate STUDY MODEL OPTION...: buys waves until one more is not needed, and prints the labels.
evaluate() {
  local study=$1 model=$2 before=0 labels
  labels=$(spent plan "$work/$model.csv" --study "$study" --formula y --predictions gpt4 \
    --features 'question,text(answer)' --scope pool --label-cost 1 --budget $first "${@:3}")
  while ((labels > before)); do
    before=$labels
    run record "$study" "$work/$model-labels.csv" >/dev/null
    labels=$(spent plan --study "$study" --budget 40 --width "$width" --level 0.9)
  done
  echo "$labels"
}

for ((seed = 1; seed <= seeds; seed++)); do
  history=()
  for model in "${weeks[@]}"; do
    alone=$(evaluate "$work/alone-$seed-$model" "$model" --seed $seed --pilot $first)
    study=$work/alone-$seed-$model
    taught=$alone
    if ((${#history[@]})); then
      study=$work/taught-$seed-$model
      taught=$(evaluate "$study" "$model" --seed $seed "${history[@]}")
    fi
    history+=(--history "$study")
    echo "$model $alone $taught"
  done
done | awk -v seeds="$seeds" '
  !($1 in alone) { order[++weeks] = $1 }
  { alone[$1] += $2 / seeds; taught[$1] += $3 / seeds }
  END {
    print "| Week | Model | Labels alone | With history |\n|---|---|---|---|"
    for (w = 1; w <= weeks; w++) printf "| %d | %s | %.0f | %.0f |\n", w, order[w], alone[order[w]], taught[order[w]]
  }'
