import os
import subprocess
import zipfile
from pathlib import Path

import pytest
from support import light_archive, save


@pytest.mark.skipif(os.name != "posix", reason="needs shell scripts")
def test_the_launcher_saves_classes_in_a_folder_with_a_space_and_mends_the_locale(
    tmp_path: Path,
) -> None:
    with zipfile.ZipFile(light_archive()) as archive:
        archive.extractall(tmp_path / "my tools")
    launcher = next(tmp_path.glob("my tools/*/bin/pcal"))
    table = save({"y": [1]}, tmp_path / "qualité.csv")
    printed = subprocess.run(
        ["sh", str(launcher), "table", str(table), "--format", "json"],
        env=os.environ | {"JAVA_OPTS": "-Xlog:class+load", "LC_ALL": "xx_XX.UTF-8"},
        capture_output=True,
        check=True,
        encoding="utf-8",
    ).stdout
    assert "org.pcal.cli.Main source: shared objects file" in printed
    assert "qualité.csv" in printed
