"""Hands a frame to Java for one call. pcal-cli's FrameFormat reads it, and describes the layout."""

from __future__ import annotations

import struct
import sys
from array import array
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from pcal import _files
from pcal._frames import Column, Table

EXTENSION = ".frame"
MAGIC = b"\1PCAL frame\n"
WITHHELD, DOUBLES, JSON = b"-", b"d", b"j"

# Java holds one block at a time, of about this many cells and at most this many rows.
BLOCK_CELLS = 1_000_000
BLOCK_ROWS = 1_000


class Transfer:
    """A file with all of a frame's names, and the cells of the columns that Java has asked for."""

    def __init__(self, table: Table, file: Path) -> None:
        self._table = table
        self._file = file
        self._sent: dict[int, array[float] | Column] = {}

    def send(self, positions: Iterable[int]) -> list[Column]:
        """Writes the file with some more columns. Returns those of them that are not numbers."""
        added = {at: self._table.doubles(at) or self._table.column(at) for at in positions}
        self._sent |= added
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
        return [cells for cells in added.values() if isinstance(cells, Column)]

    def _encoding(self, position: int) -> bytes:
        cells = self._sent.get(position)
        return WITHHELD if cells is None else JSON if isinstance(cells, Column) else DOUBLES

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


def count(number: int) -> bytes:
    """Returns a number as Java's DataInput reads an int."""
    return struct.pack(">i", number)


def sized(content: bytes) -> bytes:
    """Returns some bytes after their count."""
    return count(len(content)) + content
