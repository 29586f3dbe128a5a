"""Prints the expected values of SandwichTest, from the same table."""
import numpy as np
import pandas as pd
import statsmodels
import statsmodels.formula.api as smf

i = np.arange(240)
d = pd.DataFrame({
    "x": 1 + i * 37 % 101 / 10,
    "g": np.array(["a", "b", "c"])[i * i % 7 % 3],
    "k": 8 + i * 13 % 17 % 3,
    "w": 1 + i * 11 % 5,
    "c": i % 40,
})
d["y"] = d.x * (1 + i * i % 7 % 3) + (i * 53 % 97 - 48) * d.x / 50 + d.c % 7

print("statsmodels", statsmodels.__version__)
for formula, weights, cluster in [
    ("y ~ x", 1, None),
    ("y ~ g * np.log(x)", 1, None),
    ("y ~ C(k) + g - 1", 1, None),
    ("y ~ g + g:C(k)", 1, None),
    ("y ~ x:g", 1, None),
    ("y ~ x + g", d.w, None),
    ("y ~ x + g", d.w, d.c),
]:
    model = smf.wls(formula, d, weights=weights)
    fit = (model.fit(cov_type="HC0") if cluster is None else
           model.fit(cov_type="cluster", cov_kwds={"groups": cluster, "use_correction": False}))
    print("#", formula)
    for name in fit.params.index:
        print(f"{name} {fit.params[name]:.10f} {fit.bse[name]:.10f}")
