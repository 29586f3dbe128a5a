import re
from pathlib import Path

import pytest
from support import PACKAGE


@pytest.mark.filterwarnings("ignore::pcal.PcalWarning")
def test_the_manuals_samples_run(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    pytest.importorskip("pandas")
    page = (PACKAGE.parent / "docs" / "python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    names = {}
    for sample in re.findall(r"(?ms)^```python$(.*?)^```", page):
        exec(sample, names)
    slope = names["result"]["x"]
    assert abs(slope.estimate - 2) < 4 * slope.std_error < 0.4
    assert names["study"].status().outstanding == 0
    assert (tmp_path / "report.html").exists()
