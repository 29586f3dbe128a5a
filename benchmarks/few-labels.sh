#!/usr/bin/env bash
# Backtests 100 labels on tables with an outcome y and a judge w: few-labels.sh DATA [OPTION...].
# DATA holds normal.csv, verdict.csv, lenient.csv, blind.csv and lognormal.csv, or else is made.
set -euo pipefail
here=$(dirname "$0")
data=${1:?Usage: few-labels.sh DATA [OPTION...]}
mkdir -p "$data"
for case in normal verdict lenient blind lognormal; do
  [ -e "$data/$case.csv" ] || awk -v kind="$case" -f "$here/random.awk" -f "$here/judges.awk" >"$data/$case.csv"
  echo "$case"
  "$here/../pcal" backtest "$data/$case.csv" --formula y --predictions w --label-cost 1 --pilot 50 --budget 50 \
    --scope pool --level 0.95 --reps 1000 --methods label-only,pcal --format csv "${@:2}"
done
