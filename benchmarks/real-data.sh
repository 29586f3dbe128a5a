#!/usr/bin/env bash
# Backtests the three real tables: real-data.sh DATA TIER [OPTION...]. Prints the coefficient in focus.
set -euo pipefail
pcal=$(dirname "$0")/../pcal
data=${1:?Usage: real-data.sh DATA TIER [OPTION...]}
tier=${2:?Name a tier, such as \'preference(cost=1, answers=derived)\'}
options=(--predictions w1,w2 --tier "$tier" --label-cost 20 --pilot 300 --budget 6000 --scope pool
  --level 0.9 --reps 1000 --format csv "${@:3}")

run() {
  echo "$1"
  "$pcal" backtest "$data/$1.csv" --focus "$2" "${@:3}" "${options[@]}" | grep -e ^coefficient, -e "^$2,"
}

run wine log_price --formula 'y ~ log_price + is_ca + is_wa + is_or + is_ny'
run hanna mean --formula y --features system,criterion
run arena d_gpt4 --formula 'y ~ d_gpt4 + d_claude_v1 + d_gpt35 + d_vicuna13b'
