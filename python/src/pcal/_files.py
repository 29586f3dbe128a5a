"""Writes frames as JSON Lines, in which a cell keeps its type, and reads worklists back."""

from __future__ import annotations

import csv
import datetime
import decimal
import io
import json
import math
import re
import unicodedata
import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

from pcal._errors import InputError
from pcal._frames import Column, spell

# The command line's limit on a cell, in characters.
LONGEST_CELL = 1_000_000

# A column of these words alone is left to be read as 1 and 0 where a number is wanted.
YES_AND_NO = ({"yes", "no"}, {"true", "false"})

# The command line puts an apostrophe before a cell that a spreadsheet would calculate.
ESCAPED = re.compile(r"'(?=['\x00- ]*[=+\-@])")

# What the command line drops from the ends of a cell.
PADDING = re.compile(r"\A[\s\x00-\x20\u200b\ufeff]+|[\s\x00-\x20\u200b\ufeff]+\Z")
# Text longer than this is no id, and a worklist shows it without that padding.
LONGEST_ID = 200

# A number as JSON writes it, which 007 is not.
NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")

# How each type of value is read back from its text. A bool is an int, and a datetime is a date.
KINDS: Mapping[str, tuple[type | tuple[type, ...], Callable[[str], Any]]] = {
    "bool": (bool, lambda text: ["false", "true", "0", "1"].index(text.lower()) % 2 == 1),
    "int": (int, int),
    "float": ((int, float), float),
    "decimal": (decimal.Decimal, decimal.Decimal),
    "datetime": (datetime.datetime, datetime.datetime.fromisoformat),
    "date": (datetime.date, datetime.date.fromisoformat),
    "uuid": (uuid.UUID, uuid.UUID),
    "text": (str, str),
}


def write(columns: Sequence[Column], file: Path) -> None:
    """Writes one object for each row."""
    keys = (json.dumps(column.name).replace("%", "%%") for column in columns)
    row = "{" + ",".join(f"{key}:%s" for key in keys) + "}\n"
    with created(file) as out:
        rows = zip(*map(json_cells, columns), strict=True)
        out.writelines((row % each).encode("ascii") for each in rows)


def json_cells(column: Column) -> Iterator[str]:
    """Returns each of a column's values as JSON in ASCII."""
    return map(_category if _is_category(column) else _json, column.values)


@contextmanager
def created(file: Path) -> Iterator[BinaryIO]:
    """Opens a new file, and words what the system refuses."""
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        with file.open("wb") as out:
            yield out
    except OSError as error:
        raise InputError(f"Cannot write {file}: {error.strerror}.") from None


def text_columns(columns: Sequence[Column], types: Mapping[str, Any]) -> list[str]:
    """Returns the columns that the frame holds as text, in which NA and 007 are what they say."""
    return [
        column.name
        for column in columns
        if (_is_category(column) or types[column.name]["kind"] == "text")
        and not _is_yes_or_no(column)
    ]


def describe(columns: Sequence[Column]) -> dict[str, dict[str, Any]]:
    """Returns what text cannot show of each column: its type, and whether its numbers are names."""
    types = {}
    for column in columns:
        kind = _kind(column)
        dtype = dict(column.dtype) if kind else {}
        if "categories" in dtype:
            dtype["categories"] = [_cell_text(value) for value in dtype["categories"]]
        types[column.name] = {
            "kind": kind,
            "dtype": dtype,
            "codes": _holds_codes(column, kind),
            "originals": _originals(column.values) if kind == "text" else {},
        }
    return types


def is_scalar(value: Any) -> bool:
    """Returns whether a value is a blank or of one of the KINDS."""
    return value is None or any(isinstance(_plain(value), types) for types, _ in KINDS.values())


def escaped(column: Column) -> Column:
    """Returns a column of answers such that record, which takes apostrophes off, restores it."""
    values = [f"'{v}" if isinstance(v, str) and ESCAPED.match(v) else v for v in column.values]
    return Column(column.name, values, column.dtype)


def read_csv(text: str) -> dict[str, list[str]]:
    """Returns the cells of a table that the command line wrote, by column."""
    limit = csv.field_size_limit(max(csv.field_size_limit(), 2 * LONGEST_CELL))
    try:
        header, *rows = csv.reader(io.StringIO(text.removeprefix("\ufeff"), newline=""))
    finally:
        csv.field_size_limit(limit)
    return {
        _unescape(name): [_unescape(row[i]) if row else "" for row in rows]
        for i, name in enumerate(header)
    }


def typed(name: str, cells: Sequence[str], described: Mapping[str, Any] | None) -> Column:
    """Returns a column in the type that was described for it, or else as text."""
    if described and described["kind"]:
        parse = KINDS[described["kind"]][1]
        cells = [described["originals"].get(cell, cell) for cell in cells]
        dtype = dict(described["dtype"])
        if "categories" in dtype:
            dtype["categories"] = [parse(text) for text in dtype["categories"]]
        if str(dtype.get("pandas")).startswith("datetime64"):
            parse = str  # pandas reads nanoseconds, which Python's datetime would drop.
        return Column(name, [parse(cell) if cell else None for cell in cells], dtype)
    return Column(name, [cell or None for cell in cells])


def restored(name: str, cells: Sequence[str], described: Mapping[str, Any] | None) -> Column:
    """As typed, for a column that may hold answers. If they do not fit, numbers are numbers."""
    if described and described["kind"]:
        # An answer may be unlike the frame's own, as the mean of two integers is, or a new class.
        with suppress(ValueError, ArithmeticError):
            column = typed(name, cells, described)
            if {*column.values} - {None} <= {*column.dtype.get("categories", column.values)}:
                return column
    numeric = all(NUMBER.fullmatch(cell) for cell in cells if cell)
    return Column(name, [(json.loads(c) if numeric else c) if c else None for c in cells])


def _unescape(cell: str) -> str:
    return cell[1:] if ESCAPED.match(cell) else cell


def _originals(texts: Sequence[Any]) -> dict[str, str]:
    """Maps each text that the command line trims or composes to what it was, if only one was."""
    distinct = {text for text in texts if isinstance(text, str) and len(text) <= LONGEST_ID}
    found: dict[str, list[str]] = {}
    for text in distinct:
        if not (text.isascii() and text.isprintable() and text == text.strip()):
            found.setdefault(unicodedata.normalize("NFC", PADDING.sub("", text)), []).append(text)
    return {read: was[0] for read, was in found.items() if len(was) == 1 and read not in distinct}


def _holds_codes(column: Column, kind: str | None) -> bool:
    """Returns whether a column is a category that the command line would take for numbers."""
    if kind == "text":
        return all(_is_blank(v) or re.fullmatch(r"[-+]?\d*", v.strip()) for v in set(column.values))
    return _is_category(column) and kind != "bool"


def _is_category(column: Column) -> bool:
    return "categories" in column.dtype


def _is_yes_or_no(column: Column) -> bool:
    distinct = list(islice((v for v in set(column.values) if not _is_blank(v)), 3))
    folded = {_cell_text(value).lower() for value in distinct}
    return len(folded) == len(distinct) and any(folded <= pair for pair in YES_AND_NO)


def _kind(column: Column) -> str | None:
    """Returns the one kind of a column's values, or None if it has none or several."""
    # NaN, a blank, is the one value that differs from itself.
    samples = {
        type(v): v for v in column.values if v is not None and (type(v) is not float or v == v)
    }.values()
    found = [_plain(value) for value in samples]
    fitting = (k for k, (types, _) in KINDS.items() if all(isinstance(v, types) for v in found))
    return next(fitting, None) if found else None


def _is_blank(value: Any) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))


def _plain(value: Any) -> Any:
    """Returns a NumPy scalar or array as Python's own."""
    return value.tolist() if hasattr(value, "tolist") else value


def _category(value: Any) -> str:
    return "null" if _is_blank(value) else json.dumps(_cell_text(value))


def _json(value: Any) -> str:
    # The commonest cells come first, since a large frame has millions.
    if type(value) is float and math.isfinite(value):
        return spell(value) if value.is_integer() else repr(value)
    if type(value) is str:
        return json.dumps(value)
    value = _plain(value)
    if _is_blank(value):
        return "null"
    if isinstance(value, bool) or (isinstance(value, float) and math.isinf(value)):
        return json.dumps(value)
    if isinstance(value, int | float):
        return spell(value)
    if isinstance(value, decimal.Decimal):
        return format(value, "f") if value.is_finite() else _json(float(value))
    return json.dumps(_cell_text(value))


def _cell_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool | list | tuple | dict):
        return json.dumps(value, default=str, ensure_ascii=False)
    if isinstance(value, int | float):
        return spell(value)
    if isinstance(value, bytes):
        return value.hex()
    return value.isoformat() if isinstance(value, datetime.date) else str(value)
