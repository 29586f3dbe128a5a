#!/usr/bin/env bash
# Backtests every estimand's 90% intervals, and prints a Markdown table.
#
#   benchmarks/estimands.sh DATA_FOLDER [REPETITIONS] [PATTERN]
#
# DATA_FOLDER holds wine.csv, hanna.csv and arena.csv. PATTERN picks cases by their first two
# columns. Where a target has several coefficients, the table gives their mean coverage and range.
set -euo pipefail
export LC_ALL=C

data=${1:?Usage: benchmarks/estimands.sh DATA_FOLDER [REPETITIONS] [PATTERN]}
reps=${2:-1000}
pattern=${3:-.}
here=$(dirname "$0")
pcal=${PCAL:-$here/../pcal}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# None of the three tables has counts, rare events or a continuous outcome.
awk "$(cat "$here/random.awk")"'
  BEGIN {
    print "x,z,weight,y,y1,y2,count,count1,count2,rare,rare1,rare2"
    for (i = 0; i < 10000; i++) {
      x = normal(); z = uniform() < 0.3; hidden = normal(); first = normal(); second = normal()
      y = 1 + x - 0.5 * z + (1 + 0.5 * z) * hidden + 0.4 * log(uniform())
      count = poisson(exp(0.5 + 0.3 * x - 0.4 * z + 0.5 * hidden))
      printf "%.4f,%d,%.2f,%.4f,%.4f,%.4f,", x, z, 1 + z + 2 * uniform(), y, y + 0.7 * first, 0.3 + y + second
      printf "%d,%.2f,%.2f,", count, (0.3 + count) * exp(0.4 * first), (0.5 + count) * exp(0.6 * second)
      printf "%d,%.3f,%.3f\n", (hidden > 1.64), 1 / (1 + exp(5 - 3 * hidden - 1.5 * first)), 1 / (1 + exp(3 - 2 * hidden - 2 * second))
    }
  }' > "$work/generated.csv"

# backtest TABLE TARGET FORMULA PREDICTIONS [OPTION...]
backtest() {
  local table=$1 target=$2 formula=$3 predictions=$4 file=$data/$1.csv
  shift 4
  [[ "$table $target $*" =~ $pattern ]] || return 0
  [[ $table != generated ]] || file=$work/generated.csv
  local size=(--pilot 300 --budget 6000) scope=(--scope pool)
  [[ $* != *--pilot* ]] || size=()
  [[ $* != *--scope* ]] || scope=()
  "$pcal" backtest "$file" --target "$target" --formula "$formula" --predictions "$predictions" \
    --tier 'preference(cost=1, answers=derived)' --label-cost 20 --level 0.9 --reps "$reps" \
    --methods label-only,pcal --format csv ${size[@]+"${size[@]}"} ${scope[@]+"${scope[@]}"} "$@" |
    awk -F, -v name="$table | \`$target\` | \`$formula\` | $*" '
      NR == 1 { for (j = 1; j <= NF; j++) at[$j] = j; next }
      { width[$at["method"]] += $at["meanWidth"] }
      $at["method"] == "label-only" { plain += $at["coverage"]; next }
      { c = $at["coverage"]; sum += c; if (!n++ || c < least) least = c; if (c > most) most = c }
      END {
        if (!n) exit 1
        range = n > 1 ? sprintf(" (%.3f to %.3f)", least, most) : ""
        share = width["label-only"] > 0 ? sprintf("%.2f", width["pcal"] / width["label-only"]) : ""
        printf "| %s | %.3f%s | %.3f | %s |\n", name, sum / n, range, plain / n, share
      }'
}

echo '| Table | Target | Formula | Options | Coverage | Coverage, label-only | Width over label-only |'
echo '|---|---|---|---|---|---|---|'
backtest hanna mean y w1,w2 --features system,criterion
backtest hanna mean y w1,w2 --features system,criterion --cluster story --scope population
backtest hanna ols 'y ~ human_written + log(length)' w1,w2 --cluster prompt --scope population
backtest hanna 'mean(by=criterion)' y w1,w2 --features system
backtest hanna 'quantile(0.75)' y w1,w2 --features system,criterion
backtest wine 'quantile(0.5)' y w1,w2 --features log_price
backtest wine ols 'y ~ log_price + is_ca' w1,w2
backtest wine 'huber(delta=3)' 'y ~ log_price + is_ca' w1,w2
backtest wine 'quantile-regression(0.5)' 'y ~ log_price + is_ca' w1,w2
backtest arena proportion y w1,w2
backtest arena logistic 'y ~ d_gpt4 + d_claude_v1 + d_gpt35 + d_vicuna13b' w1,w2
backtest arena 'bradley-terry(model_a, model_b, reference=vicuna-13b)' y w1,w2 --pilot 1000 --budget 20000
backtest generated proportion rare rare1,rare2
backtest generated 'quantile(0.9)' y y1,y2
backtest generated poisson 'count ~ x + z' count1,count2
backtest generated 'quantile-regression(0.75)' 'y ~ x + z' y1,y2
backtest generated ols 'y ~ x + z' y1,y2 --weights weight --scope population
backtest generated ols 'y ~ x + z' y1,y2 --estimator paper
backtest generated 'quantile(0.9)' y y1,y2 --estimator paper --scope population
backtest generated poisson 'count ~ x + z' count1,count2 --estimator paper --scope population
