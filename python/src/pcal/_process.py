"""Keeps one Java process for all calls. pcal-cli's CommandServer describes what the two say."""

from __future__ import annotations

import atexit
import base64
import io
import itertools
import os
import re
import subprocess
import sys
import tempfile
import threading
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import cast

from pcal import _java
from pcal._errors import PcalError
from pcal._transfer import count, sized

REPLY = re.compile(rb"(\d+) ([a-z]+) ([\w+/=]*)\n")
FAULT = 1

# How often the progress is passed on, which is how often the command line redraws it.
POLL_SECONDS = 0.25
# How long a command or Java gets to stop. A study is whole even if Java is then killed.
STOP_SECONDS = 3
# How many of the lines that Java itself has printed are kept, to explain its end.
KEPT_LINES = 50


@dataclass(frozen=True)
class Finished:
    """What a command gave. ``wanted`` is not empty if it stopped for lack of a frame's columns."""

    code: int
    output: str
    messages: list[str]
    wanted: str


@dataclass(frozen=True)
class _Launch:
    """How Java is started. A call that needs it started otherwise gets a new process."""

    line: list[str]
    options: list[str | None]
    # The working folder and the environment, if a plugin may look at them. PCAL itself does not.
    surroundings: tuple[Path, dict[str, str]] | None

    @staticmethod
    def now(*, plugins: bool) -> _Launch:
        foreign = plugins or os.environ.get("CLASSPATH")
        return _Launch(
            _java.command(serving=True),
            [os.environ.get(name) for name in _java.OPTION_VARIABLES],
            (Path.cwd(), dict(os.environ)) if foreign else None,
        )

    def serves(self, wanted: _Launch) -> bool:
        alike = (self.line, self.options) == (wanted.line, wanted.options)
        return alike and wanted.surroundings in (None, self.surroundings)


@dataclass
class _Reply:
    """What has come so far for one command."""

    channels: defaultdict[str, bytearray] = field(default_factory=lambda: defaultdict(bytearray))
    started: threading.Event = field(default_factory=threading.Event)
    ended: threading.Event = field(default_factory=threading.Event)

    def text(self, channel: str) -> str:
        return self.channels[channel].decode("utf-8", "replace")


class _Java:
    """A running Java, which works on the commands of several threads at once.

    KeyboardInterrupt may strike the main thread in the middle of a message. So each command has a
    thread that writes its request and then takes turns with the others at reading replies. Between
    calls there is no thread, which keeps a fork safe.
    """

    def __init__(self, launch: _Launch) -> None:
        self.launch = launch
        self.users = 0
        self.retired = False
        self._served = False
        self._ids = itertools.count()
        self._replies: dict[str, _Reply] = {}
        self._printed: deque[str] = deque(maxlen=KEPT_LINES)
        self._writing = threading.Lock()
        self._reading = threading.Lock()
        try:
            self.process = subprocess.Popen(
                launch.line,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                # Elsewhere it would keep a folder of the user's from being deleted or unmounted.
                cwd=None if launch.surroundings else tempfile.gettempdir(),
                env=_java.environment(),
                # Ctrl-C in a terminal is for Python, which then cancels the command alone.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise PcalError(f"Cannot start {launch.line[0]}: {error.strerror}.") from None
        self._input = cast(io.FileIO, self.process.stdin)
        self._output = cast(io.FileIO, self.process.stdout)
        self._lines = io.BufferedReader(self._output)

    def run(self, arguments: Sequence[str], *, progress: bool) -> Finished | None:
        """Runs a command. Returns None if Java had ended between calls, and never took it up."""
        own = str(next(self._ids))
        reply = self._replies[own] = _Reply()
        try:
            threading.Thread(
                target=self._exchange, args=(["run", own, *arguments], reply), daemon=True
            ).start()
            self._wait(reply, progress=progress)
        except BaseException:
            self._cancel(own, reply)
            raise
        finally:
            del self._replies[own]
        if not reply.text("exit"):
            self.retired = True
            if self._served and not reply.text("start"):
                return None
            raise self._explain_end()
        self._served = True
        code = int(reply.text("exit"))
        # A fault may have left a class that failed to initialise, and that would fail for good.
        self.retired |= code == FAULT
        lines = reply.text("err").replace("\r\n", "\n").split("\n")
        messages = [message for each in lines if (message := each.rpartition("\r")[2])]
        return Finished(code, reply.text("out"), messages, reply.text("wants"))

    def stop(self) -> None:
        """Ends Java, as the end of its input does."""
        try:
            self._input.close()
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(STOP_SECONDS)
        finally:
            self._kill()
            self._output.close()

    def disown(self) -> None:
        """In a forked child, lets go of the parent's Java, which then ends with the parent."""
        self._input.close()
        self._output.close()
        self.process.returncode = 0

    def _kill(self) -> None:
        self.retired = True
        self.process.kill()
        self.process.wait()

    def _send(self, texts: Sequence[str]) -> None:
        encoded = (sized(text.encode("utf-8", "replace")) for text in texts)
        rest = memoryview(count(len(texts)) + b"".join(encoded))
        # If Java has ended, the reader finds out.
        with self._writing, suppress(OSError, ValueError):
            while rest:
                rest = rest[self._input.write(rest) :]

    def _exchange(self, request: Sequence[str], reply: _Reply) -> None:
        self._send(request)
        # The end of the output, or an error in reading it, leaves the reply without an exit code.
        with suppress(OSError, ValueError):
            while not reply.ended.is_set():
                with self._reading:
                    if reply.ended.is_set() or not self._read_line():
                        break
        reply.started.set()
        reply.ended.set()

    def _read_line(self) -> bool:
        """Passes one line on to its command. Returns False at the end of the output."""
        line = self._lines.readline()
        printed, *marked = line.rsplit(b"\0", 1)
        if printed.strip():
            self._printed.append(printed.decode("utf-8", "replace").rstrip())
        message = REPLY.fullmatch(marked[0]) if marked else None
        if message and (reply := self._replies.get(message[1].decode())):
            channel = message[2].decode()
            reply.channels[channel] += base64.b64decode(message[3])
            if channel == "start":
                reply.started.set()
            elif channel == "exit":
                reply.ended.set()
        return bool(line)

    def _wait(self, reply: _Reply, *, progress: bool) -> None:
        """Shows the latest progress, which is what follows a carriage return, until the end."""
        shown = ""
        try:
            while not reply.ended.wait(POLL_SECONDS):
                if self.process.poll() is not None:
                    # A plugin's own process may hold the pipe open after Java has gone.
                    reply.ended.wait(STOP_SECONDS)
                    return
                _, redrawn, bar = reply.text("err").rpartition("\r")
                if progress and redrawn and bar.strip() and "\n" not in bar and bar != shown:
                    print("\r" + bar.ljust(len(shown)), end="", file=sys.stderr, flush=True)
                    shown = bar
        finally:
            if shown:
                print("\r" + " " * len(shown) + "\r", end="", file=sys.stderr, flush=True)

    def _cancel(self, own: str, reply: _Reply) -> None:
        """Returns once a command can change nothing more, if need be by killing Java."""
        try:
            if reply.started.wait(STOP_SECONDS):
                self._send(["cancel", own])
                reply.ended.wait(STOP_SECONDS)
        finally:
            if not reply.ended.is_set():
                self._kill()

    def _explain_end(self) -> PcalError:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(STOP_SECONDS)
        self._kill()
        printed = "\n".join(self._printed)
        if self.process.returncode in (0, FAULT):
            _java.require_version(self.launch.line[0])
        if f"ClassNotFoundException: {_java.SERVER}" in printed:
            return PcalError(
                "The jars are of an older release than this package. Set PCAL_HOME to an archive "
                "of the same release, or unset it."
            )
        return PcalError(
            f"Java ended with code {self.process.returncode} before the call was done. A study is "
            "as it was before the call or after it, and the next call starts Java again."
            + (f" Java said:\n{printed}" if printed else "")
        )


# One Java, but for a retired one that still works on another thread's call.
_running: list[_Java] = []
_lock = threading.Lock()


def run(arguments: Sequence[str], *, progress: bool, plugins: bool) -> Finished:
    """Runs a command to its end. An interruption stops it, and is raised once it has stopped."""
    finished = None
    while finished is None:
        with _using(_Launch.now(plugins=plugins)) as java:
            finished = java.run(arguments, progress=progress)
    return finished


@contextmanager
def _using(launch: _Launch) -> Iterator[_Java]:
    with _lock:
        for each in _running:
            each.retired |= not each.launch.serves(launch) or each.process.poll() is not None
        _stop_retired()
        if not _running or _running[-1].retired:
            _running.append(_Java(launch))
        java = _running[-1]
        java.users += 1
    try:
        yield java
    finally:
        with _lock:
            java.users -= 1
            _stop_retired()


def _stop_retired() -> None:
    for java in [each for each in _running if each.retired and not each.users]:
        _running.remove(java)
        java.stop()


@atexit.register
def _stop_all() -> None:
    with _lock:
        while _running:
            _running.pop().stop()


def _disown_all() -> None:
    while _running:
        _running.pop().disown()
    _lock.release()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_disown_all
    )
