"""One run of a command: frames go to files, and its exit code and warnings become Python's."""

from __future__ import annotations

import functools
import inspect
import json
import re
import tempfile
import warnings
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from pcal import _files, _flags, _frames, _keywords, _process, _transfer
from pcal._errors import InputError, PcalError, PcalWarning, RequirementError
from pcal._frames import Column, Library
from pcal._results import Estimate, Result
from pcal._transfer import Transfer

R = TypeVar("R", bound=Result)

BAD_INPUT = 2
REQUIREMENT_NOT_MET = 3
WARNING = "warning: "
REASON = re.compile(r"(?:error|not met): (.*)")


class Call:
    """Gathers a command's tables and flags. Its temporary files last until it is left."""

    def __init__(self, command: str, given: Mapping[str, Any], keywords: type) -> None:
        self._command = command
        self._signature = keywords
        self._keywords = _flags.checked(given, keywords)
        self._progress = self._keywords.pop("progress", True)
        self._positional: list[str] = []
        self._text: list[str] = []
        # What messages call each frame, by the path of its file.
        self._names: dict[str, str] = {}
        self._transfers: dict[str, Transfer] = {}
        self._scratch = tempfile.TemporaryDirectory(prefix="pcal-")
        self.scratch = Path(self._scratch.name).absolute()
        self.library: Library | None = None
        self.types: dict[str, dict[str, Any]] = {}

    def __enter__(self) -> Call:
        return self

    def __exit__(self, *raised: object) -> None:
        self._scratch.cleanup()

    def add(self, data: object, folder: Path | None = None) -> None:
        """Adds a path or a frame as the next argument. A frame is kept in a folder if given."""
        self._positional.append(self._file(data, folder, "the frame"))

    def set(self, keyword: str, value: object) -> None:
        """Adds a flag that the caller does not choose."""
        self._keywords[keyword] = value

    def save_tables(self, folder: Path | None = None) -> None:
        """Saves the frames that are given as keywords, and keeps them in a folder if given."""
        for keyword, given in self._keywords.items():
            if _flags.form_of(self._signature.__annotations__.get(keyword)) is _flags.Form.TABLE:
                several = given if isinstance(given, list | tuple) else [given]
                name = f"the frame '{keyword}'"
                self._keywords[keyword] = [self._file(each, folder, name) for each in several]

    def result(self, kind: type[R]) -> R:
        """Runs the command for its JSON."""
        finished = self._run("json")
        content = json.loads(finished.output)
        content["warnings"] = [self._reword(each) for each in content["warnings"]]
        provenance = content["provenance"]
        content["provenance"] = {name: self._reword(value) for name, value in provenance.items()}
        for report in content.get("reading", []):
            report["file"] = self._reword(report["file"])
        result = kind(content, self.library)
        _warn(result.warnings)
        if finished.code == REQUIREMENT_NOT_MET and isinstance(result, Estimate):
            raise RequirementError(self._reason(finished.messages), result)
        return result

    def cells(self) -> dict[str, list[str]]:
        """Runs the command for its CSV, in which every cell is as it was written."""
        finished = self._run("csv")
        _warn([m.removeprefix(WARNING) for m in finished.messages if m.startswith(WARNING)])
        return _files.read_csv(finished.output)

    def _file(self, data: Any, folder: Path | None, name: str) -> str:
        if _frames.is_path(data):
            return _flags.path(data)
        table = _frames.Table(data)
        self.library = self.library or table.library
        stem = (folder or self.scratch) / f"table-{len(self._names) + 1}"
        if folder or self._command == "record" or "read_as" in self._keywords:
            # A study keeps a format that any release reads, and a format that is named needs text.
            file = stem.with_suffix(".jsonl")
            columns = [table.column(position) for position in range(len(table.names))]
            if self._command == "record":
                columns = [_files.escaped(column) for column in columns]
            _files.write(columns, file)
        else:
            file = stem.with_suffix(_transfer.EXTENSION)
            transfer = self._transfers[file.name] = Transfer(table, file)
            columns = transfer.send(range(len(table.names)) if self._sends_all() else [])
        self._names[str(file)] = name
        self._describe(columns)
        return str(file)

    def _sends_all(self) -> bool:
        """Returns whether a frame goes whole, instead of with the columns that Java asks for."""
        # Each question is a run of its own, which would read a file that comes first once more.
        after_a_file = any(each not in self._names for each in self._positional)
        # Any column may show which items a history has labelled.
        return after_a_file or self._command == "table" or "history" in self._keywords

    def _describe(self, columns: Sequence[Column]) -> None:
        types = _files.describe(columns)
        self._text += _files.text_columns(columns, types)
        self.types = types | self.types

    def _run(self, output: str) -> _process.Finished:
        self._keywords["format"] = output
        self.save_tables()
        # The first argument of record is the study. A joined table is always told by its content.
        tables = self._positional[1:] if self._command == "record" else self._positional
        if tables and all(table in self._names for table in tables):
            # A frame is no tool's log, whatever its columns are called.
            binary = tables[0].endswith(_transfer.EXTENSION)
            self._keywords.setdefault("read_as", "frame" if binary else "json")
        requests = _requests_of(self._shape())
        for request in requests[:]:
            self._send(request)
        while (finished := self._run_once()).wanted:
            self._send(finished.wanted)
            requests.append(finished.wanted)
        if finished.code == BAD_INPUT:
            raise InputError(self._reason(finished.messages))
        if finished.code not in (0, REQUIREMENT_NOT_MET):
            raise PcalError("\n".join(finished.messages).removeprefix("error: "))
        return finished

    def _shape(self) -> Hashable:
        """Returns all that decides which columns Java asks for."""
        flags = _flags.flags(self._keywords, self._signature)
        return (
            self._command,
            *(flag.replace(str(self.scratch), "") for flag in flags),
            *((file, transfer.names) for file, transfer in self._transfers.items()),
        )

    def _send(self, request: str) -> None:
        *lines, file = request.split("\n")
        needed, optional = ([int(at) for at in line.split()] for line in lines)
        self._describe(self._transfers[file].send(needed, optional))

    def _run_once(self) -> _process.Finished:
        codes = {name for name, described in self.types.items() if described["codes"]}
        dtypes = {name: described["dtype"] for name, described in self.types.items()}
        orders = {name: each["categories"] for name, each in dtypes.items() if each.get("ordered")}
        keywords = _flags.with_orders(_flags.with_factors(self._keywords, codes), orders)
        flags = _flags.flags(keywords, self._signature)
        flags += _flags.flags({"text": self._text}, _keywords.Reading)
        return _process.run(
            [self._command, *self._positional, *flags],
            progress=self._progress,
            plugins=bool(self._keywords.get("plugin")),
        )

    def _reason(self, messages: Sequence[str]) -> str:
        errors = [match[1] for each in messages if (match := REASON.fullmatch(each))]
        others = [each for each in messages if not each.startswith(WARNING)]
        return self._reword(" ".join(errors or others))

    def _reword(self, message: str) -> str:
        """Speaks of a frame and its rows, since the caller never saw the file and its lines."""
        for file, name in self._names.items():
            short = Path(file).name
            path = rf"(?<![\w/\\]){re.escape(short)}"
            message = message.replace(file, short)
            message = re.sub(
                rf"(?:line|row) (\d+) of {path}", rf"row \1 (counting from 1) of {name}", message
            )
            message = re.sub(rf"^{path}(?= [a-z])", name.capitalize(), message)
            message = re.sub(path, name, message)
        return message


@functools.lru_cache(maxsize=32)
def _requests_of(shape: Hashable) -> list[str]:
    """Returns the list in which Java's requests for columns are kept, for the next such call."""
    return []


def _warn(sentences: Sequence[str]) -> None:
    """Warns at the caller's own line."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for sentence in sentences:
        warnings.warn(sentence, PcalWarning, stacklevel=level)
