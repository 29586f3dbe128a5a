"""Runs ppi_py's main calls beside PCAL's on the housing table, and prints the table of docs/ppi.md.

Usage: python benchmarks/ppi.py HOUSING.csv [REPETITIONS], where pcal and ppi_py are installed.
"""

import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import ppi_py

import pcal

ROWS = 2000
LABELS = 300
LEVEL = 0.9
ALPHA = 1 - LEVEL
BOUGHT = ["lights", "bright", "roads"]


@dataclass(frozen=True)
class Case:
    """One estimand.

    ``theirs`` takes the labelled and the unlabelled rows. A bootstrap is too slow to repeat.
    """

    call: str
    coefficient: str
    ours: dict[str, Any]
    theirs: Callable[[pd.DataFrame, pd.DataFrame], Any]
    repeated: bool = True


def design(rows: pd.DataFrame, *columns: str) -> np.ndarray:
    return np.column_stack([np.ones(len(rows)), rows[list(columns)]])


def location(call: str, coefficient: str, ours: dict[str, str], *first: Any, **last: float) -> Case:
    def interval(known: pd.DataFrame, rest: pd.DataFrame) -> Any:
        arrays = map(np.asarray, (known["lights"], known["w_lights"], rest["w_lights"]))
        return getattr(ppi_py, call)(*first, *arrays, alpha=ALPHA, **last)

    model = {"formula": "lights", "predictions": ["w_lights"]} | ours
    return Case(call, coefficient, model, interval, repeated=call != "ppboot")


def regression(target: str, y: str) -> Case:
    call, w = f"ppi_{target}_ci", f"w_{y}"

    def interval(known: pd.DataFrame, rest: pd.DataFrame) -> Any:
        arrays = (design(known, "price"), known[y], known[w], design(rest, "price"), rest[w])
        return np.array(getattr(ppi_py, call)(*map(np.asarray, arrays), alpha=ALPHA))[:, 1]

    model = {"formula": f"{y} ~ price", "target": target, "predictions": [w]}
    return Case(call, "price", model, interval)


def predict_then_debias(known: pd.DataFrame, rest: pd.DataFrame) -> Any:
    covariates = (design(known, "lights"), design(known, "w_lights"), design(rest, "w_lights"))
    outcomes = map(np.asarray, (known["price"], known["price"], rest["price"]))
    return np.array(ppi_py.ptd_linear_regression(*covariates, *outcomes, alpha=ALPHA)[2])[:, 1]


CASES = [
    Case(
        "classical_mean_ci",
        "mean",
        {"formula": "lights", "learner": "none"},
        lambda known, _: ppi_py.classical_mean_ci(known["lights"].to_numpy(), alpha=ALPHA),
    ),
    location("ppi_mean_ci", "mean", {}),
    location("ppi_quantile_ci", "quantile", {"target": "quantile(0.5)"}, q=0.5),
    regression("ols", "lights"),
    regression("logistic", "bright"),
    regression("poisson", "roads"),
    location("ppboot", "mean", {"interval": "bootstrap"}, np.mean),
    Case(
        "ptd_linear_regression",
        "lights",
        {"formula": "price ~ lights", "proxy": {"lights": "w_lights"}},
        predict_then_debias,
        repeated=False,
    ),
]


def read(file: str) -> pd.DataFrame:
    """Returns a number, a yes or no and a count, each with its prediction, and the log price."""
    housing = pd.read_csv(file)
    table = housing[["price"]].copy()
    for ours, theirs in (("", ""), ("w_", "pred_")):
        table[ours + "lights"] = housing[theirs + "nightlights"]
        table[ours + "bright"] = (housing[theirs + "nightlights"] > 3).astype(float)
        table[ours + "roads"] = (housing[theirs + "road_length"] / 1000).round().clip(lower=0)
    return table


def ends(case: Case, rows: pd.DataFrame) -> tuple[float, float]:
    """Returns ppi_py's interval when the first rows are the labelled ones."""
    lower, upper = np.ravel(case.theirs(rows[:LABELS], rows[LABELS:]))
    return lower, upper


def compare(case: Case, table: pd.DataFrame, repetitions: int) -> list[str]:
    random = np.random.default_rng(1)
    np.random.seed(1)  # ppi_py's bootstraps draw from the global generator.

    def draw() -> pd.DataFrame:
        return table.iloc[random.integers(len(table), size=ROWS)].reset_index(drop=True)

    sample = draw()
    sample.loc[LABELS:, BOUGHT] = np.nan
    keywords = {"level": LEVEL, "progress": False} | case.ours
    one = pcal.estimate(sample, **keywords)[case.coefficient]
    whole = {key: case.ours[key] for key in ("formula", "target") if key in case.ours}
    truth = pcal.estimate(table, progress=False, **whole)[case.coefficient].estimate
    cells = [
        f"`{case.call}`",
        f"{truth:.3f}",
        "{:.3f} to {:.3f}".format(*ends(case, sample)),
        f"{one.lower:.3f} to {one.upper:.3f}",
    ]
    if not case.repeated:
        return [*cells, "", ""]

    # These methods draw uniformly, so that the pilot and the budget are one random sample.
    replayed = pcal.backtest(
        table,
        rows=ROWS,
        label_cost=1,
        pilot=LABELS // 2,
        budget=LABELS // 2,
        methods=["label-unlabel" if "predictions" in case.ours else "label-only"],
        reps=repetitions,
        **keywords,
    )
    ours = replayed.to_frame().set_index("coefficient").loc[case.coefficient]
    lower, upper = np.array([ends(case, draw()) for _ in range(repetitions)]).T
    return [
        *cells,
        f"{np.mean(upper - lower):.3f} ({np.mean((lower <= truth) & (truth <= upper)):.3f})",
        f"{ours['meanWidth']:.3f} ({ours['coverage']:.3f})",
    ]


def main(file: str, repetitions: str = "1000") -> None:
    warnings.simplefilter("ignore")
    table = read(file)
    print("| Call | Truth | ppi_py | PCAL | ppi_py, repeated | PCAL, repeated |")
    print("|---|---|---|---|---|---|")
    for case in CASES:
        print("| " + " | ".join(compare(case, table, int(repetitions))) + " |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
