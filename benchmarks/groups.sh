#!/usr/bin/env bash
# Many coefficients against few, on one thread in a 512 MB heap, with 15% of the rows labelled.
# Usage: benchmarks/groups.sh [RUNS]
source "$(dirname "$0")/process/timing.sh"
runs=${1:-3}
export JAVA_OPTS=-Xmx512m

table() { "$java" -cp "$work/classes" Groups "${@:2}" >"$work/$1.csv"; }
table small groups 10000 100 0.15
table few groups 100000 10 0.15
table many groups 100000 1000 0.15
table large groups 1000000 10000 0.15
table longer groups 200000 10 0.15
table board votes 200000 200 0.15
table few-labelled groups 100000 10 1
table many-labelled groups 100000 1000 1

means=(--formula y --target 'mean(by=g)')
spending=(--label-cost 1 --budget 5000)
timed() { measure "$1" "$pcal" "$2" "$work/$3.csv" --predictions w --threads 1 "${@:4}"; }
for ((run = 0; run < runs; run++)); do
  for name in small few many large longer; do
    timed "$name" estimate $name "${means[@]}"
  done
  timed regression estimate many --formula 'y ~ x + g'
  timed board estimate board --formula y --target 'bradley-terry(a, b)'
  for name in few many; do
    rm -rf "$work/study"
    timed "plan-$name" plan $name "${means[@]}" "${spending[@]}" --study "$work/study"
    timed "advise-$name" advise $name "${means[@]}" "${spending[@]}"
    timed "backtest-$name" backtest $name-labelled "${means[@]}" "${spending[@]}" --pilot 10000 --reps 5 --methods pcal
  done
done

heading "median of $runs runs"
row 'mean(by=g), 10 groups' few few
row '  1,000 groups' many few
row '  y ~ x + g, 1,000 groups' regression few
row '200,000 rows, 10 groups' longer longer
row '  bradley-terry, 200 players' board longer
row 'from 10,000 rows, 100 groups' many small
row 'to 1,000,000 rows, 10,000 groups' large many
for command in plan advise backtest; do
  row "$command, 1,000 groups against 10" "$command-many" "$command-few"
done
