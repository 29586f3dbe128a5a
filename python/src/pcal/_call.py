"""One run of a command: frames go to files, and its exit code and warnings become Python's."""

from __future__ import annotations

import inspect
import json
import re
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from pcal import _files, _flags, _frames, _java
from pcal._errors import InputError, PcalError, PcalWarning, RequirementError
from pcal._frames import Library
from pcal._results import Estimate, Result

R = TypeVar("R", bound=Result)

BAD_INPUT = 2
REQUIREMENT_NOT_MET = 3
REASON = re.compile(r"(?:error|not met): (.*)")


class Call:
    """Gathers a command's tables and flags. Its temporary files last until it is left."""

    def __init__(self, command: str, given: Mapping[str, Any], keywords: type) -> None:
        self._command = command
        self._keywords = _flags.checked(given, keywords)
        self._progress = self._keywords.pop("progress", True)
        self._positional: list[str] = []
        self._text: list[str] = []
        self._names: dict[str, str] = {}
        self._scratch = tempfile.TemporaryDirectory(prefix="pcal-")
        self.scratch = Path(self._scratch.name)
        self.library: Library | None = None
        self.types: dict[str, dict[str, Any]] = {}

    def __enter__(self) -> Call:
        return self

    def __exit__(self, *raised: object) -> None:
        self._scratch.cleanup()

    def add(self, data: object, folder: Path | None = None) -> None:
        """Adds a path or a frame as the next argument. A frame is saved, in a folder if given."""
        self._positional.append(self._file(data, folder, "the frame"))

    def set(self, keyword: str, value: object) -> None:
        """Adds a flag that the caller does not choose."""
        self._keywords[keyword] = value

    def save_joins(self, folder: Path | None = None) -> None:
        """Saves the frames among the tables to join, in a folder if given."""
        joins = self._keywords.get("join", [])
        several = joins if isinstance(joins, list | tuple) else [joins]
        self._keywords["join"] = [self._file(each, folder, "the frame 'join'") for each in several]

    def result(self, kind: type[R]) -> R:
        """Runs the command for its JSON."""
        finished = self._run()
        content = json.loads(finished.output)
        content["warnings"] = [self._reword(each) for each in content["warnings"]]
        provenance = content["provenance"]
        content["provenance"] = {name: self._reword(value) for name, value in provenance.items()}
        result = kind(content, self.library)
        _warn(result.warnings)
        if finished.code == REQUIREMENT_NOT_MET and isinstance(result, Estimate):
            raise RequirementError(self._reason(finished.messages), result)
        return result

    def _file(self, data: Any, folder: Path | None, name: str) -> str:
        if _frames.is_path(data):
            return _flags.path(data)
        columns = _frames.take_apart(data)
        if self._command == "record":
            columns = [_files.escaped(column) for column in columns]
        number = len(self._names) + 1
        file = (folder or self.scratch) / f"table-{number}.jsonl"
        self._names[str(file)] = name
        _files.write(columns, file)
        types = _files.describe(columns)
        self._text += _files.text_columns(columns, types)
        self.library = self.library or _frames.library_of(data)
        self.types = types | self.types
        return str(file)

    def _run(self) -> _java.Finished:
        self.save_joins()
        # The first argument of record is the study. A joined table is always told by its content.
        tables = self._positional[1:] if self._command == "record" else self._positional
        if tables and all(table in self._names for table in tables):
            # A frame is no tool's log, whatever its columns are called.
            self._keywords.setdefault("read_as", "json")
        codes = {name for name, described in self.types.items() if described["codes"]}
        flags = _flags.flags(_flags.with_factors(self._keywords, codes))
        flags += _flags.flags({"text": self._text, "format": "json"})
        finished = _java.run([self._command, *self._positional, *flags], progress=self._progress)
        if finished.code == BAD_INPUT:
            raise InputError(self._reason(finished.messages))
        if finished.code not in (0, REQUIREMENT_NOT_MET):
            lines = "\n".join(finished.messages).removeprefix("error: ")
            raise PcalError(lines or f"Java ended with code {finished.code} and no message.")
        return finished

    def _reason(self, messages: Sequence[str]) -> str:
        errors = [match[1] for each in messages if (match := REASON.fullmatch(each))]
        others = [each for each in messages if not each.startswith("warning: ")]
        return self._reword(" ".join(errors or others))

    def _reword(self, message: str) -> str:
        """Speaks of a frame and its rows, since the caller never saw the file and its lines."""
        for file, name in self._names.items():
            path = rf"(?:{re.escape(file)}|(?<![\w/\\]){re.escape(Path(file).name)})"
            message = re.sub(
                rf"line (\d+) of {path}", rf"row \1 (counting from 1) of {name}", message
            )
            message = re.sub(rf"^{path}(?= [a-z])", name.capitalize(), message)
            message = re.sub(path, name, message)
        return message


def _warn(sentences: Sequence[str]) -> None:
    """Warns at the caller's own line."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for sentence in sentences:
        warnings.warn(sentence, PcalWarning, stacklevel=level)
