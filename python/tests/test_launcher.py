import os
import subprocess
import zipfile
from pathlib import Path

import pytest
from support import light_archive


@pytest.mark.skipif(os.name != "posix", reason="needs shell scripts")
def test_the_saved_classes_serve_in_a_folder_with_a_space(tmp_path: Path) -> None:
    with zipfile.ZipFile(light_archive()) as archive:
        archive.extractall(tmp_path / "my tools")
    launcher = next(tmp_path.glob("my tools/*/bin/pcal"))
    loaded = subprocess.run(
        ["sh", str(launcher), "--version"],
        env=os.environ | {"JAVA_OPTS": "-Xlog:class+load"},
        capture_output=True,
        check=True,
        text=True,
    ).stdout
    assert "org.pcal.cli.Main source: shared objects file" in loaded
