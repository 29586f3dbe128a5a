#!/usr/bin/env bash
# Measures a study's folder, and the coverage of studies that grow and change.
#
#   benchmarks/study.sh
source "$(dirname "$0")/process/timing.sh"

path=$work/classes:$root/target/launcher/lib/*
"${java}c" -proc:none -d "$work/classes" -cp "$path" "$root"/benchmarks/study/*.java
for part in time size kills; do
  "$java" -cp "$path" Folder "$part" "$work"
done
"$java" -cp "$path" Living 200
