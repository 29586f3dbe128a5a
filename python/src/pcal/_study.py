"""A study in its folder."""

from __future__ import annotations

import json
import re
import secrets
import shutil
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pcal import _files, _flags, _frames, _keywords
from pcal._call import Call, R
from pcal._errors import InputError
from pcal._flags import takes
from pcal._frames import Column, Data, Library
from pcal._results import Estimate, Status

if TYPE_CHECKING:
    from typing_extensions import Unpack

# The log, and its snapshot. A kill may leave the first alone, and old studies have only the second.
STUDY_FILES = ("events.jsonl", "study.json")
TYPES_FILE = "frame-types.json"
OWN_COLUMNS = ("ask", "fill_in")

# An empty column for answers takes numbers and words alike in pandas, and words in polars.
ANSWER_DTYPE = {"pandas": "object", "polars": "String"}


class Study:
    """The study in a folder, which the command line can work on too.

    Everything is kept in the folder, so a new ``Study`` of the same path goes on where another
    left off, in this process or a later one.
    """

    def __init__(self, path: _keywords.File) -> None:
        self.path = Path(_flags.path(path))

    def __repr__(self) -> str:
        return f"Study({str(self.path)!r})"

    def __fspath__(self) -> str:
        return str(self.path)

    @takes(_keywords.Plan)
    def plan(self, table: Data | None = None, /, **keywords: Unpack[_keywords.Plan]) -> Status:
        """Draws the first wave from a table or, without one, a further wave or round.

        A frame is saved in the study's folder. A file stays where it is, and must not change.
        """
        with Call("plan", keywords, _keywords.Plan) as call:
            call.set("study", self.path)
            if keywords.get("escalate") is False:
                # A study that escalates goes on doing so unless it is told otherwise.
                call.set("no_escalate", True)
            if table is None:
                self._recall(call)
            elif self._files():
                raise InputError(
                    f"{self.path} holds a study already. For a further wave call plan without a "
                    "table; for a new study name another folder."
                )
            return self._run_keeping_frames(call, Status, table)

    @takes(_keywords.Worklist)
    def worklist(
        self, *, library: Library | None = None, **keywords: Unpack[_keywords.Worklist]
    ) -> Any:
        """Returns the rows whose answers are outstanding, with empty columns for those answers.

        If the study was planned on a frame, this is a frame of the same library whose columns have
        the same types. If it was planned on a file, the cells are text.
        """
        with self._call("status", keywords, _keywords.Worklist) as call:
            file = call.scratch / "worklist.csv"
            call.set("outstanding", file)
            call.result(Status)
            cells = _files.read_csv(file.read_bytes().decode("utf-8"))
        # The worklist adds an underscore to a column of the table that has one of its own names.
        types = {
            name + "_" * (name.lower() in OWN_COLUMNS): described
            for name, described in call.types.items()
        }
        asked = list(cells)
        answers = asked[max(i for i, n in enumerate(asked) if re.fullmatch("fill_in_*", n)) + 1 :]
        columns = [
            Column(name, [None] * len(texts), ANSWER_DTYPE)
            if name in answers
            else _files.typed(name, texts, types.get(name))
            for name, texts in cells.items()
        ]
        return _frames.put_together(columns, library or call.library)

    @takes(_keywords.Export)
    def export(self, **keywords: Unpack[_keywords.Export]) -> Status:
        """Writes the outstanding questions to the folder ``out``, as tasks for ``to``."""
        with self._call("export", keywords, _keywords.Export) as call:
            return call.result(Status)

    @takes(_keywords.Record)
    def record(self, answers: Data, /, *more: Data, **keywords: Unpack[_keywords.Record]) -> Status:
        """Checks and stores answers, all of them or none. A table needs the ids and the answers."""
        with self._call("record", keywords, _keywords.Record) as call:
            for table in (answers, *more):
                call.add(table)
            return call.result(Status)

    @takes(_keywords.Answers)
    def answers(
        self, *, library: Library | None = None, **keywords: Unpack[_keywords.Answers]
    ) -> Any:
        """Returns a row for each rater's answer or, if ``combined``, for each row of the table.

        As in a worklist, the columns that came from a frame have their types again.
        """
        with self._call("answers", keywords, _keywords.Answers) as call:
            cells = call.cells()
        types = call.types if keywords.get("combined") else {"id": call.types.get("id")}
        columns = [_files.restored(name, texts, types.get(name)) for name, texts in cells.items()]
        return _frames.put_together(columns, library or call.library)

    @takes(_keywords.Status)
    def status(self, **keywords: Unpack[_keywords.Status]) -> Status:
        """Says what is spent and which answers are outstanding."""
        with self._call("status", keywords, _keywords.Status) as call:
            return call.result(Status)

    @takes(_keywords.EstimateStudy)
    def estimate(self, **keywords: Unpack[_keywords.EstimateStudy]) -> Estimate:
        """Estimates from all answers so far. A model's keywords hold for this call alone.

        Raises RequirementError if an interval does not satisfy ``require``.
        """
        with self._call("estimate", keywords, _keywords.EstimateStudy) as call:
            if keywords.get("data") is None and not keywords.get("accept_changed_data"):
                return call.result(Estimate)
            # With either keyword the study remembers what is joined.
            return self._run_keeping_frames(call, Estimate)

    def _call(self, command: str, given: Any, keywords: type) -> Call:
        call = Call(command, given, keywords)
        call.add(self.path)
        self._recall(call)
        return call

    def _run_keeping_frames(self, call: Call, kind: type[R], table: Data | None = None) -> R:
        """Runs a call whose frames stay in the study's folder if the study goes on to read them."""
        # A folder of its own, so that two calls at once cannot overwrite each other's frames.
        frames = self.path / f"frames-{secrets.token_hex(4)}"
        new = [folder for folder in (self.path, *self.path.parents) if not folder.exists()]
        try:
            if table is not None:
                call.add(table, frames)
            call.save_tables(frames)
            return call.result(kind)
        finally:
            # Even an interrupted call, or one whose warning was raised, may have made the study.
            if self._uses(frames):
                described = {"library": call.library, "columns": call.types}
                (self.path / TYPES_FILE).write_text(json.dumps(described), encoding="ascii")
            else:
                shutil.rmtree(frames, ignore_errors=True)
                with suppress(OSError):
                    for folder in new:
                        folder.rmdir()

    def _files(self) -> list[Path]:
        return [file for name in STUDY_FILES if (file := self.path / name).exists()]

    def _uses(self, frames: Path) -> bool:
        name = frames.name.encode()
        return frames.exists() and any(name in file.read_bytes() for file in self._files())

    def _recall(self, call: Call) -> None:
        """Tells a call the library and the types of the study's frame, if it had one."""
        file = self.path / TYPES_FILE
        try:
            described = json.loads(file.read_bytes())
            call.library, call.types = described["library"], described["columns"]
        except (FileNotFoundError, NotADirectoryError):
            pass
        except (OSError, LookupError, TypeError, ValueError) as error:
            raise InputError(
                f"Cannot read {file} ({error}). Restore it, or delete it to get worklists as text."
            ) from None
