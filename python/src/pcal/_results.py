"""What the commands return: their JSON, as frames and for a notebook's display."""

from __future__ import annotations

import copy
import html
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pcal import _frames
from pcal._errors import InputError
from pcal._frames import Column, Library

# A display shows this many rows, as pandas' does.
SHOWN_ROWS = 60
MATRICES = ("covariance", "confusion")
FLOATS = {"pandas": "float64", "polars": "Float64"}


class Result:
    """A command's result. Its tables, and their columns, are named by the JSON's keys."""

    def __init__(self, content: Mapping[str, Any], library: Library | None = None) -> None:
        self._content = content
        self._library = library

    @property
    def answer(self) -> str:
        """The result in one sentence."""
        return str(self._content["answer"])

    @property
    def warnings(self) -> list[str]:
        """The reasons for doubt, each of which was also issued as a PcalWarning."""
        return list(self._content["warnings"])

    @property
    def provenance(self) -> dict[str, str]:
        """The settings with their defaults, the counts of rows and the versions."""
        return dict(self._content["provenance"])

    @property
    def reading(self) -> list[dict[str, Any]]:
        """The records of the files that were left out, blanked or found twice, by cause."""
        return copy.deepcopy(self._content.get("reading", []))

    @property
    def tables(self) -> list[str]:
        """The names that ``to_frame`` takes, the main table's first."""
        return [
            key
            for key, rows in self._content.items()
            if key != "warnings"
            and isinstance(rows, list)
            and all(isinstance(r, dict) for r in rows)
        ]

    def to_dict(self) -> dict[str, Any]:
        """Returns all of the command's JSON."""
        return copy.deepcopy(dict(self._content))

    def to_frame(self, table: str | None = None, *, library: Library | None = None) -> Any:
        """Returns the main table, or a named one.

        The frame is of the data's library unless another is named. Data from a file gives pandas,
        or polars if only that is installed, or else a dict of lists.
        """
        return _frames.put_together(
            self._columns(table or self.tables[0]), library or self._library
        )

    def __repr__(self) -> str:
        rows, rest = self._shown()
        widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.rjust, row, widths)) for row in rows]
        return "\n".join([self.answer, "", *lines, *rest])

    def _repr_html_(self) -> str:
        rows, rest = self._shown()
        lines = [
            "<tr>" + "".join(_element("td" if i else "th", cell) for cell in row) + "</tr>"
            for i, row in enumerate(rows)
        ]
        # The class keeps a notebook from typesetting what stands between two dollar signs.
        return "\n".join(
            [
                '<div class="tex2jax_ignore mathjax_ignore">',
                f"<p>{_element('strong', self.answer)}</p>",
                '<table class="dataframe">',
                *lines,
                "</table>",
                *(_element("p", line) for line in rest),
                "</div>",
            ]
        )

    def _columns(self, table: str) -> list[Column]:
        if table not in self.tables:
            raise InputError(f"This result has no table {table}. It has: {', '.join(self.tables)}.")
        rows = self._content[table]
        keys = dict.fromkeys(key for row in rows for key in row)
        return [_column(key, [row.get(key) for row in rows]) for key in keys]

    def _shown(self) -> tuple[list[list[str]], list[str]]:
        """Returns the first rows of the main table under its header, and the lines below it."""
        columns = self._columns(self.tables[0])
        cells = [[c.name, *map(_brief, c.values[:SHOWN_ROWS])] for c in columns]
        more = len(self._content[self.tables[0]]) - SHOWN_ROWS
        rest = [f"... and {more} more rows, in to_frame()."] if more > 0 else []
        rows = [list(row) for row in zip(*cells, strict=True)]
        return rows, rest + [f"Warning: {warning}" for warning in self.warnings]


@dataclass(frozen=True)
class Coefficient:
    """A coefficient or a contrast. A figure that it lacks, such as an interval's end, is NaN."""

    name: str
    estimate: float
    std_error: float
    lower: float
    upper: float
    p_value: float


class Estimate(Result):
    """Estimates with their intervals. ``estimate["x"]`` is the coefficient x."""

    @property
    def coefficients(self) -> list[Coefficient]:
        """The coefficients, and then the contrasts."""
        keys = ("estimate", "stdError", "lower", "upper", "pValue")
        return [
            Coefficient(row["name"], *(_number(row[key]) for key in keys))
            for row in self._content["coefficients"]
        ]

    @property
    def covariance(self) -> list[list[float]] | None:
        """The estimates' covariance in the coefficients' order, or None past 1,000 of them."""
        rows = self._content.get("covariance")
        return None if rows is None else [[_number(value) for value in row] for row in rows]

    @property
    def level(self) -> float:
        """The confidence level."""
        return float(self._content["level"])

    @property
    def labels(self) -> int:
        """The number of labelled rows that entered."""
        return int(self._content["labels"])

    @property
    def effective_labels(self) -> float:
        """The number of uniformly drawn labels that would be as precise alone, for the focus."""
        return _number(self._content["effectiveLabels"])

    @property
    def contributions(self) -> dict[str, float]:
        """The share of the variance that the predictions, and then each tier, remove."""
        return {name: _number(share) for name, share in self._content["contributions"].items()}

    @property
    def sources(self) -> dict[str, float]:
        """The same share for each prediction, feature and history, given the others."""
        return {each["name"]: _number(each["share"]) for each in self._content["sources"]}

    @property
    def tables(self) -> list[str]:
        return super().tables + [name for name in MATRICES if self._content.get(name)]

    def __getitem__(self, name: str) -> Coefficient:
        by_name = {coefficient.name: coefficient for coefficient in self.coefficients}
        if name not in by_name:
            raise KeyError(f"There is no coefficient {name}. There are: {', '.join(by_name)}.")
        return by_name[name]

    def _columns(self, table: str) -> list[Column]:
        matrix = self._content.get(table)
        if table not in MATRICES or not matrix:
            return super()._columns(table)
        if table == "confusion":
            cells = zip(matrix["chosen"], zip(*matrix["shares"], strict=True), strict=True)
            return [Column("true class", matrix["classes"]), *(_column(*each) for each in cells)]
        # The covariance is symmetric, so its rows serve as its columns.
        return [_column(c.name, row) for c, row in zip(self.coefficients, matrix, strict=True)]


class Status(Result):
    """Where a study stands. Its table counts the rows by the deepest answer asked of them."""

    @property
    def waves(self) -> int:
        """The number of waves."""
        return int(self._content["waves"])

    @property
    def budget(self) -> float:
        """The sum of the waves' budgets."""
        return float(self._content["budget"])

    @property
    def spent(self) -> float:
        """The price of all that was asked for."""
        return float(self._content["spent"])

    @property
    def remaining(self) -> float:
        """The part of the budget that no wave has spent."""
        return float(self._content["remaining"])

    @property
    def outstanding(self) -> int:
        """The number of rows that lack an answer that was asked for."""
        return int(self._content["outstanding"])

    @property
    def next(self) -> str:
        """What to do now: "record" answers, "plan" a further round or wave, or "estimate"."""
        return str(self._content["next"])


def _column(name: str, values: Sequence[Any]) -> Column:
    """Keeps a column of numbers one of floats, even if all of them are null."""
    floats = all(value is None or isinstance(value, float) for value in values)
    return Column(name, values, FLOATS if floats else {})


def _number(value: float | None) -> float:
    return math.nan if value is None else float(value)


def _brief(value: object) -> str:
    text = "-" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)
    return "".join(character if character.isprintable() else " " for character in text)


def _element(tag: str, text: str) -> str:
    return f"<{tag}>{html.escape(text)}</{tag}>"
