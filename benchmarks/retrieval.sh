#!/usr/bin/env bash
# Backtests a board of retrieval systems with and without shared grades, and prints a Markdown table.
#
#   benchmarks/retrieval.sh DATA_FOLDER [REPETITIONS] [PATTERN]
#
# DATA_FOLDER holds retrieval.csv. PATTERN picks cases by their first column.
set -euo pipefail
export LC_ALL=C

data=${1:?Usage: benchmarks/retrieval.sh DATA_FOLDER [REPETITIONS] [PATTERN]}
reps=${2:-1000}
pattern=${3:-.}
pcal=${PCAL:-$(dirname "$0")/../pcal}

# backtest NAME [OPTION...]
backtest() {
  [[ $1 =~ $pattern ]] || return 0
  "$pcal" backtest "$data/retrieval.csv" --formula y --target 'mean(by=system)' --weights discount \
    --predictions gpt4o,gpt4 --tier none --label-cost 1 --pilot 500 --budget 1500 --scope pool \
    --level 0.9 --reps "$reps" --methods pcal --format csv "${@:2}" |
    awk -F, -v name="$1" '
      NR == 1 { for (j = 1; j <= NF; j++) at[$j] = j; worst = 1; next }
      {
        n++; width += $at["meanWidth"]; covered += $at["coverage"]
        if ($at["coverage"] < worst) worst = $at["coverage"]
      }
      END {
        if (!n) exit 1
        printf "| %s | %.3f | %.3f | %.3f |\n", name, width / n, covered / n, worst
      }'
}

echo '| Grades | Mean width | Mean coverage | Worst |'
echo '|---|---|---|---|'
backtest 'Bought for each row'
backtest 'Shared' --same query,passage
