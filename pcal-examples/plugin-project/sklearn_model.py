"""A model of scikit-learn as a learner: --learner 'python(sklearn_model.py)'."""

from typing import Any

import numpy as np
from sklearn.dummy import DummyRegressor
from sklearn.ensemble import ExtraTreesRegressor


def matrix(rows: dict[str, Any]) -> Any:
    """Returns the features, after a constant since there may be none."""
    return np.column_stack([np.ones(rows["size"]), *rows["features"].values()])


def fit(
    rows: dict[str, Any], target: list[float], weights: list[float], purpose: str, seed: int
) -> Any:
    trees = ExtraTreesRegressor(50, min_samples_leaf=8, random_state=seed % 2**32)
    # Gains are noisy, and are fitted many times over.
    model = DummyRegressor() if purpose == "GAIN" else trees
    return model.fit(matrix(rows), target, sample_weight=weights)


def predict(model: Any, rows: dict[str, Any]) -> Any:
    return model.predict(matrix(rows))
