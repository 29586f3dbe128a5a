#!/usr/bin/env bash
# What a second and a third vote gain on CIFAR-10, when they are asked always or only in a dispute.
# Usage: further-votes.sh DATA [OPTION...]. REPS replaces 1000, and PCAL the launcher.
set -euo pipefail
pcal=${PCAL:-$(dirname "$0")/../pcal}
data=${1:?Usage: further-votes.sh DATA [OPTION...]}
shift
votes=$(mktemp)
trap 'rm -f "$votes"' EXIT

# Each of the three workers' votes becomes whether it agrees with the classifier.
awk -F, -v OFS=, 'NR == 1 { for (j = 1; j <= NF; j++) at[$j] = j; print "id,confidence,correct,a1,a2,a3"; next }
  { model = $at["model"]
    print $at["id"], $at["confidence"], $at["correct"], $at["vote"] == model, $at["vote2"] == model, $at["vote3"] == model
  }' "$data/cifar.csv" >"$votes"

# run NAME [TIER...] prints the backtest with those tiers after the first vote.
run() {
  local tiers=()
  for tier in 'column(a1, cost=1)' "${@:2}"; do tiers+=(--tier "$tier"); done
  echo "$1"
  "$pcal" backtest "$votes" --formula correct --predictions confidence "${tiers[@]}" --label-cost 20 \
    --pilot 300 --budget 6000 --scope pool --level 0.9 --escalate --methods pcal --format csv "${options[@]}"
}

options=(--reps "${REPS:-1000}" "$@")
second='column(a2, cost=1, after=a1, against=1)'
run 'One vote'
run 'Two votes' 'column(a2, cost=1)'
run 'A second where the first disagrees with the classifier' "$second"
run 'And a third where those two differ' "$second" 'column(a3, cost=1, after=a1+a2)'
