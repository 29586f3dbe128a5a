#!/usr/bin/env bash
# Backtests the design where it has most to lose and most to gain, and prints a Markdown table: many
# small groups in whole clusters, and a board of retrieval systems with and without shared grades.
#
#   benchmarks/designs.sh DATA_FOLDER [REPETITIONS] [PATTERN]
#
# DATA_FOLDER holds refusals.csv and retrieval.csv. PATTERN picks cases by their first column.
set -euo pipefail
export LC_ALL=C

data=${1:?Usage: benchmarks/designs.sh DATA_FOLDER [REPETITIONS] [PATTERN]}
reps=${2:-1000}
pattern=${3:-.}
pcal=${PCAL:-$(dirname "$0")/../pcal}

# backtest NAME TABLE [OPTION...]
backtest() {
  [[ $1 =~ $pattern ]] || return 0
  "$pcal" backtest "$data/$2.csv" --tier none --label-cost 1 --reps "$reps" --methods label-only,pcal \
    --format csv "${@:3}" |
    awk -F, -v name="$1" '
      NR == 1 { for (j = 1; j <= NF; j++) at[$j] = j; worst = 1; next }
      { width[$at["method"]] += $at["meanWidth"] }
      $at["method"] == "pcal" {
        n++; covered += $at["coverage"]
        if ($at["coverage"] < worst) worst = $at["coverage"]
      }
      END {
        if (!n) exit 1
        printf "| %s | %.3f | %.3f | %.3f | %.2f |\n", name, covered / n, worst, width["pcal"] / n,
          width["pcal"] / width["label-only"]
      }'
}

board=(retrieval --formula y --target 'mean(by=system)' --weights discount --predictions gpt4o,gpt4
  --pilot 500 --budget 1500 --scope pool --level 0.9)

echo '| Study | Mean coverage | Worst | Mean width | Over label-only |'
echo '|---|---|---|---|---|'
backtest 'refusals, 36 coefficients at 95%' refusals --formula 'refused ~ type + type:model - 1' \
  --predictions gpt4,string_match --cluster prompt --buy clusters --pilot 100 --budget 200
backtest 'retrieval, 63 systems' "${board[@]}"
backtest 'retrieval, shared grades' "${board[@]}" --same query,passage
