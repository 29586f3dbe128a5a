#!/usr/bin/env bash
# Embeds PCAL in a separate Maven project, as docs/embedding.md says to, and checks what that pulls
# in. It installs into a temporary local repository, so it downloads Maven's plugins afresh and
# leaves ~/.m2 alone.
#
#   benchmarks/embedding.sh
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
maven=(mvn --batch-mode --quiet "-Dmaven.repo.local=$work/repository")

# sample LANGUAGE: the page's first block of code in that language
sample() {
  awk -v fence="\`\`\`$1" '$0 == fence { on = 1; next } on && /^```/ { exit } on' "$root/docs/embedding.md"
}

# refuse FILE PATTERN WHAT
refuse() {
  if grep -iE -m 5 "$2" "$1"; then
    echo "FAILED: $3" >&2
    exit 1
  fi
}

"${maven[@]}" -f "$root/pom.xml" -Dquick -DskipTests -pl pcal-core -am install

mkdir -p "$work/host/src/main/java"
cd "$work/host"
sample java > src/main/java/Ratings.java
cat > pom.xml <<POM
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>host</artifactId>
  <version>1</version>
  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
  <dependencies>$(sample xml)</dependencies>
</project>
POM
"${maven[@]}" compile org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies \
  -DincludeScope=runtime -DoutputDirectory=lib -Dmdep.prependGroupId=true
java -Xlog:class+load:file=loaded.txt -cp 'target/classes:lib/*' Ratings | tee printed.txt

# The ratings are uniform from 1 to 5, so their mean is 3.
awk -F'[=,]' '{ off = $4 - 3; ok = $6 > 0 && $6 < 0.03 && off * off < 9 * $6 * $6 } END { exit !ok }' \
  printed.txt || { echo 'FAILED: the estimate is not near 3' >&2; exit 1; }
ls lib | tee libraries.txt
refuse libraries.txt 'deeplearning4j|nd4j|bytedeco|tribuo|xgboost|spark|scala|hadoop|logback' \
  'the default learner pulls in a heavy library'
refuse loaded.txt ' (org\.ojalgo|org\.slf4j)\.' 'a library was loaded before its use'
echo "OK: $(wc -l < libraries.txt) jars, $(du -sk lib | cut -f1) KB, with no DL4J, Tribuo or Spark."
