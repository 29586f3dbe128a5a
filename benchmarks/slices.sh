#!/usr/bin/env bash
# Backtests rates by category, and single rates from 100 labels: slices.sh DATA [OPTION...].
# DATA holds refusals.csv, nq.csv and requests.csv. PCAL names the command line.
set -euo pipefail
pcal=${PCAL:-$(dirname "$0")/../pcal}
data=${1:?Usage: slices.sh DATA [OPTION...]}
options=("${@:2}")

backtest() {
  echo "$1"
  "$pcal" backtest "$2" --tier none --label-cost 1 --reps 1000 --format csv "${@:3}" "${options[@]}"
}

judges=(--predictions gpt4,string_match --pilot 100 --budget 200)
backtest cells "$data/refusals.csv" --formula refused --target 'mean(by=cell)' "${judges[@]}" --scope pool \
  --methods label-only,label-unlabel,pcal
backtest types "$data/refusals.csv" --formula 'refused ~ type + type:model - 1' "${judges[@]}" \
  --cluster prompt --buy clusters --methods label-only,pcal

# Only the rows that have GPT-4's verdict.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
python3 -c 'import csv, sys
rows = list(csv.reader(sys.stdin))
verdict = rows[0].index("gpt4")
csv.writer(sys.stdout).writerows(row for row in rows if row[verdict])' <"$data/nq.csv" >"$work/nq.csv"

few=(--pilot 50 --budget 50 --methods label-only,label-unlabel)
backtest nq-gpt4 "$work/nq.csv" --formula y --predictions gpt4 "${few[@]}"
backtest nq-exact "$work/nq.csv" --formula y --predictions exact "${few[@]}"
backtest requests "$data/requests.csv" --formula polite --predictions gpt4o "${few[@]}"
