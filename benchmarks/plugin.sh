#!/usr/bin/env bash
# Builds the example plugin in a Maven project outside the checkout, against the installed pcal-api
# and pcal-tck alone, and runs its jar with the packaged command line. It installs into a temporary
# local repository, so it downloads Maven's plugins afresh and leaves PCAL out of ~/.m2.
#
#   benchmarks/plugin.sh
set -euo pipefail
export LC_ALL=C

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
maven=(mvn --batch-mode --quiet)
isolated=-Dmaven.repo.local=$work/repository

"${maven[@]}" -f "$root/pom.xml" -Dquick -DskipTests -pl pcal-cli -am package
"${maven[@]}" -f "$root/pom.xml" -Dquick -DskipTests -pl pcal-api,pcal-tck -am install "$isolated"

cd "$work"
jar xf "$root"/pcal-cli/target/pcal-*-light.zip
pcal=$(echo "$work"/pcal-*/bin/pcal)
chmod +x "$pcal"

for part in main test; do
  mkdir -p "project/src/$part/java/org/pcal/examples"
  cp -R "$root/pcal-examples/src/$part/java/org/pcal/examples/plugin" "project/src/$part/java/org/pcal/examples"
done
cp -R "$root/pcal-examples/plugin-project/." project
"${maven[@]}" -f project/pom.xml package "$isolated"
grep -h 'Tests run' project/target/surefire-reports/*.txt
jar=project/target/example-plugin-1.0.jar

# The outcome is uniform from 0 to 1, so its 0.9-expectile is √0.9/(√0.9 + √0.1) = 0.75.
awk 'BEGIN { print "y,w"; for (i = 0; i < 5000; i++) print (i + 0.5) / 5000 "," i / 5000 + i * 37 % 101 / 101 }' > table.csv

# check CONDITION: prints a CSV, and requires an awk condition of its last line's columns
check() {
  awk -F, '{ print; for (j = 1; j <= NF; j++) if (NR == 1) name[j] = $j; else v[name[j]] = $j }
    END { if (!(NR > 1 && '"$1"')) { print "FAILED" > "/dev/stderr"; exit 1 } }'
}

"$pcal" estimate table.csv --plugin "$jar" --formula y --target 'expectile(0.9)' --format csv |
  check '(v["estimate"] - 0.75)^2 < 1e-10'
"$pcal" backtest table.csv --plugin "$jar" --formula y --target 'expectile(0.9)' --predictions w \
  --tier 'verdict(mark=0.7, cost=0.5)' --learner stump --optimizer neyman --label-cost 20 --pilot 200 --budget 4000 \
  --methods pcal --reps 50 --format csv |
  check 'v["coverage"] > 0.8 && v["meanWidth"] < 0.05 && v["maxSpend"] <= 4000'

# A reply's length gives its outcome away, so the featurizer leaves little of the labels' standard error of 0.13.
awk 'BEGIN { print "y,reply"; for (i = 0; i < 2000; i++) print (i % 10 ? "" : i % 7) "," substr("abcdefg", 1, 1 + i % 7) }' > replies.csv
"$pcal" estimate replies.csv --plugin "$jar" --formula y --features 'length(reply)' --scope pool --format csv |
  check 'v["stdError"] < 0.03'

awk -F, 'NR > 1 { print "y=" $1 " w=" $2 }' table.csv > table.log
# Bernstein's interval reaches about 2.7 standard errors, where Wald's reaches 1.96.
"$pcal" estimate table.log --plugin "$jar" --formula y --interval bernstein --format csv |
  check '(v["estimate"] - 0.5)^2 < 1e-10 && v["upper"] - 0.5 > 2.5 * v["stdError"]'

CLASSPATH=$jar "$pcal" plugins | grep -E '^(target|tier|learner) +(expectile|ratio|verdict|stump) '
echo 'OK: the plugin passes its contracts, and runs from --plugin and from the class path.'
