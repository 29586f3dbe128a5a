#!/usr/bin/env bash
# What text and wide features gain, and what they cost.
# Usage: benchmarks/features.sh DATA [widths | cost | learners] [REPETITIONS]
# DATA holds nq.csv and requests.csv. PYTHON names a Python with NumPy, pandas and scikit-learn.
source "$(dirname "$0")/process/timing.sh"
data=${1:?Usage: features.sh DATA [widths | cost | learners] [REPETITIONS]}
python=${PYTHON:-python3}
table() { "$python" "$root/benchmarks/feature_tables.py" "$@"; }

# result COMMAND...: prints the width of the first interval and, for a backtest, its coverage.
result() {
  "$pcal" "$@" --format csv | awk -F, 'NR == 1 { for (j = 1; j <= NF; j++) at[$j] = j }
    NR == 2 { print ("meanWidth" in at ? $at["meanWidth"] " " $at["coverage"] : $at["upper"] - $at["lower"]) }'
}

backtest() {
  result backtest "$@" --formula y --tier none --label-cost 1 --scope pool --level 0.9 --pilot 200 --budget 400
}

# compare LABEL BASELINE RESULT: prints a width's ratio to the baseline's, and any coverage.
compare() {
  awk -v label="$1" -v base="${2%% *}" -v width="${3%% *}" -v rest="$(cut -sd' ' -f2 <<<"$3")" \
    'BEGIN { printf "%-42s width %.4f  ratio %.3f%s\n", label, width, width / base, rest == "" ? "" : "  coverage " rest }'
}

widths() {
  while read -r name judge column; do
    local options=("$data/$name.csv" --predictions "$judge" --methods pcal --reps "${1:-1000}")
    compare "$name text($column)" "$(backtest "${options[@]}")" "$(backtest "${options[@]}" --features "text($column)")"
  done <<<$'nq gpt4 answer\nrequests gpt4o_p text'
}

# Uniform labels, so that only the predictions differ.
learners() {
  while read -r name judge column; do
    table embedded "$data/$name.csv" "$column" >"$work/$name.csv"
    local options=("$work/$name.csv" --predictions "$judge" --methods label-unlabel --reps "${1:-20}") base
    base=$(backtest "${options[@]}")
    for features in "text($column)" 'vector(e)'; do
      for learner in auto boosting forest mlp; do
        compare "$name $features $learner" "$base" "$(backtest "${options[@]}" --features "$features" --learner $learner)"
      done
    done
  done <<<$'nq gpt4 answer\nrequests gpt4o_p text'
}

cost() {
  table wide >"$work/wide.csv"
  table classes >"$work/classes.csv"
  table replies >"$work/replies.csv"
  local wide=(estimate "$work/wide.csv" --formula y --predictions w --threads 1)
  local classes=(estimate "$work/classes.csv" --formula y --target shares --threads 1)
  local plan=(plan "$work/replies.csv" --formula y --predictions w --label-cost 1 --budget 500)
  for ((run = 0; run < ${1:-3}; run++)); do
    export JAVA_OPTS=-Xmx512m
    measure narrow "$pcal" "${wide[@]}"
    measure wide "$pcal" "${wide[@]}" --features 'f*'
    export JAVA_OPTS=-Xmx1g
    measure unlearnt "$pcal" "${classes[@]}" --learner none
    measure classes "$pcal" "${classes[@]}"
    measure plain "$pcal" "${plan[@]}" --study "$work/plain$run"
    measure text "$pcal" "${plan[@]}" --study "$work/text$run" --features 'text(reply)'
  done
  heading "median of ${1:-3} runs"
  row 'estimate, 1,500 features, 512 MB' wide narrow
  row 'estimate, 1,000 classes' classes unlearnt
  row 'plan, 200,000 replies, 1 GB' text plain
  compare '1,500 features' "$(result "${wide[@]}")" "$(result "${wide[@]}" --features 'f*')"
}

"${2:-widths}" "${@:3}"
