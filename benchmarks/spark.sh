#!/usr/bin/env bash
# Runs a study through spark-submit on a cluster of two executor processes on loopback, with and
# without killing one of them mid-job, compares it with one machine's, and prints the cost per row.
#
#   benchmarks/spark.sh [ROWS]
#   benchmarks/spark.sh --escalated [ROWS]
#
# The second form takes 100 million narrow rows through every round of an escalated study, in one
# application, and prints each step's cost. It needs 10 GB of disk.
#
# It needs no Spark installation: it assembles one from Maven's artifacts.
source "$(dirname "$0")/process/timing.sh"
escalated=
[ "${1:-}" != --escalated ] || { escalated=1; shift; set -- "${1:-100000000}"; }
rows=${1:-4000000}
program=("$work/pcal-spark-job.jar")
model=(--formula 'y ~ x1 + x2 + x3 + x4' --predictions w1,w2 --features f1,f2
  --tier 'preference(cost=1, answers=derived)' --label-cost 20)
driver=
trap '[ -z "$driver" ] || kill "$driver" 2>/dev/null; rm -rf "$work"' EXIT

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

assemble_spark() {
  local version
  version=$(sed -n '/spark-sql_2.13/{n;s/.*<version>\(.*\)<.*/\1/p;}' "$root/pcal-spark/pom.xml")
  mkdir -p "$SPARK_HOME"
  touch "$SPARK_HOME/RELEASE"
  cat >"$SPARK_HOME/pom.xml" <<POM
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId><artifactId>spark</artifactId><version>1</version>
  <dependencies><dependency>
    <groupId>org.apache.spark</groupId><artifactId>spark-sql_2.13</artifactId><version>$version</version>
  </dependency></dependencies>
</project>
POM
  mvn --batch-mode --quiet -f "$SPARK_HOME/pom.xml" -DoutputDirectory=jars \
    org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies
}

# start NAME ARGUMENT...: starts the job as Spark's bin/spark-submit does. Its process is $driver.
start() {
  local name=$1 word command=()
  shift
  mkdir "$work/$name.events"
  while IFS= read -r -d '' word; do command+=("$word"); done < <(
    "$java" -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit \
      --master 'local-cluster[2,1,1024]' --conf spark.executor.memory=1g --driver-memory 512m \
      --conf spark.driver.host=127.0.0.1 --conf spark.ui.enabled=false \
      --conf spark.sql.files.minPartitionNum=8 --conf "spark.sql.warehouse.dir=$work/warehouse" \
      --conf spark.scheduler.minRegisteredResourcesRatio=1 \
      --conf spark.eventLog.enabled=true --conf "spark.eventLog.dir=$work/$name.events" \
      --conf spark.eventLog.compress=false --conf spark.eventLog.rolling.enabled=false \
      --conf spark.eventLog.logBlockUpdates.enabled=true \
      "${program[@]}" "$@" --format csv | tail -n +2)
  "${command[@]}" >"$work/$name.out" 2>"$work/$name.log" &
  driver=$!
}

finish() {
  wait "$driver" || { tail -40 "$work/$1.log" >&2; fail "the job $1"; }
  driver=
}

submit() {
  start "$@"
  finish "$1"
}

# As submit, but kills one of the job's own executors once the table is cached and PCAL's passes run.
submit_and_kill() {
  start "$@"
  until [ "$(grep -c 'Starting job' "$work/$1.log")" -ge 7 ]; do
    kill -0 "$driver" 2>/dev/null || fail "the job $1 ended before an executor could be killed"
    sleep 0.05
  done
  kill -KILL "$(pgrep -P "$driver" -f CoarseGrainedExecutorBackend | head -1)"
  finish "$1"
  awk '/Lost executor.*code 137/ { lost = 1 } lost && /Job [0-9]+ finished/ { after = 1 } END { exit !after }' \
    "$work/$1.log" || fail "the job $1 did not lose an executor and go on"
}

same_worklist() {
  cmp "$work/local/worklist-1.csv" "$work/$1/worklist-1.csv" || fail "the worklist of $1 differs"
  echo "$1: the same worklist of $(($(wc -l <"$work/$1/worklist-1.csv") - 1)) rows, byte for byte"
}

same_estimates() {
  paste -d, "$work/local.out" "$work/$1.out" | awk -F, -v name="$1" '
    NR > 1 { for (j = 2; j <= 5; j++) { gap = $j - $(j + NF / 2); if (gap * gap > most * most) most = gap } }
    END { printf "%s: estimates and intervals differ by at most %.1e\n", name, most < 0 ? -most : most
          exit !(NR == 6 && most * most <= 1e-18) }' || fail "the estimates of $1 differ"
}

# What both readers of an event log need: a line's number by its key, and the size of the cache.
fields='
  function field(key) { return match($0, "\"" key "\":[0-9]+") ? substr($0, RSTART + length(key) + 3, RLENGTH - length(key) - 3) : 0 }
  function cached(  block, total) { for (block in kept) total += kept[block]; return total }
  /"SparkListenerBlockUpdated"/ && match($0, /rdd_[0-9_]+/) {
    block = substr($0, RSTART, RLENGTH); size = field("Memory Size") + field("Disk Size"); if (size > kept[block]) kept[block] = size }'

# cost NAME: sums a job's event log. Its first Spark job reads the table, and the others pass over it.
cost() {
  awk -v name="$1" -v rows="$rows" "$fields"'
    /"SparkListenerJobStart"/ && /SparkBlocks|DistinctIds/ { jobs++ }
    /"SparkListenerTaskEnd"/ {
      cpu[jobs > 1] += field("Executor CPU Time"); sent += field("Result Size"); shuffled += field("Shuffle Bytes Written") }
    END { printf "| %s | %.1f | %.1f | %d | %.0f | %.1f | %.1f |\n", name, cpu[0] / rows / 1e3, cpu[1] / rows / 1e3, jobs - 1, cached() / rows, shuffled / rows, sent / 1e6 }
    ' "$work/$1.events"/*
}

# steps NAME: sums a job's event log by the groups that its program named.
steps() {
  echo '| Step | Passes | Processor, s | µs a row | Collecting garbage, s | To the driver, MB |'
  echo '|---|---|---|---|---|---|'
  awk -v rows="$rows" "$fields"'
    /"SparkListenerJobStart"/ && match($0, /"spark.jobGroup.id":"[^"]*/) {
      step = substr($0, RSTART + 21, RLENGTH - 21); if (!jobs[step]++) order[++count] = step }
    /"SparkListenerTaskEnd"/ {
      cpu[step] += field("Executor CPU Time"); gc[step] += field("JVM GC Time"); sent[step] += field("Result Size")
      shuffled += field("Shuffle Bytes Written") }
    END { for (k = 1; k <= count; k++) { s = order[k]
            printf "| %s | %d | %.0f | %.2f | %.0f | %.1f |\n", s, jobs[s], cpu[s] / 1e9, cpu[s] / rows / 1e3, gc[s] / 1e3, sent[s] / 1e6 }
          printf "\nCached %.0f and shuffled %.0f bytes a row.\n", cached() / rows, shuffled / rows }
    ' "$work/$1.events"/*
}

export SPARK_HOME=$work/spark SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_DIRS=$work/scratch
mvn --batch-mode --quiet -f "$root/pom.xml" -Dquick -DskipTests -pl pcal-spark -am package
cp "$root/pcal-spark/target/pcal-spark-job.jar" "$work"
assemble_spark

if [ -n "$escalated" ]; then
  "${java}c" -proc:none -d "$work/escalated" -cp "$work/pcal-spark-job.jar:$SPARK_HOME/jars/*" "$root/benchmarks/spark/Escalated.java"
  jar --create --file "$work/escalated.jar" -C "$work/escalated" .
  program=(--conf spark.memory.fraction=0.8 --jars "$work/pcal-spark-job.jar" --class Escalated "$work/escalated.jar")
  submit escalated "$rows" "$work/pool.parquet"
  cat "$work/escalated.out"
  printf '\n%s rows of 5 columns, %s MB as Parquet\n\n' "$rows" "$(du -sm "$work/pool.parquet" | cut -f1)"
  steps escalated
  exit
fi

"$java" -cp "$work/classes" Pool table "$rows" >"$work/pool.csv"
"$java" --add-opens=java.base/sun.nio.ch=ALL-UNNAMED -cp "$SPARK_HOME/jars/*" \
  "$root/benchmarks/spark/ToParquet.java" "$work/pool.csv" "$work/pool.parquet" 2>"$work/log" ||
  { tail -40 "$work/log" >&2; fail 'writing Parquet'; }
"$pcal" plan "$work/pool.csv" --study "$work/local" "${model[@]}" --budget 100000 --format csv >/dev/null
"$java" -cp "$work/classes" Pool answers "$work/local/worklist-1.csv" >"$work/answers.csv"
"$pcal" record "$work/local" "$work/answers.csv" --format csv >/dev/null
"$pcal" estimate "$work/local" --format csv >"$work/local.out"

submit plan-csv plan "$work/pool.csv" --study "$work/plan-csv" "${model[@]}" --budget 100000
same_worklist plan-csv
submit_and_kill plan-killed plan "$work/pool.csv" --study "$work/plan-killed" "${model[@]}" --budget 100000
same_worklist plan-killed

# Parquet does not keep the spelling of numbers, so only the ids and what is asked can be compared.
submit plan-parquet plan "$work/pool.parquet" --study "$work/parquet" "${model[@]}" --budget 100000
cmp <(cut -d, -f1,2 "$work/local/worklist-1.csv") <(cut -d, -f1,2 "$work/parquet/worklist-1.csv") ||
  fail 'the worklist of plan-parquet differs'
echo 'plan-parquet: the same rows and levels'
submit record record "$work/parquet" "$work/answers.csv"
submit estimate-parquet estimate "$work/parquet"
same_estimates estimate-parquet
submit_and_kill estimate-killed estimate "$work/parquet"
same_estimates estimate-killed

printf '\n%s rows of 10 columns\n\n' "$rows"
echo '| Job | Reading, µs a row | Passes, µs a row | Passes | Cached, bytes a row | Shuffled, bytes a row | To the driver, MB |'
echo '|---|---|---|---|---|---|---|'
for name in plan-csv plan-parquet record estimate-parquet; do cost "$name"; done
