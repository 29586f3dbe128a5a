"""Finds Java and the jars, and runs the command line in a process of its own."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from pcal._errors import PcalError

LEAST_JAVA = 17
HOW_TO_GET_JAVA = (
    "Install one with 'conda install -c conda-forge openjdk', 'apt install default-jre-headless', "
    "'brew install --cask temurin' or 'winget install EclipseAdoptium.Temurin.21.JRE'. "
    "Then put java on the PATH, or set JAVA_HOME."
)

# How often the progress is passed on, which is how often the command line redraws it.
POLL_SECONDS = 0.25
# How long an interrupted command gets to stop. A study is whole even if it is then killed.
STOP_SECONDS = 3

# As in the archive's launcher, bin/pcal, which explains them.
JAVA_OPTIONS = (
    "-XX:Tier4InvocationThreshold=50000",
    "-XX:Tier4MinInvocationThreshold=6000",
    "-XX:Tier4CompileThreshold=150000",
    "-XX:Tier4BackEdgeThreshold=400000",
    "-XX:MaxRAMPercentage=60",
    "-XX:-UsePerfData",
    "-Xlog:disable",
    "-Xlog:all=error:stderr",
    "--enable-native-access=ALL-UNNAMED",
    "-Dfile.encoding=UTF-8",
)


@dataclass(frozen=True)
class Finished:
    """A command's exit code, its result, and its lines on standard error without the progress."""

    code: int
    output: str
    messages: list[str]


def run(arguments: Sequence[str], *, progress: bool) -> Finished:
    """Runs a command to its end. An interruption stops it, and is raised once it has stopped."""
    line = command(arguments, progress=progress)
    with tempfile.TemporaryDirectory(prefix="pcal-") as folder:
        # Files never fill up as pipes do, and waiting on them can be interrupted on Windows too.
        out, err = Path(folder, "out"), Path(folder, "err")
        with out.open("wb") as to_out, err.open("wb") as to_err, err.open("rb") as from_err:
            try:
                process = subprocess.Popen(
                    line, stdin=subprocess.DEVNULL, stdout=to_out, stderr=to_err, env=environment()
                )
            except OSError as error:
                raise PcalError(f"Cannot start {line[0]}: {error.strerror}.") from None
            try:
                code = _wait(process, from_err)
            finally:
                _stop(process)
        lines = err.read_bytes().decode("utf-8", "replace").replace("\r\n", "\n").split("\n")
        messages = [message for each in lines if (message := each.rpartition("\r")[2])]
        if code == 1:
            _require_version(line[0])
        return Finished(code, out.read_bytes().decode("utf-8"), messages)


def command(arguments: Sequence[str], *, progress: bool) -> list[str]:
    """Returns the line that starts the command line. It honours JAVA_OPTS and CLASSPATH."""
    java = _java()
    lib = _home() / "lib"
    path = [str(folder / "*") for folder in (lib, lib / "lazy", lib / "native")]
    given = [
        os.environ.get(name, "") for name in ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
    ]
    collector = [] if re.search(r"-XX:\+Use\w*GC", " ".join(given)) else ["-XX:+UseParallelGC"]
    return [
        java,
        *collector,
        *JAVA_OPTIONS,
        f"-Dpcal.terminal={str(progress).lower()}",
        f"-Dpcal.libraries={lib / 'lazy'}",
        *given[0].split(),
        "-cp",
        os.pathsep.join(filter(None, [*path, os.environ.get("CLASSPATH")])),
        "org.pcal.cli.Main",
        *arguments,
    ]


def environment() -> dict[str, str]:
    """Returns this process's environment, in a locale in which Java garbles no name."""
    variables = dict(os.environ)
    locale = variables.get("LC_ALL") or variables.get("LC_CTYPE") or variables.get("LANG") or "C"
    if os.name == "posix" and locale in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables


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
    return found


def _require_version(java: str) -> None:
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


def _wait(process: subprocess.Popen[bytes], messages: IO[bytes]) -> int:
    """Shows the latest progress, which is what follows a carriage return, until the end."""
    shown = ""
    try:
        while True:
            try:
                return process.wait(POLL_SECONDS)
            except subprocess.TimeoutExpired:
                _, redrawn, rest = messages.read().rpartition(b"\r")
                bar = rest.decode("utf-8", "replace")
                if redrawn and bar.strip() and "\n" not in bar and bar != shown:
                    print("\r" + bar.ljust(len(shown)), end="", file=sys.stderr, flush=True)
                    shown = bar
    finally:
        if shown:
            print("\r" + " " * len(shown) + "\r", end="", file=sys.stderr, flush=True)


def _stop(process: subprocess.Popen[bytes]) -> None:
    try:
        process.terminate()
        process.wait(STOP_SECONDS)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
