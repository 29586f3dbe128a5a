#!/bin/sh
# Draws report.png: the top of a report that ranks chatbots from GPT-4's votes on 26,919 pairs of
# answers and people's votes on a random tenth of them. benchmarks.md says where arena.csv is from.
# It needs chromium. PCAL names the command line.
set -eu
data=${1:?Usage: docs/images/report.sh FOLDER_WITH_ARENA_CSV}
images=$(cd "$(dirname "$0")" && pwd)
root=$images/../..
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

awk -F, -v OFS=, "$(cat "$root/benchmarks/random.awk")"'
  NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; print "model_a,model_b,vote,gpt4"; next }
  { print $at["model_a"], $at["model_b"], uniform() < 0.1 ? $at["y"] : "", $at["w1"] }
' "$data/arena.csv" >"$scratch/arena.csv"

"${PCAL:-$root/pcal}" estimate "$scratch/arena.csv" --formula vote --predictions gpt4 \
  --target 'bradley-terry(model_a, model_b)' --ranks --report "$scratch/report.html"

sandbox=
[ "$(id -u)" != 0 ] || sandbox=--no-sandbox
chromium --headless $sandbox --disable-gpu --disable-quic --no-first-run --hide-scrollbars \
  --disable-background-networking --disable-component-update --disable-sync \
  --user-data-dir="$scratch/profile" --disable-lcd-text --window-size=960,455 \
  --screenshot="$images/report.png" "file://$scratch/report.html" 2>/dev/null
