import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import MODEL, PACKAGE, Columns, save

import pcal
from pcal import _java, _process

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and shell scripts")


def test_a_warning_is_pythons_and_points_at_the_caller() -> None:
    with pytest.warns(pcal.PcalWarning, match="labels") as caught:
        result = pcal.estimate({"y": [1, 2, 4, 3, 8, 6, None, None]}, formula="y")
    assert [str(each.message) for each in caught] == result.warnings
    assert caught[0].filename == __file__


def test_bad_input_raises_the_command_lines_message(piloted: Columns) -> None:
    with pytest.raises(pcal.InputError, match=r"^[A-Z].*'w3'") as caught:
        pcal.estimate(piloted, formula="y", predictions=["w3"])
    assert isinstance(caught.value, ValueError)
    assert "jsonl" not in str(caught.value)


@pytest.mark.skipif(sys.platform != "linux", reason="needs the locales of Linux")
@pytest.mark.parametrize("variable", ["LC_ALL=C", "LANG=xx_XX.UTF-8", "LC_TIME=xx_XX.UTF-8"])
def test_java_gets_a_locale_that_is_installed_and_has_every_letter(
    variable: str, monkeypatch: pytest.MonkeyPatch
) -> None:
    for name in [name for name in os.environ if name.startswith("LC_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("LANG", "C.UTF-8")
    monkeypatch.setenv(*variable.split("="))
    assert _java.environment()["LC_ALL"] == "C.UTF-8"


def test_names_may_hold_any_character(tmp_path: Path) -> None:
    data = {"größe": list(range(100)), "@w, 1": [row % 7 for row in range(100)]}
    for given in (data, save(data, tmp_path / "qualité.csv")):
        result = pcal.estimate(given, formula="größe", predictions=["@w, 1"])
        assert result.answer.startswith("The mean of größe is 49.5")


def test_without_java_it_says_how_to_get_it(
    monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> None:
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    with pytest.raises(pcal.PcalError, match=r"needs Java 17 or later.*conda install"):
        pcal.plugins()


@posix
def test_an_old_java_is_named(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text('#!/bin/sh\n[ "$1" = -version ] && echo \'openjdk version "1.8.0_4"\' >&2\n')
    java.chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(pcal.PcalError, match=r"is Java 8\. Install"):
        pcal.plugins()


def test_a_fault_is_not_bad_input(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JAVA_OPTS", "-XX:NoSuchOption")
    with pytest.raises(pcal.PcalError, match="NoSuchOption") as caught:
        pcal.plugins()
    assert not isinstance(caught.value, pcal.InputError)


def java() -> subprocess.Popen:
    pcal.plugins()
    (only,) = _process._running
    return only.process


def test_one_java_serves_every_call_and_folder(
    piloted: Columns, monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> None:
    first = java()
    monkeypatch.chdir(tmp_path)
    pcal.estimate(save(piloted, Path("items.csv")), formula="y", report="report.html")
    study = pcal.Study("study")
    study.plan(piloted, budget=300, **MODEL)
    study.status(outstanding="rest.csv")
    assert {"report.html", "rest.csv"} < {file.name for file in tmp_path.iterdir()}
    assert java() is first
    held = [link.resolve() for link in Path(f"/proc/{first.pid}").glob("fd/*")]
    assert not [file for file in held if tmp_path in file.parents]


def test_threads_get_their_own_results() -> None:
    def mean(shift: int) -> float:
        return pcal.estimate({"y": [shift, shift + 1] * 50}, formula="y")["mean"].estimate

    first = java()
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(mean, range(12))) == pytest.approx([i + 0.5 for i in range(12)])
    assert java() is first


def test_a_crash_between_calls_goes_unnoticed_and_one_within_a_call_is_raised(
    labelled: Columns,
) -> None:
    first = java()
    first.kill()
    second = java()
    assert second is not first
    threading.Timer(0.3, second.kill).start()
    with pytest.raises(pcal.PcalError, match="before the call was done"):
        pcal.backtest(labelled, formula="y", label_cost=1, pilot=50, budget=50, reps=10**6)
    assert java().poll() is None


def test_keywords_may_be_longer_than_a_command_line() -> None:
    names = [f"{i}, " + "long" * 400 for i in range(100)]
    frame = {name: ["NA", "x"] for name in names}
    read = pcal.table(frame, text=names).to_frame(library="dict")
    assert (read["name"], set(read["blanks"])) == (names, {0})


def test_only_the_columns_that_are_used_are_converted(piloted: Columns) -> None:
    class Untouchable:
        def __str__(self) -> str:
            raise AssertionError

    wider = piloted | {"unused": [Untouchable()] * len(piloted["y"])}
    assert pcal.advise(wider, **MODEL).to_dict()["forecasts"]
    assert pcal.estimate(wider, formula="y").labels == 120
    with pytest.raises(pcal.InputError, match="unused"):
        pcal.advise(wider, **MODEL | {"formula": "y ~ unusde"})


LIFE = """
import os, sys, pcal
from pcal import _process

def java():
    assert pcal.estimate({"y": [1, 2] * 50}, formula="y", progress=False)["mean"].estimate == 1.5
    return _process._running[0].process.pid

first = java()
try:
    pcal.backtest(sys.argv[1], formula="y", label_cost=1, pilot=50, budget=50, reps=10**6)
except KeyboardInterrupt:
    print("interrupted", java() == first, flush=True)
if os.fork() == 0:
    print("child", java() == first, flush=True)
    sys.exit()
os.wait()
print("parent", java() == first, first, flush=True)
os._exit(0)
"""


@posix
def test_java_outlives_an_interrupt_and_a_fork_but_not_python(
    labelled: Columns, tmp_path: Path
) -> None:
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    with subprocess.Popen(
        [sys.executable, "-c", LIFE, save(labelled, tmp_path / "all.csv")],
        cwd=PACKAGE / "src",
        env=os.environ | {"TMPDIR": str(scratch)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A shell's background job inherits an ignored interrupt.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as python:
        try:
            shown = os.read(python.stderr.fileno(), 1000)
            # As Ctrl-C in a terminal does.
            os.killpg(python.pid, signal.SIGINT)
            output, _ = python.communicate(timeout=60)
        finally:
            python.kill()
    assert shown.startswith(b"\rBacktest")
    *said, pid = output.decode().split()
    assert said == ["interrupted", "True", "child", "False", "parent", "True"]
    assert list(scratch.iterdir()) == []
    deadline = time.monotonic() + 30
    # An orphan that has ended is a zombie, Z, until the system collects it.
    while subprocess.getoutput(f"ps -o stat= -p {pid}").strip()[:1] not in ("", "Z"):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_an_unused_column_still_shows_that_labels_were_chosen() -> None:
    subjects = ["law", "art"] * 200
    y = [row % 3 if subject == "law" and row % 4 else None for row, subject in enumerate(subjects)]
    with pytest.warns(pcal.PcalWarning, match="'subject' is 'law'"):
        pcal.estimate({"subject": subjects, "y": y}, formula="y")
