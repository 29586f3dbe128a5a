import json
import os
import shutil
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest
import wheel_tools
from support import MODEL, PACKAGE, Columns, light_archive, study_on_the_command_line

STUDY = """
import json, sys, pcal
piloted, model = json.load(sys.stdin)
study = pcal.Study("study")
study.plan(piloted, budget=600, **model)
study.record(sys.argv[1])
print(json.dumps(study.estimate().to_dict()["coefficients"]))
"""


@pytest.fixture(scope="module")
def wheel(tmp_path_factory: pytest.TempPathFactory) -> Path:
    if not wheel_tools.present():
        pytest.skip("building the wheel needs pip and setuptools 70.1 or later")
    folder = tmp_path_factory.mktemp("wheel")
    source = shutil.copytree(
        PACKAGE, folder / "source", ignore=shutil.ignore_patterns(".*", "build")
    )
    offline = ["--no-build-isolation", "--no-index", "--no-deps", "--no-cache-dir"]
    subprocess.run(
        [sys.executable, "-m", "pip", "wheel", *offline, "--wheel-dir", folder, source],
        env=os.environ | {"PCAL_ARCHIVE": str(light_archive())},
        check=True,
    )
    return next(folder.glob("pcal-*-py3-none-any.whl"))


def test_the_wheel_is_typed_and_under_40_mb(wheel: Path) -> None:
    assert wheel.stat().st_size < 40_000_000
    with zipfile.ZipFile(wheel) as archive:
        assert "pcal/py.typed" in archive.namelist()


def test_the_wheel_runs_a_study_in_a_new_environment(
    wheel: Path, piloted: Columns, labelled: Columns, tmp_path: Path
) -> None:
    expected = study_on_the_command_line(piloted, labelled, tmp_path)
    home = tmp_path / "new environment"
    venv.create(home, symlinks=os.name == "posix")
    scripts = home / ("Scripts" if os.name == "nt" else "bin")
    python = shutil.which("python", path=scripts)
    clean = {
        k: v for k, v in os.environ.items() if k not in ("PCAL_HOME", "CLASSPATH", "PYTHONPATH")
    }
    install = [sys.executable, "-m", "pip", "--python", python, "install", "--no-index", wheel]
    subprocess.run(install, env=clean, check=True)

    printed = subprocess.check_output(
        [python, "-c", STUDY, tmp_path / "answers.csv"],
        input=json.dumps([piloted, MODEL]).encode(),
        cwd=home,
        env=clean,
    )

    assert json.loads(printed) == expected
    version = subprocess.check_output([scripts / "pcal", "--version"], env=clean, text=True)
    assert version.split() == ["pcal", wheel.name.split("-")[1]]
