#!/usr/bin/env python3
"""Compares PCAL on fully labelled tables with scikit-learn, statsmodels and a bootstrap.

    benchmarks/references.py DATA_FOLDER [RESAMPLES]

DATA_FOLDER holds cifar.csv, housing.csv and arena.csv. PCAL names the command, if not ./pcal.
"""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
import statsmodels.api as sm
from sklearn import metrics

Statistic = Callable[[np.ndarray], dict[str, float]]
DATA = Path(sys.argv[1] if len(sys.argv) > 1 else sys.exit(__doc__))
RESAMPLES = int(sys.argv[2]) if len(sys.argv) > 2 else 4000
PCAL = os.environ.get("PCAL", str(Path(__file__).parent.parent / "pcal"))


def compare(name: str, table: str, size: int, statistic: Statistic, *options: str) -> None:
    """Prints the largest gap between estimates, and the range of the errors' ratios."""
    command = [PCAL, "estimate", str(DATA / f"{table}.csv"), "--format", "json", *options]
    result = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    ours = pd.DataFrame(result["coefficients"]).set_index("name")
    theirs = pd.Series(statistic(np.ones(size)))
    assert set(ours.index) == set(theirs.index)
    rng = np.random.default_rng(1)
    draws = (np.bincount(rng.integers(size, size=size), minlength=size) for _ in range(RESAMPLES))
    ratios = ours.stdError / pd.DataFrame([statistic(counts) for counts in draws]).std()
    gap = (ours.estimate / theirs - 1).abs().max()
    print(f"| {name} | {len(ours)} | {gap:.0e} | {ratios.min():.3f} to {ratios.max():.3f} |")
    sys.stdout.flush()


cifar = pd.read_csv(DATA / "cifar.csv")
labels, classes = pd.factorize(cifar.label, sort=True)
# Rows of one kind count as one row with their number as its weight, for speed.
cell = labels * len(classes) + classes.get_indexer(cifar.model)
true, chosen = np.divmod(np.arange(len(classes) ** 2), len(classes))


def classifier(counts: np.ndarray) -> dict[str, float]:
    w = np.bincount(cell, counts, len(true))
    each = metrics.precision_recall_fscore_support(true, chosen, sample_weight=w)
    return {
        "accuracy": metrics.accuracy_score(true, chosen, sample_weight=w),
        "macro-f1": each[2].mean(),
        "kappa": metrics.cohen_kappa_score(true, chosen, sample_weight=w),
    } | {
        f"{metric}[{name}]": value
        for metric, values in zip(["precision", "recall", "f1"], each)
        for name, value in zip(classes, values)
    }


def shares(w: np.ndarray) -> dict[str, float]:
    return {f"label[{name}]": s for name, s in zip(classes, np.bincount(labels, w) / w.sum())}


def auc(w: np.ndarray) -> dict[str, float]:
    return {"auc": metrics.roc_auc_score(cifar.cat, cifar.p_cat, sample_weight=w)}


housing = pd.read_csv(DATA / "housing.csv")
terms = housing[["income", "nightlights", "road_length"]].assign(**{"(Intercept)": 1.0})


def least_squares(w: np.ndarray) -> dict[str, float]:
    return dict(zip(terms, sm.WLS(housing.price.values, terms.values, w).fit().params))


arena = pd.read_csv(DATA / "arena.csv")
grouped = arena.groupby(["model_a", "model_b", "y"])
kind = grouped.ngroup().values
votes = grouped.size().reset_index()
players = sorted({*arena.model_a, *arena.model_b})[1:]
sides = np.column_stack([1.0 * (votes.model_a == p) - (votes.model_b == p) for p in players])


def strengths(w: np.ndarray) -> dict[str, float]:
    model = sm.GLM(votes.y, sides, sm.families.Binomial(), freq_weights=np.bincount(kind, w))
    return dict(zip(players, model.fit(tol=1e-12).params))


print("| Fit | Coefficients | Largest relative gap | Standard error over the bootstrap's |")
print("|---|---|---|---|")
label = ("--formula", "label", "--target")
compare("cifar, `classifier`", "cifar", len(cifar), classifier, *label, "classifier(model)")
compare("cifar, `shares`", "cifar", len(cifar), shares, *label, "shares")
compare("cifar, `auc`", "cifar", len(cifar), auc, "--formula", "cat", "--target", "auc(p_cat)")
compare(
    "housing, `ols` with proxies", "housing", len(housing), least_squares,
    "--formula", "price ~ income + nightlights + road_length",
    "--proxy", "nightlights=pred_nightlights", "--proxy", "road_length=pred_road_length",
)  # fmt: skip
compare(
    "arena, `bradley-terry`", "arena", len(arena), strengths,
    "--formula", "y", "--target", "bradley-terry(model_a, model_b)",
)  # fmt: skip
