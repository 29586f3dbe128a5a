"""Hands a frame to Java for one call. pcal-cli's FrameFormat reads it, and describes the layout."""

from __future__ import annotations

import struct
import sys
from array import array
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from pcal import _files
from pcal._frames import Column, Table

EXTENSION = ".frame"
MAGIC = b"\1PCAL frame\n"
WITHHELD, DECLINED, DOUBLES, JSON = b"?", b"-", b"d", b"j"

# Java holds one block at a time, of about this many cells and at most this many rows.
BLOCK_CELLS = 1_000_000
BLOCK_ROWS = 1_000

# A column that no model uses is declined if its first cells are longer on average than a name.
SAMPLED_CELLS = 100
LONGEST_NAME = 100


class Transfer:
    """A file with all of a frame's names, and the cells of the columns that Java has asked for."""

    def __init__(self, table: Table, file: Path) -> None:
        self.names = tuple(table.names)
        self._table = table
        self._file = file
        self._sent: dict[int, array[float] | Column] = {}
        self._declined: set[int] = set()

    def send(self, needed: Sequence[int], optional: Sequence[int] = ()) -> list[Column]:
        """Writes the file with some more columns. Returns the needed ones that are not numbers.

        An optional one only serves to test whether the labels are a random sample. It is declined
        if it holds long text or objects, which that test would pass over.
        """
        for at in optional:
            if not _are_brief(self._table.column(at, SAMPLED_CELLS).values):
                self._declined.add(at)
        for at in {*needed} | ({*optional} - self._declined):
            self._sent[at] = self._table.doubles(at) or self._table.column(at)
        self._write()
        return [cells for at in needed if isinstance(cells := self._sent[at], Column)]

    def _write(self) -> None:
        sent = [self._sent[at] for at in sorted(self._sent)]
        size = max(1, min(BLOCK_ROWS, BLOCK_CELLS // max(1, len(sent))))
        blocks = [self._blocks(cells, size) for cells in sent]
        with _files.created(self._file) as out:
            out.write(MAGIC + count(len(self._table.names)))
            for at, name in enumerate(self._table.names):
                out.write(sized(name.encode("utf-8", "replace")) + self._encoding(at))
            for start in range(0, self._table.rows, size):
                out.write(count(min(size, self._table.rows - start)))
                out.writelines(sized(next(column)) for column in blocks)
            out.write(count(0))

    def _encoding(self, position: int) -> bytes:
        cells = self._sent.get(position)
        if cells is None:
            return DECLINED if position in self._declined else WITHHELD
        return JSON if isinstance(cells, Column) else DOUBLES

    def _blocks(self, cells: array[float] | Column, size: int) -> Iterator[bytes]:
        if isinstance(cells, Column):
            texts = _files.json_cells(cells)
            while True:
                yield f"[{','.join(islice(texts, size))}]".encode("ascii")
        for start in range(0, len(cells), size):
            block = cells[start : start + size]
            if sys.byteorder == "big":
                block.byteswap()
            yield block.tobytes()


def _are_brief(values: Sequence[Any]) -> bool:
    length = sum(len(value) for value in values if isinstance(value, str))
    return length <= LONGEST_NAME * len(values) and all(map(_files.is_scalar, values))


def count(number: int) -> bytes:
    """Returns a number as Java's DataInput reads an int."""
    return struct.pack(">i", number)


def sized(content: bytes) -> bytes:
    """Returns some bytes after their count."""
    return count(len(content)) + content
