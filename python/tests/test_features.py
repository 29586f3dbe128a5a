import random

import pytest

import pcal

ROWS = 400


def test_text_arrays_and_patterns_reach_the_learner() -> None:
    numpy = pytest.importorskip("numpy")
    draw = random.Random(1)
    sorry, first, second = ([draw.choice((0, 1)) for _ in range(ROWS)] for _ in range(3))
    y = [sum(parts) + draw.gauss(0, 0.25) for parts in zip(sorry, first, second, strict=True)]
    data = {
        "y": [value if row < ROWS // 2 else None for row, value in enumerate(y)],
        "reply": [f"{'Sorry' if no else 'Sure'}, item {row}" for row, no in enumerate(sorry)],
        "e": [numpy.array([bit, draw.random()], dtype="float32") for bit in first],
        "f1": second,
        "f2": [draw.random() for _ in range(ROWS)],
    }
    features = ["text(reply)", "vector(e)", "f*"]
    sources = pcal.estimate(data, formula="y", features=features, scope="pool").to_dict()["sources"]
    # Each part has the variance 0.25, and the noise 0.0625.
    assert {source["name"]: source["share"] for source in sources} == pytest.approx(
        dict.fromkeys(features, 0.8), abs=0.08
    )
