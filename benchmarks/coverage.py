"""Draws the grid that `benchmarks/method.sh coverage` prints, and lists its worst cells.

Usage: python3 benchmarks/coverage.py GRID.csv PICTURE.png   (needs pandas and matplotlib)
"""

import sys

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.colors import BoundaryNorm, ListedColormap

JUDGES = ["useless", "lenient", "near-perfect"]
BANDS = [0, 0.88, 0.93, 0.97, 1.01]
COLOURS = ["#e6550d", "#fdd0a2", "#ffffff", "#c6dbef"]
CELL = ["target", "shape", "judge", "rows", "labels", "scope", "design"]


def draw(cells: pd.DataFrame, path: str) -> None:
    """Draws the cells of 3,000 rows at the four plain sizes, each by its worst coefficient."""
    cells = cells[(cells["rows"] == 3000) & cells["labels"].isin([50, 100, 300, 1000])]
    cells = cells.assign(row=cells["target"] + ", " + cells["shape"])
    rows = list(dict.fromkeys(cells["row"]))
    sizes = sorted(cells["labels"].unique())
    figure, panels = plt.subplots(1, len(sizes), figsize=(9.5, 9), sharey=True)
    for size, panel in zip(sizes, panels, strict=True):
        own = cells[cells["labels"] == size]
        table = own.pivot(index="row", columns="judge", values="coverage")
        colours = ListedColormap(COLOURS).with_extremes(bad="#f2f2f2")
        norm = BoundaryNorm(BANDS, len(COLOURS))
        panel.imshow(table.reindex(rows, columns=JUDGES), cmap=colours, norm=norm, aspect="auto")
        for cell in own.itertuples():
            text = f"{cell.coverage:.3f}" + ("*" if cell.warned > 0.5 else "")
            place = (JUDGES.index(cell.judge), rows.index(cell.row))
            panel.text(*place, text, ha="center", va="center", fontsize=7.5)
        panel.set_title(f"{size} labels", fontsize=10)
        panel.set_xticks(range(len(JUDGES)), [j.replace("-", "\n") for j in JUDGES], fontsize=8)
        panel.set_yticks(range(len(rows)), rows, fontsize=8)
        panel.tick_params(length=0)
    figure.suptitle("Worst coverage of 95% intervals, by target and outcome, labels and judge")
    figure.supxlabel(
        "Orange: under 0.93. Dark orange: under 0.88. Blue: 0.97 or more. "
        "Grey: no cell. *: most runs warned.",
        fontsize=9,
    )
    figure.tight_layout()
    figure.savefig(path, dpi=100)


def main() -> None:
    lines = pd.read_csv(sys.argv[1])
    by_cell = lines.groupby(CELL, sort=False)
    draw(lines.loc[by_cell["coverage"].idxmin()], sys.argv[2])
    own = lines[lines["own"] >= 20]
    holding = (own["coverage"] >= 0.93).sum()
    print(f"From 20 labels up, {holding} of {len(own)} coefficients cover 0.93. Under 0.90:")
    print(own[own["coverage"] < 0.9].to_string(index=False))
    ratios = by_cell["width"].mean() / by_cell["alone"].mean()
    print("Cells that are over 1.05 times as wide as labels alone:")
    print(ratios[ratios > 1.05].to_string())


if __name__ == "__main__":
    main()
