import os
import re
import subprocess
from pathlib import Path
from typing import Any

import pytest
from support import PACKAGE

import pcal

DOCS = PACKAGE.parent / "docs"

pytestmark = pytest.mark.filterwarnings("ignore::pcal.PcalWarning")


def samples(page: Path, language: str) -> list[str]:
    found = re.findall(rf"(?ms)^```{language}$(.*?)^```", page.read_text(encoding="utf-8"))
    assert found
    return found


def run_samples(page: Path, names: dict[str, Any]) -> dict[str, Any]:
    for sample in samples(page, "python"):
        exec(sample, names)
    return names


def test_the_manuals_samples_run(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    pytest.importorskip("pandas")
    monkeypatch.chdir(tmp_path)
    names = run_samples(DOCS / "python.md", {})
    slope = names["result"]["x"]
    assert abs(slope.estimate - 2) < 4 * slope.std_error < 0.4
    assert names["study"].status().outstanding == 0
    assert (tmp_path / "report.html").exists()
    run_samples(PACKAGE / "README.md", {"frame": names["frame"]})


def test_the_sample_for_users_of_ppi_py_corrects_a_biased_prediction() -> None:
    np = pytest.importorskip("numpy")
    random = np.random.default_rng(1)
    truth = random.normal(3, 1, size=1000)
    guess = truth + random.normal(1, 0.3, size=1000)
    arrays = {"Y": truth[:100], "Yhat": guess[:100], "Yhat_unlabeled": guess[100:]}
    mean = run_samples(DOCS / "ppi.md", {"np": np, "pcal": pcal, **arrays})["mean"]
    assert abs(mean.estimate - 3) < 4 * mean.std_error < 0.3


@pytest.mark.skipif(os.name == "nt", reason="the command is for a Unix shell")
def test_the_java_sample_runs_on_an_archives_jars(tmp_path: Path) -> None:
    page = DOCS / "embedding.md"
    (command,) = re.findall(r"(?m)^    (java -cp .*)$", page.read_text(encoding="utf-8"))
    (tmp_path / re.findall(r"pcal-[\d.]+", command)[0]).symlink_to(os.environ["PCAL_HOME"])
    (tmp_path / "Ratings.java").write_text(samples(page, "java")[0], encoding="utf-8")
    ran = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    assert "estimate=" in ran.stdout
