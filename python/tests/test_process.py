import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import PACKAGE, Columns, save

import pcal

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


def test_names_survive_a_locale_without_them(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("LC_ALL", "C")
    data = {"größe": list(range(100)), "@w, 1": [row % 7 for row in range(100)]}
    result = pcal.estimate(data, formula="größe", predictions=["@w, 1"])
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


LONG_WORK = """
import os, sys, pcal
try:
    pcal.backtest(sys.argv[1], formula="y", label_cost=1, pilot=50, budget=50, reps=10**6)
except KeyboardInterrupt:
    try:
        os.wait()
    except ChildProcessError:
        print("stopped")
"""


@posix
def test_long_work_shows_progress_and_an_interrupt_ends_java(
    labelled: Columns, tmp_path: Path
) -> None:
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    with subprocess.Popen(
        [sys.executable, "-c", LONG_WORK, save(labelled, tmp_path / "all.csv")],
        cwd=PACKAGE / "src",
        env=os.environ | {"TMPDIR": str(scratch)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A shell's background job inherits an ignored interrupt.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as python:
        shown = os.read(python.stderr.fileno(), 1000)
        # Only Python gets the signal, as from a notebook's stop button on Windows.
        python.send_signal(signal.SIGINT)
        output, _ = python.communicate(timeout=60)
    assert shown.startswith(b"\rBacktest")
    assert output == b"stopped\n"
    assert list(scratch.iterdir()) == []
