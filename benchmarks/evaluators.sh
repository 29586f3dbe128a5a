#!/usr/bin/env bash
# Backtests classifier metrics, ranks, pairs and labelled covariates at level 0.9, and prints a
# Markdown table. Widths are those of the coefficients that the second column matches, on average.
#
#   benchmarks/evaluators.sh DATA_FOLDER [REPETITIONS] [PATTERN]
#
# DATA_FOLDER holds cifar.csv, wmt.csv and housing.csv. PATTERN picks cases by their first column.
set -euo pipefail
export LC_ALL=C

data=${1:?Usage: benchmarks/evaluators.sh DATA_FOLDER [REPETITIONS] [PATTERN]}
reps=${2:-1000}
pattern=${3:-.}
pcal=${PCAL:-$(dirname "$0")/../pcal}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Every system translates the same 884 segments, in the same order.
awk -F, '{ print $0 "," (NR == 1 ? "segment" : (NR - 2) % 884) }' "$data/wmt.csv" > "$work/wmt.csv"

# backtest NAME COEFFICIENTS TABLE [OPTION...]
backtest() {
  local name=$1 wanted=$2 file=$data/$3.csv
  [[ $3 != wmt ]] || file=$work/wmt.csv
  shift 3
  [[ $name =~ $pattern ]] || return 0
  "$pcal" backtest "$file" --label-cost 20 --pilot 300 --budget 6000 --scope pool \
    --level 0.9 --reps "$reps" --methods label-only,pcal --format csv "$@" |
    awk -F, -v name="$name" -v wanted="$wanted" '
      NR == 1 { for (j = 1; j <= NF; j++) at[$j] = j; next }
      $at["coefficient"] !~ wanted { next }
      { width[$at["method"]] += $at["meanWidth"] }
      $at["method"] == "pcal" {
        n++; covered += $at["coverage"]
        joint = "jointCoverage" in at ? sprintf("%.3f", $at["jointCoverage"]) : ""
      }
      END {
        if (!n) exit 1
        printf "| %s | `%s` | %.3f | %s | %.4g | %.2f |\n", name, wanted, covered / n, joint,
          width["pcal"] / n, width["pcal"] / width["label-only"]
      }'
}

probabilities=$(head -n 1 "$data/cifar.csv" | tr , '\n' | grep '^p_' | paste -s -d , -)
cifar=(cifar --formula label --target 'classifier(model)' --predictions "$probabilities"
  --tier 'column(vote, cost=1)')
wmt=(wmt --formula mqm --target 'mean(by=system)' --features source_chars
  --predictions gemba_gpt4,cometkiwi,metricx_qe,xcomet_qe --tier 'column(da, cost=1)')

echo '| Study | Coefficients | Coverage | Joint coverage | Mean width | Over label-only |'
echo '|---|---|---|---|---|---|'
backtest 'cifar, classifier' macro-f1 "${cifar[@]}"
backtest 'wmt, ranks' system "${wmt[@]}" --ranks
backtest 'wmt, pairs' ' - ' "${wmt[@]}" --pairwise
backtest 'wmt, pairs, whole segments' ' - ' "${wmt[@]}" --pairwise --cluster segment --buy clusters
backtest 'wmt, pairs, whole documents' ' - ' "${wmt[@]}" --pairwise --cluster document --buy clusters
backtest 'housing, proxies' nightlights housing --focus nightlights \
  --formula 'price ~ income + nightlights + road_length' \
  --proxy nightlights=pred_nightlights --proxy road_length=pred_road_length
