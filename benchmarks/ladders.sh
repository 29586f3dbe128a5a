#!/usr/bin/env bash
# Backtests longer ladders of tiers, and prints a Markdown table of their 90% intervals.
#
#   benchmarks/ladders.sh DATA_FOLDER [REPETITIONS]
#
# DATA_FOLDER holds wine.csv.
set -euo pipefail
export LC_ALL=C

data=${1:?Usage: benchmarks/ladders.sh DATA_FOLDER [REPETITIONS]}
reps=${2:-1000}
here=$(dirname "$0")
pcal=${PCAL:-$here/../pcal}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# backtest STUDY LADDER COEFFICIENT FILE [OPTION...]
backtest() {
  local name="$1 | $2" coefficient=$3
  shift 3
  "$pcal" backtest "$@" --scope pool --level 0.9 --reps "$reps" --methods pcal --format csv |
    awk -F, -v name="$name" -v coefficient="$coefficient" '
      NR == 1 { for (j = 1; j <= NF; j++) at[$j] = j }
      $at["coefficient"] == coefficient { found = 1; printf "| %s | %.4f | %.3f |\n", name, $at["meanWidth"], $at["coverage"] }
      END { exit !found }'
}

# wine STUDY COEFFICIENT [OPTION...]
wine() {
  local study=$1 coefficient=$2 preference='preference(cost=1, answers=derived)'
  shift 2
  set -- "$data/wine.csv" "$@" --predictions w1,w2 --label-cost 20 --pilot 300 --budget 6000
  backtest "$study" 'Free `w1` and `w2`, preference, label' "$coefficient" "$@" --tier "$preference"
  backtest "$study" 'With `column(w3, cost=0.2)` below the preference' "$coefficient" "$@" \
    --tier 'column(w3, cost=0.2)' --tier "$preference"
}

echo '| Study | Ladder | Mean width | Coverage |'
echo '|---|---|---|---|'
wine 'wine, mean' mean --formula y --features log_price
wine 'wine, `log_price`' log_price --formula 'y ~ log_price + is_ca + is_wa + is_or + is_ny' --focus log_price

# The outcome is a sum of independent parts with variances Δₖ, and level k reveals one of them for pₖ.
# The least variance of the pool's mean is (Σ √(Δₖpₖ))²/spend − ΣΔₖ/n, the pilot's spend included.
deviations='2 2 1.5 1.2 1' prices=(0.3 0.7 1 2 6) whole=10 rows=20000 pilot=500 budget=20000
awk -v rows=$rows -v deviations="$deviations" "$(cat "$here/random.awk")"'
  BEGIN {
    split(deviations, deviation, " ")
    print "step0,step1,step2,step3,step4,y"
    for (i = 0; i < rows; i++) {
      printf "%.4f", sum = normal()
      for (k = 1; k <= 5; k++) printf ",%.4f", sum += deviation[k] * normal()
      print ""
    }
  }' > "$work/six.csv"
tiers=()
for k in 1 2 3 4; do tiers+=(--tier "column(step$k, cost=${prices[k - 1]})"); done
backtest generated 'A free prediction, four columns, label' mean "$work/six.csv" --formula y \
  --predictions step0 "${tiers[@]}" --label-cost $whole --pilot $pilot --budget $budget
awk -v rows=$rows -v spend=$((budget + pilot * whole)) -v deviations="$deviations" -v prices="${prices[*]}" '
  BEGIN {
    split(deviations, deviation, " "); split(prices, price, " ")
    for (k = 1; k <= 5; k++) { roots += deviation[k] * sqrt(price[k]); variance += deviation[k] ^ 2 }
    printf "| generated | Its closed-form bound | %.4f | |\n", 2 * 1.644854 * sqrt(roots ^ 2 / spend - variance / rows)
  }'
