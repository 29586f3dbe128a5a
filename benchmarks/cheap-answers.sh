#!/usr/bin/env bash
# Backtests the studies whose cheap answers people really gave: cheap-answers.sh DATA STUDY [OPTION...].
# STUDY is accuracy, cats, translation or stars. PILOT, BUDGET and REPS replace 300, 6000 and 1000.
set -euo pipefail
pcal=$(dirname "$0")/../pcal
data=${1:?Usage: cheap-answers.sh DATA STUDY [OPTION...]}

case ${2:-} in
  accuracy) model=("$data/cifar.csv" --formula correct --predictions confidence --tier 'column(agree, cost=1)') ;;
  cats) model=("$data/cifar.csv" --formula cat --predictions p_cat --tier 'column(vote_cat, cost=1)') ;;
  translation) model=("$data/wmt.csv" --formula mqm --predictions gemba_gpt4,cometkiwi,metricx_qe,xcomet_qe
    --features system,source_chars --tier 'column(da, cost=1)') ;;
  stars) model=("$data/movies.csv" --formula stars --predictions vader,afinn --features other_stars
    --tier 'column(comparison, cost=1)') ;;
  *) echo 'Name a study: accuracy, cats, translation or stars.' >&2; exit 2 ;;
esac

"$pcal" backtest "${model[@]}" --label-cost 20 --pilot "${PILOT:-300}" --budget "${BUDGET:-6000}" \
  --reps "${REPS:-1000}" --scope pool --level 0.9 --methods label-only,active,pcal "${@:3}"
