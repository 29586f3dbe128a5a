#!/usr/bin/env bash
# Damages small files of every format at random, in a 256 MB heap. Each must give a table or an
# InputException. The test suite runs the first 1,500 cases of seed 1.
#
#   benchmarks/fuzz.sh [CASES [SEED]]
set -euo pipefail
cd "$(dirname "$0")/.."
mvn --batch-mode --quiet -Dquick -pl pcal-io -am test -Dsurefire.failIfNoSpecifiedTests=false \
  -Dtest='ReaderPropertiesTest#anyDamage*' -DargLine=-Xmx256m -Dfuzz.cases="${1:-200000}" -Dfuzz.seed="${2:-2}"
