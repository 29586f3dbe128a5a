"""Writes a table for features.sh to standard output. It needs NumPy, pandas and scikit-learn.

Usage: feature_tables.py wide | classes | replies | embedded TABLE COLUMN
"""

import sys

import numpy as np
import pandas as pd

RANDOM = np.random.default_rng(1)


def wide() -> pd.DataFrame:
    """A judge and 1,500 columns, of which two matter a little. 300 of 2,000 rows are labelled."""
    table = pd.DataFrame(RANDOM.normal(size=(2000, 1500)).round(5)).add_prefix("f")
    outcome = 0.3 * (table["f0"] + table["f1"]) + RANDOM.normal(size=2000)
    judge = outcome + RANDOM.normal(scale=0.7, size=2000)
    return pd.concat([outcome[:300].rename("y"), judge.rename("w"), table], axis=1)


def classes() -> pd.DataFrame:
    """1,000 classes on 10,000 rows, of which 3,000 are labelled."""
    drawn = np.r_[RANDOM.permutation(1000), RANDOM.integers(1000, size=2000)]
    labels = [f"c{k}" for k in drawn] + [""] * 7000
    return pd.DataFrame({"id": range(10_000), "y": RANDOM.permutation(labels)})


def replies() -> pd.DataFrame:
    """200,000 replies of 100 words by Zipf's law, which move the outcome. 500 are labelled."""
    rows, count = 200_000, 30_000
    letters = np.array(list("abcdefghijklmnopqrstuvwxyz"))
    words = np.array(["".join(RANDOM.choice(letters, 3 + k % 5)) for k in range(count)], object)
    chances = 1 / np.arange(1, count + 1)
    drawn = RANDOM.choice(count, (rows, 100), p=chances / chances.sum())
    judge = RANDOM.normal(size=rows)
    score = judge + RANDOM.normal(size=count)[drawn].sum(axis=1) / 10
    passed = np.where(score > np.median(score), "1", "0")
    return pd.DataFrame(
        {
            "y": np.where(np.arange(rows) % 400 == 0, passed, ""),
            "w": judge.round(3),
            "reply": [" ".join(words[row]) for row in drawn],
        }
    )


def embedded(file: str, column: str) -> pd.DataFrame:
    """A table with a column e: 128 latent semantic dimensions of the character n-grams."""
    from sklearn.decomposition import TruncatedSVD
    from sklearn.feature_extraction.text import TfidfVectorizer

    table = pd.read_csv(file, dtype=str, keep_default_na=False)
    grams = TfidfVectorizer(analyzer="char_wb", ngram_range=(3, 4), min_df=2, sublinear_tf=True)
    vectors = TruncatedSVD(128, random_state=1).fit_transform(grams.fit_transform(table[column]))
    return table.assign(e=[str(vector) for vector in vectors.round(4).tolist()])


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:]).to_csv(sys.stdout, index=False)
