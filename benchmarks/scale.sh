#!/usr/bin/env bash
# plan and estimate on a CSV of 10 columns in a 2 GB heap, against a bare FastCSV pass.
# Usage: benchmarks/scale.sh [RUNS [ROWS]]
# It times ROWS (10 million, which take 1.5 GB of temporary space) and a tenth of that.
source "$(dirname "$0")/process/timing.sh"
runs=${1:-3}
large=${2:-10000000}
small=$((large / 10))
export JAVA_OPTS=-Xmx2g

for rows in $small $large; do
  data=$work/pool.csv
  "$java" -cp "$work/classes" Pool table "$rows" >"$data"
  for ((run = 0; run < runs; run++)); do
    rm -rf "$work/study"
    measure "bare$rows" "$java" $JAVA_OPTS -cp "$work/classes:$(library fastcsv)" BarePass "$data"
    measure "plan$rows" "$pcal" plan "$data" --study "$work/study" \
      --formula 'y ~ x1 + x2 + x3 + x4' --predictions w1,w2 --features f1,f2 \
      --tier 'preference(cost=1, answers=derived)' --label-cost 20 --budget 100000
    "$java" -cp "$work/classes" Pool answers "$work/study/worklist-1.csv" >"$work/answers.csv"
    [ "$run" -gt 0 ] || { "$pcal" record "$work/study" "$work/answers.csv" >/dev/null 2>&1; cp -R "$work/study" "$work/answered$rows"; }
    measure "estimate$rows" "$pcal" estimate "$work/answered$rows"
  done
  heading "$rows rows, median of $runs runs"
  row 'bare FastCSV pass' "bare$rows" "bare$rows"
  row './pcal plan' "plan$rows" "bare$rows"
  row './pcal estimate' "estimate$rows" "bare$rows"
  echo
done

heading "growth from $small to $large"
row './pcal plan' "plan$large" "plan$small"
row './pcal estimate' "estimate$large" "estimate$small"

"$java" -cp "$work/classes" Pool labelled "$large" >"$work/labelled.csv"
for ((run = 0; run < runs; run++)); do
  measure bare "$java" $JAVA_OPTS -cp "$work/classes:$(library fastcsv)" BarePass "$work/labelled.csv"
  measure labelled "$pcal" estimate "$work/labelled.csv" --formula 'y ~ x1 + x2 + x3 + x4'
done
echo
heading "$large rows, all labelled"
row 'bare FastCSV pass' bare bare
row './pcal estimate' labelled bare

printf '\nIn a heap that is too small:\n'
JAVA_OPTS=-Xmx32m "$pcal" estimate "$work/answered$large" 2>&1 >/dev/null || echo "exit $?"
