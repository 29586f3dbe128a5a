"""Measures what --history gains on nq.csv, and that a bad history costs nothing.

Usage: python benchmarks/history.py SHARED_FOLDER [REPETITIONS] [gain|bad|leak]..., where pcal is
installed. All intervals are of the pool's own mean, at the confidence level 0.9.
"""

import sys
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import pcal

MODELS = ["DPR", "FiD", "R2D2", "text-davinci-003_zeroshot"]
LABELS = 100
MODEL: dict[str, Any] = {"formula": "y", "predictions": "gpt4", "scope": "pool", "level": 0.9}
FEATURES = ["question", "text(answer)"]


def split(table: pd.DataFrame, model: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Returns one model's rows, and a random 60% of the others'."""
    own = table["model"] == model
    return table[own], table[~own].sample(frac=0.6, random_state=1)


def backtest(rows: pd.DataFrame, reps: int, pilot: int, **more: Any) -> tuple[float, float]:
    """Returns the mean width and the coverage."""
    spending = {"pilot": pilot, "budget": LABELS - pilot, "label_cost": 1}
    result = pcal.backtest(rows, methods="pcal", reps=reps, **MODEL, **spending, **more)
    return result.to_dict()["results"][0]["meanWidth"], result.to_dict()["results"][0]["coverage"]


def show(case: str, found: tuple[float, float], alone: tuple[float, float]) -> None:
    print(f"| {case} | {found[0]:.4f} | {found[0] / alone[0]:.2f} | {found[1]:.3f} |", flush=True)


def gain(table: pd.DataFrame, reps: int) -> None:
    for model in MODELS:
        new, old = split(table, model)
        alone = backtest(new, reps, 50)
        show(f"{model}, no history", alone, alone)
        show(f"{model}, history", backtest(new, reps, 50, features=FEATURES, history=old), alone)


def bad(table: pd.DataFrame, reps: int) -> None:
    new, old = split(table, MODELS[0])
    histories = {
        "good": old,
        "reversed": old.assign(y=1 - old["y"]),
        "pure noise": old.assign(y=np.random.default_rng(1).permutation(old["y"])),
    }
    alone = backtest(new, reps, 50, features=FEATURES)
    show("no history", alone, alone)
    for name, history in histories.items():
        for pilot in (50, 0):
            found = backtest(new, reps, pilot, features=FEATURES, history=history)
            show(f"{name}, pilot of {pilot}", found, alone)


def leak(table: pd.DataFrame, reps: int) -> None:
    """Labels a table elsewhere, on questions of which a history knows all or a half."""
    new = table[table["model"] == MODELS[0]]
    others = table[table["model"] != MODELS[0]]
    random = np.random.default_rng(1)
    runs: dict[str, list[tuple[float, bool]]] = {}
    for _ in range(reps):
        questions = random.permutation(new["question"])[:LABELS]
        labelled = new.assign(y=new["y"].where(new["question"].isin(questions)))
        histories = {
            "no history": None,
            "on exactly the labelled questions": others[others["question"].isin(questions)],
            "on half of them": others[others["question"].isin(questions[: LABELS // 2])],
        }
        for name, history in histories.items():
            mean = pcal.estimate(labelled, features=FEATURES, history=history, **MODEL)["mean"]
            covers = mean.lower <= new["y"].mean() <= mean.upper
            runs.setdefault(name, []).append((mean.upper - mean.lower, covers))
    means = {name: tuple(np.mean(own, axis=0)) for name, own in runs.items()}
    for name, found in means.items():
        show(name, found, means["no history"])


def main() -> None:
    table = pd.read_csv(Path(sys.argv[1]) / "data" / "nq.csv", keep_default_na=False, na_values="")
    reps = int(sys.argv[2]) if len(sys.argv) > 2 else 1000
    warnings.simplefilter("ignore", pcal.PcalWarning)
    print("| Case | Width | Ratio | Coverage |\n|---|---|---|---|")
    for part in sys.argv[3:] or ["gain", "bad", "leak"]:
        {"gain": gain, "bad": bad, "leak": leak}[part](table, reps)


if __name__ == "__main__":
    main()
