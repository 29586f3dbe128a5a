"""Writes table.csv, and statsmodels.csv with its values for the robust regressions.

Run it in this folder, and then survey.R and metrics.py.
"""
import numpy as np
import pandas as pd
import statsmodels
import statsmodels.api as sm

rng = np.random.default_rng(1)
n = 1000
cluster = rng.integers(0, 125, n)
shared = 0.5 * rng.normal(size=125)[cluster]
x, z = rng.normal(size=n), rng.uniform(0, 2, n)
group = rng.integers(0, 3, n)
a = rng.integers(0, 4, n)
b = (a + rng.integers(1, 4, n)) % 4
players = np.array(["ant", "bee", "cat", "dog"])
signal = 0.8 * x - 0.5 * z + 0.3 * group + shared
y = 2 + signal + rng.standard_t(6, n)
table = pd.DataFrame({
    "cluster": cluster,
    "weight": rng.uniform(0.5, 3, n),
    "x": x,
    "z": z,
    "g": np.array(["a", "b", "c"])[group],
    "left": players[a],
    "right": players[b],
    "y": y,
    "rating": np.clip(np.round(y + 1), 1, 5).astype(int),
    "yes": rng.binomial(1, 1 / (1 + np.exp(-signal))),
    "share": rng.binomial(4, 1 / (1 + np.exp(-signal))) / 4,
    "count": rng.poisson(np.exp(1 + 0.5 * signal)),
    "vote": rng.binomial(2, 1 / (1 + np.exp(-0.4 * (a - b) - shared))) / 2,
}).round(4)
table["guess"] = np.clip(np.round(table.x + 3), 1, 5).astype(int)
table["winner"] = table.vote.map({1: "Left", 0: "right", 0.5: "tie (bothbad)"})
table.to_csv("table.csv", index=False)

design = sm.add_constant(table[["x", "z"]]).rename(columns={"const": "(Intercept)"})
huber = sm.RLM(table.y, design, M=sm.robust.norms.HuberT(1.345))
huber._estimate_scale = lambda residuals: 1.0  # delta is in the outcome's units
fits = {
    "huber(delta=1.345)": huber.fit(update_scale=False, conv="coefs", tol=1e-12, maxiter=500),
    "quantile-regression(0.5)": sm.QuantReg(table.y, design).fit(0.5, p_tol=1e-12, max_iter=50000),
}
with open("statsmodels.csv", "w") as out:
    print(f"# statsmodels {statsmodels.__version__}, NumPy {np.__version__}", file=out)
    for target, fit in fits.items():
        for name in design:
            # These standard errors assume equal variances, so a sandwich agrees only roughly.
            row = [target, "y ~ x + z", "plain", name, fit.params[name], fit.bse[name], 0.15]
            print(*row, sep=";", file=out)
