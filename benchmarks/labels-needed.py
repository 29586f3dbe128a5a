"""Finds how many labels ppi_py and PCAL need to match Wilson's interval, and prints a table.

Usage: python benchmarks/labels-needed.py DATA [REPETITIONS], where pcal and ppi_py are installed.

Every outcome is 0 or 1, and the width to match is the mean width of Wilson's 95% interval on 400
labels. A run draws as many rows as the table has, with replacement, so the table's mean is the
truth. Short trials find each method's number of labels. Its width and coverage are then measured
with that number, on new draws.
"""

import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import ppi_py
from statsmodels.stats.proportion import proportion_confint

import pcal

ALPHA = 0.05
WILSON_LABELS = 400
TRIALS = (60, 100, 170, 290, 500)
TRIAL_SEED = 1
FINAL_SEED = 2
LEAST_PILOT = 50
# Wilson's interval and ppi_py take little time, so they get this many times the runs.
QUICK = 5


@dataclass(frozen=True)
class Case:
    """An outcome, and the one judge that both libraries get."""

    file: str
    outcome: str
    judge: str


@dataclass(frozen=True)
class Measured:
    """The mean width and the coverage of a method's intervals."""

    labels: int
    width: float
    coverage: float


CASES = [
    Case("cifar", "correct", "confidence"),
    Case("refusals", "refused", "gpt4"),
    Case("nq", "y", "gpt4"),
    Case("nq", "y", "exact"),
    Case("requests", "polite", "gpt4o_p"),
    Case("arena", "y", "w1"),
    Case("arena", "y", "w3"),
]

# A method takes the number of labels, the number of runs and a seed.
Method = Callable[[int, int, int], Measured]


def wilson(y: np.ndarray, _: np.ndarray, labels: int) -> Any:
    return proportion_confint(y[:labels].sum(), labels, ALPHA, "wilson")


def ppi(y: np.ndarray, w: np.ndarray, labels: int) -> Any:
    """Returns the PPI++ interval, whose weight on the judge ppi_py tunes by default."""
    return ppi_py.ppi_mean_ci(y[:labels], w[:labels], w[labels:], alpha=ALPHA)


def uniform(
    interval: Callable[..., Any], table: pd.DataFrame, labels: int, runs: int, seed: int
) -> Measured:
    random = np.random.default_rng(seed)
    y, w = table["y"].to_numpy(float), table["w"].to_numpy(float)
    draws = (random.integers(len(y), size=len(y)) for _ in range(runs))
    lower, upper = np.array([np.ravel(interval(y[rows], w[rows], labels)) for rows in draws]).T
    covered = (lower <= y.mean()) & (y.mean() <= upper)
    return Measured(labels, np.mean(upper - lower), np.mean(covered))


def designed(table: pd.DataFrame, labels: int, runs: int, seed: int) -> Measured:
    """Backtests a pilot of a third of the labels, and one wave that chooses the rest."""
    pilot = max(LEAST_PILOT, labels // 3)
    result = pcal.backtest(
        table,
        formula="y",
        predictions=["w"],
        label_cost=1,
        pilot=pilot,
        budget=labels - pilot,
        methods=["pcal"],
        level=1 - ALPHA,
        reps=runs,
        seed=seed,
        progress=False,
    )
    row = result.to_frame().iloc[0]
    return Measured(labels, row["meanWidth"], row["coverage"])


def match(method: Method, width: float, runs: int) -> Measured:
    """Interpolates between the trials' widths on a log scale, and measures the method there."""
    widths = [method(labels, runs // 6, TRIAL_SEED).width for labels in TRIALS]
    labels = np.exp(np.interp(-np.log(width), -np.log(widths), np.log(TRIALS)))
    return method(round(labels), runs, FINAL_SEED)


def read(folder: Path, case: Case) -> pd.DataFrame:
    """Leaves out ties and blank verdicts, which Wilson's interval and ppi_py cannot take."""
    table = pd.read_csv(folder / f"{case.file}.csv")
    table = pd.DataFrame({"y": table[case.outcome], "w": table[case.judge]}).dropna()
    return table[table["y"].isin([0, 1])].reset_index(drop=True)


def main(folder: str, repetitions: str = "300") -> None:
    warnings.simplefilter("ignore")
    runs = int(repetitions)
    print("Each cell: labels (mean width, coverage)\n")
    print("| Table, outcome and judge | Rows | Wilson | ppi_py | PCAL |\n|---|---|---|---|---|")
    for case in CASES:
        table = read(Path(folder), case)
        alone = uniform(wilson, table, WILSON_LABELS, QUICK * runs, FINAL_SEED)
        results = [
            alone,
            match(partial(uniform, ppi, table), alone.width, QUICK * runs),
            match(partial(designed, table), alone.width, runs),
        ]
        cells = " | ".join(f"{r.labels} ({r.width:.4f}, {r.coverage:.3f})" for r in results)
        name = f"{case.file}, `{case.outcome}`, `{case.judge}`"
        print(f"| {name} | {len(table):,} | {cells} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
