"""Writes metrics.csv: scikit-learn's and statsmodels' estimates, with a bootstrap's errors."""
from collections.abc import Callable

import numpy as np
import pandas as pd
import sklearn
import statsmodels
import statsmodels.api as sm
from sklearn import metrics

table = pd.read_csv("table.csv")
rng = np.random.default_rng(2)
Statistic = Callable[[np.ndarray], dict[str, float]]


def classifier(w: np.ndarray) -> dict[str, float]:
    pair = table.rating, table.guess
    each = metrics.precision_recall_fscore_support(*pair, sample_weight=w)
    found = {"accuracy": metrics.accuracy_score(*pair, sample_weight=w)}
    for name, values in zip(["precision", "recall", "f1"], each):
        found |= {f"{name}[{k + 1}]": value for k, value in enumerate(values)}
    kappa = metrics.cohen_kappa_score(*pair, sample_weight=w)
    return found | {"macro-f1": each[2].mean(), "kappa": kappa}


def weighted_kappa(weights: str) -> Statistic:
    def statistic(w: np.ndarray) -> dict[str, float]:
        pair = table.rating, table.guess
        kappa = metrics.cohen_kappa_score(*pair, weights=weights, sample_weight=w)
        return classifier(w) | {"weighted-kappa": kappa}

    return statistic


def auc(column: str) -> Statistic:
    return lambda w: {"auc": metrics.roc_auc_score(table.yes, table[column], sample_weight=w)}


def shares(w: np.ndarray) -> dict[str, float]:
    return {f"g[{g}]": np.average(table.g == g, weights=w) for g in "abc"}


def glm(y: str, x: pd.DataFrame, family: sm.families.Family, offset: np.ndarray) -> Statistic:
    def fit(w: np.ndarray) -> dict[str, float]:
        model = sm.GLM(table[y].values, x.values, family, offset=offset, var_weights=w + 1e-12)
        return dict(zip(x.columns, model.fit(tol=1e-12).params))

    return fit


sides = {p: 1.0 * (table.left == p) - (table.right == p) for p in ["bee", "cat", "dog"]}
styled = pd.DataFrame(sides | {"x": table.x})
slope = pd.DataFrame({"(Intercept)": 1.0, "x": table.x})
logit, log = sm.families.Binomial(), sm.families.Poisson()
none = np.zeros(len(table))
cases: list[tuple[str, str, str, Statistic]] = [
    ("classifier(guess)", "rating", "plain", classifier),
    ("classifier(guess)", "rating", "weighted clustered", classifier),
    ("auc(x)", "yes", "plain", auc("x")),
    ("auc(guess)", "yes", "weighted clustered", auc("guess")),
    ("shares", "g", "weighted", shares),
    ("bradley-terry(left, right)", "winner ~ x", "plain", glm("vote", styled, logit, none)),
    (
        "poisson",
        "count ~ x + offset(log(weight))",
        "plain",
        glm("count", slope, log, np.log(table.weight.values)),
    ),
    ("logistic", "yes ~ offset(z) + x", "plain", glm("yes", slope, logit, table.z.values)),
    ("classifier(guess, kappa=linear)", "rating", "plain", weighted_kappa("linear")),
    (
        "classifier(guess, kappa=quadratic)",
        "rating",
        "weighted clustered",
        weighted_kappa("quadratic"),
    ),
]
with open("metrics.csv", "w") as out:
    print(f"# scikit-learn {sklearn.__version__}, statsmodels {statsmodels.__version__}", file=out)
    for target, formula, design, statistic in cases:
        weights = table.weight.values if "weighted" in design else np.ones(len(table))
        units = pd.factorize(table.cluster if "clustered" in design else table.index)[0]
        size = units.max() + 1
        counts = rng.multinomial(size, np.full(size, 1 / size), 3000)
        errors = pd.DataFrame([statistic(weights * count[units]) for count in counts]).std()
        for name, value in statistic(weights).items():
            print(target, formula, design, name, value, errors[name], 0.05, sep=";", file=out)
