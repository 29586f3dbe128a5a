#!/usr/bin/env bash
# A cold ./pcal estimate of a 10,000-row study, against a minimal picocli program's --help.
# Usage: benchmarks/startup.sh [RUNS]
source "$(dirname "$0")/process/timing.sh"
runs=${1:-21}

"$pcal" demo --keep "$work/demo" >/dev/null
minimal=$work/classes:$(library picocli)
for ((run = 0; run < runs; run++)); do
  measure help "$java" -cp "$minimal" Minimal --help
  measure estimate "$pcal" estimate "$work/demo/study"
done

heading "median of $runs runs"
row 'minimal picocli --help' help help
row './pcal estimate' estimate help
