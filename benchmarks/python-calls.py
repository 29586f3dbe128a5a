"""Times a repeated pcal.estimate of 10,000 rows, and follows Java's memory over the calls.

It is set against the same estimate as a cold command, whose numbers it must give, and against
ppi_py's ppi_ols_ci if that is installed. Memory is read from /proc, so on Linux alone.

Usage: python benchmarks/python-calls.py [CALLS [LAUNCHER]], where pcal and pandas are installed.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

import pcal

ROWS = 10_000
LABELS = 500
# Calls are timed in batches of this many, and the first call, which starts Java, on its own.
BATCH = 20
COLD_RUNS = 7
LAUNCHER = Path(__file__).resolve().parent.parent / "pcal"


def median_ms(work: Callable[[], object], times: int) -> float:
    seconds = []
    for _ in range(times):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return 1000 * statistics.median(seconds)


def table() -> pd.DataFrame:
    random = np.random.default_rng(1)
    x = random.normal(size=ROWS)
    y = 2 * x + random.normal(size=ROWS)
    w = y + random.normal(1, 0.7, size=ROWS)
    y[random.permutation(ROWS)[LABELS:]] = np.nan
    return pd.DataFrame({"x": x, "w": w, "y": y})


def ppi_ms(frame: pd.DataFrame) -> float:
    try:
        from ppi_py import ppi_ols_ci
    except ImportError:
        return float("nan")
    known = frame["y"].notna().to_numpy()
    design = np.column_stack([np.ones(ROWS), frame["x"]])
    y, w = frame["y"].to_numpy(), frame["w"].to_numpy()
    arrays = (design[known], y[known], w[known], design[~known], w[~known])
    return median_ms(lambda: ppi_ols_ci(*arrays, alpha=0.05), 5 * BATCH)


def java_megabytes() -> float:
    """Returns the resident memory of this process's only child."""
    for child in Path("/proc/thread-self/children").read_text().split():
        status = Path(f"/proc/{child}/status").read_text()
        return int(status.partition("VmRSS:")[2].split()[0]) / 1024
    return float("nan")


def main(calls: int, launcher: str) -> None:
    frame = table()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "items.csv")
        frame.to_csv(file, index=False)
        line = [launcher, "estimate", file, "--formula=y ~ x", "--predictions=w", "--format=json"]
        expected = json.loads(subprocess.check_output(line))["coefficients"]
        cold = median_ms(lambda: subprocess.check_output(line), COLD_RUNS)
    theirs = ppi_ms(frame)
    print(f"cold command {cold:.0f} ms, ppi_ols_ci {theirs:.1f} ms")

    def call() -> None:
        result = pcal.estimate(frame, formula="y ~ x", predictions="w", progress=False)
        assert result.to_dict()["coefficients"] == expected

    print(f"first call {median_ms(call, 1):.0f} ms")
    print(f"{'calls':>11} {'median ms':>10} {'/ cold':>7} {'/ ppi_py':>9} {'Java MB':>8}")
    done = 0
    while done < calls:
        size = min(max(BATCH, done), 10 * BATCH, calls - done)
        ours = median_ms(call, size)
        print(
            f"{done + 1:>4} to {done + size:<4}{ours:>10.1f} {ours / cold:>7.3f}"
            f" {ours / theirs:>9.1f} {java_megabytes():>8.0f}"
        )
        done += size


if __name__ == "__main__":
    main(
        int(sys.argv[1]) if len(sys.argv) > 1 else 1000,
        sys.argv[2] if len(sys.argv) > 2 else str(LAUNCHER),
    )
