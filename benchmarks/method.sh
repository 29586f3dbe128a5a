#!/usr/bin/env bash
# Measures the default method in one process: speed TABLE, advice DATA or trap DATA.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
built=$root/pcal-examples/target
mvn -B -q -Dquick -f "$root/pom.xml" -pl pcal-examples -am compile dependency:build-classpath \
  -DincludeScope=runtime -Dmdep.outputFile=target/classpath >&2
exec java -XX:+UseParallelGC -cp "$built/classes:$(cat "$built/classpath")" org.pcal.examples.benchmark.Benchmarks "$@"
