"""Runs the paper's politeness study (Section 5.2) at its four prices.

Usage: python benchmarks/politeness.py DATA OUT [OPTION...], where DATA holds requests.csv. It needs
pandas and scikit-learn. The options, such as --reps 1000, go to `pcal-examples/paper real-data`.

The authors' two predictions are not public. Here w1 is GPT-4o's chance that a request is polite,
given the score's mean and standard deviation, and w2 a cross-fitted ridge regression on the
table's 21 features.
"""

import subprocess
import sys
from pathlib import Path

import pandas as pd
from sklearn.linear_model import RidgeCV
from sklearn.model_selection import KFold, cross_val_predict

PAPER = Path(__file__).resolve().parent.parent / "pcal-examples" / "paper"
PRICES = [20, 50, 100, 200]
# The share of the pool that the budget could label. The authors' runs have 0.5 at every price.
SHARES = [0.1, 0.5]
METHODS = ["label-only", "label-unlabel", "pcal-ca", "pcal"]
HEDGES = ["feature_3", "feature_10"]


def with_predictions(requests: pd.DataFrame) -> pd.DataFrame:
    """Returns the score, the two hedging features and the two predictions."""
    score, chance = requests["y"], requests["gpt4o_p"]
    folds = KFold(5, shuffle=True, random_state=1)
    return requests[["id", "y", *HEDGES]].assign(
        w1=score.mean() + score.std() * (chance - chance.mean()) / chance.std(),
        w2=cross_val_predict(RidgeCV(), requests.filter(like="feature_"), score, cv=folds),
    )


def run(table: Path, price: int, out: Path, options: list[str]) -> pd.DataFrame:
    """Returns each method's results at one price."""
    command = [str(PAPER), "real-data", str(table), "--formula", "y ~ " + " + ".join(HEDGES)]
    command += ["--focus", HEDGES[0], "--price", str(price), "--out", str(out)]
    command += ["--tau", ",".join(f"{share * price:g}" for share in SHARES), *options]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return pd.read_csv(out / "real-data.csv")


def main(data: Path, out: Path, options: list[str]) -> None:
    out.mkdir(parents=True, exist_ok=True)
    table = with_predictions(pd.read_csv(data / "requests.csv"))
    table.to_csv(out / "politeness.csv", index=False)
    print(
        "Correlations with the score:", table[["w1", "w2"]].corrwith(table["y"]).round(2).to_dict()
    )
    print("price, tau, label-only's width, and each method's share of it (coverage):", *METHODS)
    for price in PRICES:
        results = run(out / "politeness.csv", price, out / str(price), options)
        for tau, rows in results.set_index("method").groupby("tau"):
            base = rows["width"]["label-only"]
            cells = [f"{rows['width'][m] / base:.2f} ({rows['coverage'][m]:.3f})" for m in METHODS]
            print(f"{price:4} {tau:4g} {base:.3f}", *cells, sep="  ", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:])
