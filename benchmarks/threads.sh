#!/usr/bin/env bash
# A whole backtest of the wine table on two threads against one. It needs two idle cores.
# Usage: benchmarks/threads.sh DATA [REPETITIONS [RUNS]]
source "$(dirname "$0")/process/timing.sh"
data=${1:?Usage: threads.sh DATA [REPETITIONS [RUNS]]}
repetitions=${2:-3000}

for ((run = 0; run < ${3:-1}; run++)); do
  for threads in 1 2; do
    measure "threads-$threads" "$pcal" backtest "$data/wine.csv" --formula 'y ~ log_price + is_ca + is_wa + is_or + is_ny' \
      --focus log_price --predictions w1,w2 --tier 'preference(cost=1, answers=derived)' --label-cost 20 --pilot 300 \
      --budget 6000 --scope pool --methods pcal --reps "$repetitions" --threads "$threads" --format csv
    mv "$work/log" "$work/result-$threads"
  done
  cmp "$work/result-1" "$work/result-2"
done

heading "$repetitions repetitions"
row 'two threads' threads-2 threads-2
row 'one thread' threads-1 threads-2
echo "System time on two threads: $(median threads-2 '100 * $3 / ($2 + $3)')% of the processor time."
