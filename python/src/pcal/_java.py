"""Finds Java and the jars, and says how to start them."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from pcal._errors import PcalError

LEAST_JAVA = 17
HOW_TO_GET_JAVA = (
    "Install one with 'conda install -c conda-forge openjdk', 'apt install default-jre-headless', "
    "'brew install --cask temurin' or 'winget install EclipseAdoptium.Temurin.21.JRE'. "
    "Then put java on the PATH, or set JAVA_HOME."
)

SERVER = "org.pcal.cli.CommandServer"
OPTION_VARIABLES = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")

# As in the archive's launcher, bin/pcal, which explains them.
JAVA_OPTIONS = (
    "-XX:Tier3BackEdgeThreshold=5000",
    "-XX:Tier4InvocationThreshold=50000",
    "-XX:Tier4MinInvocationThreshold=6000",
    "-XX:Tier4CompileThreshold=150000",
    "-XX:Tier4BackEdgeThreshold=400000",
    "-XX:MaxRAMPercentage=60",
    "-XX:-UsePerfData",
    "-Xlog:disable",
    "-Xlog:all=error:stderr",
    "--enable-native-access=ALL-UNNAMED",
    "-Dsun.misc.unsafe.memory.access=allow",
    "-Dfile.encoding=UTF-8",
)


# The other collectors grow the heap for as long as calls keep coming. This one grows it only for
# what is in use, and shrinks it at once when the server has come to rest.
SERVING_COLLECTOR = ("-XX:+UseSerialGC", "-XX:-ShrinkHeapInSteps")


def command(*, serving: bool) -> list[str]:
    """Returns the line that starts one command or the server, with JAVA_OPTS and CLASSPATH."""
    java = _java()
    lib = _home() / "lib"
    path = [str(folder / "*") for folder in (lib, lib / "lazy", lib / "native")]
    given = [os.environ.get(name, "") for name in OPTION_VARIABLES]
    collector = SERVING_COLLECTOR if serving else ("-XX:+UseParallelGC",)
    return [
        java,
        *(() if re.search(r"-XX:\+Use\w*GC", " ".join(given)) else collector),
        *JAVA_OPTIONS,
        f"-Dpcal.terminal={str(serving or sys.stderr.isatty()).lower()}",
        f"-Dpcal.libraries={lib / 'lazy'}",
        *given[0].split(),
        "-cp",
        os.pathsep.join(filter(None, [*path, os.environ.get("CLASSPATH")])),
        SERVER if serving else "org.pcal.cli.Main",
    ]


def environment() -> dict[str, str]:
    """Returns this process's environment, in a locale in which Java garbles no name."""
    variables = dict(os.environ)
    if os.name == "posix" and not _has_usable_locale():
        variables["LC_ALL"] = "C.UTF-8"
    return variables


def _has_usable_locale() -> bool:
    """Java falls back on ASCII if any part of the locale is not installed, which locale reports."""
    try:
        said = subprocess.run(
            [shutil.which("locale") or "/usr/bin/locale", "charmap"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
        )
    except OSError:
        return False
    return not said.stderr and not re.search(b"ASCII|ANSI_X3", said.stdout)


def _home() -> Path:
    named = os.environ.get("PCAL_HOME")
    home = Path(named) if named else Path(__file__).parent / "_runtime"
    if (home / "lib").is_dir():
        return home.absolute()
    raise PcalError(
        f"PCAL_HOME is {named}, which has no folder lib. Name an unpacked archive of PCAL."
        if named
        else "This copy of pcal has no jars. Install it with pip, or set PCAL_HOME to an unpacked "
        "archive of PCAL."
    )


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    if home:
        found = shutil.which("java", path=str(Path(home, "bin")))
    else:
        # A notebook's kernel often runs in a conda environment that was never activated.
        beside = [Path(sys.prefix, "bin"), Path(sys.prefix, "Library", "bin")]
        found = shutil.which("java", path=os.pathsep.join(map(str, beside))) or shutil.which("java")
    if found is None:
        where = f"JAVA_HOME ({home}) holds none" if home else "there is none on the PATH"
        raise PcalError(f"PCAL needs Java {LEAST_JAVA} or later, but {where}. {HOW_TO_GET_JAVA}")
    return str(Path(found).absolute())


def require_version(java: str) -> None:
    """Tells an old Java, or macOS's stand-in for a missing one, from a fault of PCAL's."""
    said = subprocess.run(
        [java, "-version"], capture_output=True, text=True, errors="replace", check=False
    )
    version = re.search(r'version "(?:1\.)?(\d+)', said.stderr)
    if version is None or int(version[1]) < LEAST_JAVA:
        problem = f"is Java {version[1]}" if version else f"does not run ({said.stderr.strip()})"
        raise PcalError(
            f"PCAL needs Java {LEAST_JAVA} or later, but {java} {problem}. {HOW_TO_GET_JAVA}"
        )
