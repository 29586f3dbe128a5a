#!/usr/bin/env python3
"""Plays the annotators of escalated studies of a classifier's accuracy, through the command line.

PCAL gets a table without answers, and then only the cells that each worklist asks for. The script
prices them itself, and fails if a study passes its budget. It prints the mean width beside that of
a backtest, which holds the whole table in memory.

Usage: annotator.py DATA [STUDIES [REPS]]. The environment's PCAL may name another launcher.
"""

import csv
import json
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

LAUNCHER = Path(__file__).resolve().parent.parent / "pcal"
PRICES = {"agree": 1, "correct": 19}
PILOT = 300
BUDGET = 6000
TOTAL = PILOT * sum(PRICES.values()) + BUDGET
MODEL = shlex.split(
    "--formula correct --predictions confidence --tier 'column(agree, cost=1)'"
    " --label-cost 20 --scope pool"
)

Row = dict[str, str]


class Outcome(NamedTuple):
    """One study's interval, and the price of the answers that it was given."""

    lower: float
    upper: float
    spend: int


def pcal(*arguments: object) -> Any:
    """Runs a command and returns its JSON."""
    launcher = shlex.split(os.environ["PCAL"]) if "PCAL" in os.environ else [str(LAUNCHER)]
    command = [*launcher, *map(str, arguments), "--format", "json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return json.loads(done.stdout)


def read(path: Path) -> list[Row]:
    with path.open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def write(path: Path, rows: list[Row], columns: list[str]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, columns, extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)


def study(truth: dict[str, Row], folder: Path, seed: int) -> Outcome:
    """Does whatever the last command named as the next step."""
    home = folder / f"study-{seed}"
    answers = folder / "answers.csv"
    first = ["--budget", TOTAL, "--pilot", PILOT, "--escalate", "--seed", seed]
    result = pcal("plan", folder / "items.csv", "--study", home, *MODEL, *first)
    spend = 0
    while result["next"] != "estimate":
        if result["next"] == "plan":
            result = pcal("plan", "--study", home)
            continue
        filled: list[Row] = []
        for row in read(Path(result["provenance"]["worklist"])):
            wanted = row["fill_in"].split(", ")
            filled.append({column: truth[row["id"]][column] for column in ["id", *wanted]})
            spend += sum(PRICES[column] for column in wanted)
        write(answers, filled, ["id", *PRICES])
        result = pcal("record", home, answers)
    if spend > TOTAL:
        sys.exit(f"The study with seed {seed} spent {spend} of {TOTAL}.")
    found = pcal("estimate", home, "--level", 0.9)["coefficients"][0]
    return Outcome(found["lower"], found["upper"], spend)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    table = Path(sys.argv[1]) / "cifar.csv"
    count = int(sys.argv[2]) if len(sys.argv) > 2 else 40
    repetitions = int(sys.argv[3]) if len(sys.argv) > 3 else 400
    rows = [{"id": str(number), **row} for number, row in enumerate(read(table), 1)]
    truth = {row["id"]: row for row in rows}
    with tempfile.TemporaryDirectory() as name:
        write(Path(name) / "items.csv", rows, ["id", "confidence"])
        outcomes = [study(truth, Path(name), seed) for seed in range(1, count + 1)]
    options = ["--pilot", PILOT, "--budget", BUDGET, "--escalate", "--level", 0.9]
    options += ["--methods", "pcal"]
    backtest = pcal("backtest", table, *MODEL, *options, "--reps", repetitions)
    expected = backtest["results"][0]
    widths = [outcome.upper - outcome.lower for outcome in outcomes]
    error = statistics.stdev(widths) / count**0.5
    covered = sum(o.lower <= expected["truth"] <= o.upper for o in outcomes)
    print(f"mean width {statistics.mean(widths):.5f}, with standard error {error:.5f}")
    print(f"backtest   {expected['meanWidth']:.5f}")
    print(f"covered    {covered} of {count}")
    print(f"most spent {max(outcome.spend for outcome in outcomes)} of {TOTAL}")


if __name__ == "__main__":
    main()
