#!/usr/bin/env python3
"""Records what a release offers and stores, so that the tests can hold later code to it.

Run it once, in a checkout of the release, after ./check:

    compatibility/record.py COMMIT [LAUNCHER]
"""

import csv
import json
import random
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LAUNCHER = sys.argv[2] if len(sys.argv) > 2 else str(ROOT / "pcal")
ROWS, PILOT = 120, 40
RATING = "--predictions w1,w2 --label-cost 8"

# The steps that make each study. A leading slash stands for its folder, as in the tests.
# "answer" fills in all outstanding questions, and "answer half" every other one.
STUDIES = {
    "escalation": [
        f"plan /items.csv --study /study --formula 'y ~ x' --focus x {RATING} --budget 200"
        " --escalate --looks 2 --cap label=20 --tier-budget preference=60 --min-labels g=2",
        "answer half",
        "record /study /correction.csv --correct",
    ],
    "clusters": [
        f"plan /items.csv --study /study --formula y --target 'mean(by=g)' {RATING} --budget 100"
        " --cluster site --buy clusters --join /weights.csv --on id --weights weight --scope pool",
        "answer",
        "plan --study /study --budget 200 --width 0.3 --level 0.9",
        "answer half",
    ],
    "classes": [
        "plan /free.csv --study /study --formula topic --target 'classifier(model)' --seed 7"
        " --classes art,law,sea --predictions model --tier 'column(vote, cost=1)' --label-cost 5"
        " --pilot 40 --budget 300",
        "answer",
        "plan --study /study",
        "answer half",
    ],
    "blind": [
        f"plan /items.csv --study /study --formula y {RATING} --budget 150 --blind --show g",
        "answer half",
    ],
    "paper": [
        f"plan /items.csv --study /study --formula y {RATING} --budget 350 --estimator paper"
        " --learner linear --tier 'preference(cost=1, answers=derived)'",
        "answer half",
    ],
}

# The commands whose JSON keys are recorded, in a study's folder and in this order.
RESULTS = {
    "blind": [
        "status /study",
        "export /study --to label-studio --out /tasks",
        "record /study /rest.csv",
        "estimate /study",
        "plan --study /study --budget 50",
        "table /items.csv",
        f"advise /items.csv --formula y {RATING} --budget 300 --width 0.8 --escalate",
        f"backtest /all.csv --formula y --target 'mean(by=g)' {RATING} --pilot 40 --budget 100"
        " --reps 2 --pairwise",
        "estimate /all.csv --formula y --target 'mean(by=g)' --pairwise --ranks"
        " --require 'g[a] > -9'",
        "estimate /all.csv --formula topic --target 'classifier(model)'",
        "plugins",
    ]
}

Row = dict[str, str]


def pcal(folder: Path, line: str) -> str:
    words = [word.removeprefix("/") for word in shlex.split(line)]
    return subprocess.check_output([LAUNCHER, *words], cwd=folder, encoding="utf-8")


def save(file: Path, rows: list[Row]) -> None:
    with file.open("w", newline="", encoding="utf-8") as out:
        writer = csv.DictWriter(out, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def load(file: Path) -> list[Row]:
    with file.open(newline="", encoding="utf-8-sig") as text:
        return list(csv.DictReader(text))


def truth() -> list[Row]:
    rng = random.Random(1)
    topics = ["art", "law", "sea"]
    rows = []
    for i in range(ROWS):
        x, topic = rng.gauss(0, 1), rng.choice(topics)
        y = round(3 + x + rng.gauss(0, 1), 1)
        w1, w2 = (round(y + rng.gauss(bias, 0.8), 2) for bias in (0.5, -0.5))
        model, vote = (topic if rng.random() < p else rng.choice(topics) for p in (0.6, 0.8))
        closer = "w1" if abs(w1 - y) <= abs(w2 - y) else "w2"
        free = {"id": f"r{i}", "site": f"s{i // 2}", "g": "abc"[i % 3], "x": f"{x:.1f}"}
        free |= {"w1": str(w1), "w2": str(w2), "model": model}
        rows.append(free | {"preference": closer, "y": str(y), "vote": vote, "topic": topic})
    return rows


def tables(rows: list[Row]) -> dict[str, list[Row]]:
    def only(names: str) -> list[Row]:
        return [{name: row[name] for name in names.split()} for row in rows]

    items = only("id site g x w1 w2 preference y")
    return {
        "all.csv": rows,
        "items.csv": items[:PILOT] + [row | {"preference": "", "y": ""} for row in items[PILOT:]],
        "free.csv": only("id model"),
        "weights.csv": [{"id": row["id"], "weight": str(1 + i % 4)} for i, row in enumerate(rows)],
        "correction.csv": [{"id": "r0", "y": "2.25"}],
    }


def answered(question: Row, known: Row) -> Row:
    if question["fill_in"] == "preference_blind":
        first = float(question["preference_P"]) == float(known[known["preference"]])
        return question | {"preference_blind": "P" if first else "Q"}
    return question | {name: known[name] for name in question["fill_in"].split(", ")}


def keys(value: object, prefix: str = "") -> set[str]:
    if isinstance(value, list):
        return {key for item in value for key in keys(item, prefix)}
    if isinstance(value, dict):
        return {k for n, v in value.items() for k in (prefix + n, *keys(v, f"{prefix}{n}."))}
    return set()


def write_lines(file: Path, lines: Iterable[str]) -> None:
    file.write_text("".join(line + "\n" for line in lines), encoding="utf-8")


def record_study(name: str, folder: Path, target: Path) -> None:
    steps, results = STUDIES[name], RESULTS.get(name, [])
    rows = {row["id"]: row for row in truth()}
    for file, table in tables(list(rows.values())).items():
        if any(f"/{file}" in line for line in steps + results):
            save(folder / file, table)
    layout = " --blind --show g" if name == "blind" else ""

    def fill_in(file: str, stride: int) -> None:
        pcal(folder, f"status /study --outstanding /{file}{layout}")
        save(folder / file, [answered(q, rows[q["id"]]) for q in load(folder / file)[::stride]])

    for step in steps:
        if step.startswith("answer"):
            fill_in("answers.csv", 2 if "half" in step else 1)
            pcal(folder, "record /study /answers.csv")
            (folder / "answers.csv").unlink()
        else:
            pcal(folder, step)
    status = pcal(folder, "status /study --outstanding /outstanding.csv --format json")
    (folder / "status.json").write_text(status, encoding="utf-8")
    fill_in("rest.csv", 1)
    shutil.copytree(folder, target, ignore=shutil.ignore_patterns(".lock*", "correction.csv"))

    lines = []
    for line in results:
        lines += [line, " ".join(sorted(keys(json.loads(pcal(folder, f"{line} --format json")))))]
    if lines:
        write_lines(target / "keys.txt", lines)
    shutil.rmtree(folder / "study")
    shutil.copytree(target / "study", folder / "study")
    pcal(folder, "record /study /rest.csv")
    estimate = pcal(folder, "estimate /study --learner none --format csv")
    (target / "estimate.csv").write_text(estimate, encoding="utf-8")


def flags(command: str) -> list[str]:
    listed = re.findall(r"(?m)^  (?:-h, |    )(--[]\[a-z-]+)", pcal(ROOT, f"{command} --help"))
    return [command, *listed]


def main() -> None:
    release = ROOT / "compatibility" / sys.argv[1]
    release.mkdir()
    shutil.copy(ROOT / "pcal-examples/target/api.txt", release)
    names = subprocess.check_output([sys.executable, ROOT / "python/tests/public_names.py"])
    (release / "python.txt").write_bytes(names)
    commands = re.findall(r"(?m)^  ([a-z]+) ", pcal(ROOT, "--help").partition("Commands:")[2])
    write_lines(release / "flags.txt", (" ".join(flags(command)) for command in commands))
    for name in STUDIES:
        with tempfile.TemporaryDirectory() as folder:
            record_study(name, Path(folder), release / name)


if __name__ == "__main__":
    main()
