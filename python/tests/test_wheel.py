import functools
import json
import os
import shutil
import subprocess
import sys
import venv
import zipfile
from collections.abc import Callable
from pathlib import Path

import pytest
import wheel_tools
from support import MODEL, PACKAGE, Columns, light_archive, newest_java, study_on_the_command_line

STUDY = """
import json, sys, pcal
piloted, model = json.load(sys.stdin)
study = pcal.Study("study")
study.plan(piloted, budget=600, progress=False, **model)
study.record(sys.argv[1], progress=False)
print(json.dumps(study.estimate(progress=False).to_dict()["coefficients"]))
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


@pytest.fixture(scope="module")
def scripts(wheel: Path, tmp_path_factory: pytest.TempPathFactory) -> Path:
    """Installs the wheel in a new environment, and returns that one's folder of programs."""
    home = tmp_path_factory.mktemp("installed") / "new environment"
    venv.create(home, symlinks=os.name == "posix")
    scripts = home / ("Scripts" if os.name == "nt" else "bin")
    python = shutil.which("python", path=scripts)
    install = [sys.executable, "-m", "pip", "--python", python, "install", "--no-index", wheel]
    subprocess.run(install, env=without_the_checkout(), check=True)
    return scripts


def without_the_checkout() -> dict[str, str]:
    ours = ("PCAL_HOME", "CLASSPATH", "PYTHONPATH")
    return {name: value for name, value in os.environ.items() if name not in ours}


@pytest.mark.parametrize("java", [dict, newest_java], ids=["usual Java", "newest Java"])
def test_the_wheel_runs_a_study_in_a_new_environment(
    java: Callable[[], dict[str, str]],
    wheel: Path,
    scripts: Path,
    piloted: Columns,
    labelled: Columns,
    tmp_path: Path,
) -> None:
    run = functools.partial(
        subprocess.run, env=without_the_checkout() | java(), capture_output=True, text=True
    )
    expected = study_on_the_command_line(piloted, labelled, tmp_path)
    (tmp_path / "empty").mkdir()

    study = run(
        [shutil.which("python", path=scripts), "-c", STUDY, tmp_path / "answers.csv"],
        input=json.dumps([piloted, MODEL]),
        cwd=tmp_path / "empty",
    )

    assert study.stderr == ""
    assert json.loads(study.stdout) == [pytest.approx(each, rel=1e-9) for each in expected]
    version = run([scripts / "pcal", "--version"])
    assert (version.stdout.split(), version.stderr) == (["pcal", wheel.name.split("-")[1]], "")
