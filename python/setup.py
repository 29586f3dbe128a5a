"""Puts the jars of the command line's light archive into the package.

They are built from the checkout with Maven, unless PCAL_ARCHIVE names an archive that is built
already. A source distribution carries them, because it holds no Java source.
"""

import os
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
RUNTIME = Path("pcal", "_runtime")
CARRIED = ("lib", "notices")


def build_archive(scratch: Path) -> Path:
    """Builds in a copy: this skips the checks, and mvn verify would take its classes as checked."""
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "error: Building pcal from its source needs Maven (mvn) and JDK 17 or later. "
            "Install them, or install a wheel, which needs only Java."
        )
    copy = scratch / "checkout"
    shutil.copytree(
        CHECKOUT,
        copy,
        ignore=lambda folder, names: [
            name
            for name in names
            if (Path(folder) == CHECKOUT and (name == HERE.name or name.startswith(".")))
            or (name == "target" and "pom.xml" in names)
        ],
    )
    skipped = ["-Dquick", "-Dmaven.test.skip", "-Dexec.skip", "-Darchive.full.skip"]
    command = [maven, "--batch-mode", "--quiet", "--projects", "pcal-cli", "--also-make", "package"]
    subprocess.run([*command, *skipped], cwd=copy, stdin=subprocess.DEVNULL, check=True)
    return next(copy.glob("pcal-cli/target/pcal-*-light.zip"))


def stage(runtime: Path) -> None:
    """Fills a folder with the jars and their libraries' notices."""
    given = os.environ.get("PCAL_ARCHIVE")
    carried = HERE / "src" / RUNTIME
    if not given and not (CHECKOUT / "pcal-cli").is_dir():
        if not carried.is_dir():
            raise SystemExit("error: Build pcal inside its checkout, or set PCAL_ARCHIVE.")
        if runtime.resolve() != carried:
            shutil.copytree(carried, runtime, dirs_exist_ok=True)
        return
    shutil.rmtree(runtime, ignore_errors=True)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        with zipfile.ZipFile(given or build_archive(scratch)) as archive:
            archive.extractall(scratch / "archive")
        for part in CARRIED:
            for folder in scratch.glob(f"archive/*/{part}"):
                shutil.copytree(folder, runtime / part)


class BuildWithJars(build_py):
    def run(self) -> None:
        super().run()
        stage((HERE / "src" if self.editable_mode else Path(self.build_lib)) / RUNTIME)


class SourceWithJars(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        stage(Path(base_dir, "src") / RUNTIME)


setup(cmdclass={"build_py": BuildWithJars, "sdist": SourceWithJars})
