# Shared by the scripts that time whole commands: a scratch folder, the compiled baselines, and timers.
set -euo pipefail
export LC_NUMERIC=C
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
pcal=$root/pcal
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
"$pcal" --version >/dev/null

# library NAME: the path of a jar that the command line uses.
library() { find "$root/target/launcher/lib" -name "$1-[0-9]*.jar"; }

"${java}c" -proc:none -d "$work/classes" -cp "$(library picocli):$(library fastcsv)" \
  "$root"/benchmarks/process/*.java

# measure NAME COMMAND...: runs a command, and notes its wall, user and system seconds under NAME.
measure() {
  local name=$1 TIMEFORMAT='%R %U %S'
  shift
  { time "$@" >"$work/log" 2>&1; } 2>>"$work/$name.times" || { cat "$work/log" >&2; exit 1; }
}

# median NAME EXPRESSION: the median over NAME's runs of $1 (wall time) or $2 + $3 (processor time).
median() {
  awk "{ print $2 }" "$work/$1.times" | sort -g | awk '{ v[NR] = $1 } END { print (v[int((NR + 1) / 2)] + v[int(NR / 2) + 1]) / 2 }'
}

heading() { printf '%-34s %8s %7s %8s %7s\n' "$1" 'wall s' ratio 'cpu s' ratio; }

# row LABEL NAME BASELINE: one line of medians, and their ratios to the baseline's.
row() {
  awk -v label="$1" -v wall="$(median "$2" '$1')" -v cpu="$(median "$2" '$2 + $3')" \
    -v wall0="$(median "$3" '$1')" -v cpu0="$(median "$3" '$2 + $3')" \
    'BEGIN { printf "%-34s %8.3f %7.2f %8.3f %7.2f\n", label, wall, wall / wall0, cpu, cpu / cpu0 }'
}
