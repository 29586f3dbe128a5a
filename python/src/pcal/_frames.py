"""Takes pandas frames, polars frames and dicts of columns apart, and puts them together again."""

from __future__ import annotations

import importlib
import importlib.util
import math
import os
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Literal, Protocol

from pcal._errors import InputError, PcalError

Library = Literal["pandas", "polars", "dict"]

# A float holds every whole number up to this size.
EXACT_WHOLE = 2**53


class Frame(Protocol):
    """A pandas or polars frame."""

    @property
    def columns(self) -> Any: ...


Data = str | os.PathLike[str] | Frame | Mapping[str, Iterable[Any]]


@dataclass(frozen=True)
class Column:
    """One column as Python's values, with None or NaN for a blank.

    ``dtype`` describes, in JSON's types, the type that it had in its frame's library.
    """

    name: str
    values: Sequence[Any]
    dtype: Mapping[str, Any] = field(default_factory=dict)


def is_path(data: object) -> bool:
    return isinstance(data, str | os.PathLike)


def library_of(data: object) -> Library | None:
    """Returns the library that made a frame, or None for anything else."""
    modules = {kind.__module__.partition(".")[0] for kind in type(data).__mro__}
    if "pandas" in modules and hasattr(data, "columns"):
        return "pandas"
    if "polars" in modules and hasattr(data, "collect_schema"):
        return "polars"
    return None


class Table:
    """A frame's columns, each of which is converted only when it is asked for.

    A pandas index counts as columns where it has names.
    """

    def __init__(self, data: Any) -> None:
        self.library = library_of(data)
        self._series: Callable[[int], Any]
        if self.library == "pandas":
            index = [n for n in data.index.names if n is not None and n not in data.columns]
            names = [*index, *data.columns]
            self._series = lambda at: (
                data.index.get_level_values(index[at])
                if at < len(index)
                else data.iloc[:, at - len(index)]
            )
        elif self.library == "polars":
            # Once and whole, since a lazy frame may give its rows in another order each time.
            frame = data.collect() if hasattr(data, "collect") else data
            names, self._series = frame.columns, frame.to_series
        elif isinstance(data, Mapping):
            names, self._series = list(data), _aligned(data).__getitem__
        else:
            raise InputError(
                "The data must be a pandas or polars frame, a dict of columns or a path, "
                f"but is a {type(data).__name__}."
            )
        self.names = [str(name) for name in names]
        for name, count in Counter(self.names).items():
            if count > 1:
                raise InputError(
                    f"The frame has {count} columns named '{name}'. Rename all but one."
                )
        self.rows = len(self._series(0)) if names else 0
        if not self.rows:
            raise InputError("The frame has no rows.")

    def column(self, position: int, rows: int | None = None) -> Column:
        """Returns a column, or its first rows."""
        name, series = self.names[position], self._series(position)
        series = getattr(series, "iloc", series)[:rows]
        if hasattr(series, "isna"):
            return _of_pandas(name, series)
        if _library(series) == "polars":
            return _of_polars(name, series)
        return Column(name, series.tolist() if hasattr(series, "tolist") else series)

    def doubles(self, position: int) -> array[float] | None:
        """Returns a column as floats with NaN for blanks, if it has only numbers and loses none."""
        series = self._series(position)
        if isinstance(series, list):
            return _doubles_of_list(series)
        if _library(series) == "polars":
            return _doubles_of_list(series.to_list()) if series.dtype.is_numeric() else None
        kind = getattr(series.dtype, "kind", "O")
        if kind not in "fiu":
            return None
        if hasattr(series, "isna"):
            numbers = series.to_numpy(dtype="float64", na_value=math.nan)
        else:
            numbers = series.astype("float64")
            numbers = numbers.filled(math.nan) if hasattr(numbers, "filled") else numbers
        exact = kind == "f" or not (abs(numbers) >= EXACT_WHOLE).any()
        return array("d", numbers.tobytes()) if exact else None


def put_together(columns: Sequence[Column], library: Library | None) -> Any:
    """Returns a frame. With no library named, it is the first of them that is installed."""
    library = library or _installed()
    if library == "dict":
        return {column.name: list(column.values) for column in columns}
    if library not in ("pandas", "polars"):
        raise InputError(f"The library must be pandas, polars or dict, but is {library!r}.")
    try:
        module = importlib.import_module(library)
    except ImportError:
        raise PcalError(f"This needs {library}. Install it, or pass library='dict'.") from None
    series = _to_pandas if library == "pandas" else _to_polars
    return module.DataFrame({column.name: series(module, column) for column in columns})


def spell(number: Any) -> str:
    """Writes a number with every digit, and a whole one without a point: the id 7.0 is 7."""
    if isinstance(number, int):
        return str(number)
    value = float(number)
    whole = math.isfinite(value) and value.is_integer() and abs(value) <= EXACT_WHOLE
    return str(int(value)) if whole else repr(value)


def _installed() -> Library:
    choices: tuple[Library, ...] = ("pandas", "polars")
    return next((name for name in choices if importlib.util.find_spec(name)), "dict")


def _aligned(data: Mapping[Any, Any]) -> list[Any]:
    """Returns a dict's columns. Those of pandas are paired by their indexes, as pandas does."""
    columns = {name: _sized(name, values) for name, values in data.items()}
    indexes = [each.index for each in columns.values() if hasattr(each, "reindex_like")]
    if not all(index.equals(indexes[0]) for index in indexes):
        try:
            frame = importlib.import_module("pandas").DataFrame(columns)
        except (TypeError, ValueError) as error:
            raise InputError(
                f"The Series have different indexes, which pandas cannot align ({error}). Give "
                "them one index or, to pair them by position, pass each one's to_numpy()."
            ) from None
        return [series for _, series in frame.items()]
    for (before, first), (name, second) in pairwise(columns.items()):
        if len(first) != len(second):
            raise InputError(
                f"Column '{before}' has {len(first)} values, but '{name}' has {len(second)}. "
                "Give each row a value, or None."
            )
    return list(columns.values())


def _sized(name: object, values: Any) -> Any:
    """Returns a series or an array as it is, and any other values as a list."""
    if (
        isinstance(values, str | Mapping)
        or getattr(values, "ndim", 1) != 1
        or not isinstance(values, Iterable)
    ):
        raise InputError(f"Column '{name}' must be a list of values, or an array of one dimension.")
    if type(values) is list or hasattr(values, "isna") or _library(values) in ("polars", "numpy"):
        return values
    other: Any = values
    return other.tolist() if hasattr(other, "tolist") else list(other)


def _library(series: object) -> str:
    return type(series).__module__.partition(".")[0]


def _doubles_of_list(values: Sequence[Any]) -> array[float] | None:
    kinds = set(map(type, values))
    if not kinds <= {float, int, type(None)}:
        return None
    if int in kinds and any(type(v) is int and abs(v) > EXACT_WHOLE for v in values):
        return None
    return array("d", [math.nan if value is None else value for value in values])


def _of_pandas(name: str, series: Any) -> Column:
    dtype: dict[str, Any] = {"pandas": str(series.dtype)}
    if dtype["pandas"] == "category":
        dtype |= {
            "categories": series.dtype.categories.tolist(),
            "ordered": bool(series.dtype.ordered),
        }
    pairs = zip(series.astype(object).tolist(), series.isna().tolist(), strict=True)
    return Column(name, [None if blank else value for value, blank in pairs], dtype)


def _to_pandas(pandas: Any, column: Column) -> Any:
    dtype = column.dtype.get("pandas")
    if dtype == "category":
        dtype = pandas.CategoricalDtype(column.dtype["categories"], column.dtype["ordered"])
    try:
        return pandas.Series(column.values, dtype=dtype)
    except (TypeError, ValueError):
        # Another version of pandas stored the type, or a joined column has gained blanks.
        return pandas.Series(column.values)


def _of_polars(name: str, series: Any) -> Column:
    kind = series.dtype.base_type().__name__
    dtype: dict[str, Any] = {"polars": kind}
    if kind == "Enum":
        dtype |= {"categories": series.dtype.categories.to_list(), "ordered": True}
    elif kind == "Datetime":
        dtype["arguments"] = [series.dtype.time_unit, series.dtype.time_zone]
    elif kind == "Decimal":
        dtype["arguments"] = [series.dtype.precision, series.dtype.scale]
    return Column(name, series.to_list(), dtype)


def _to_polars(polars: Any, column: Column) -> Any:
    kind = column.dtype.get("polars")
    arguments = (
        [column.dtype["categories"]] if kind == "Enum" else column.dtype.get("arguments", [])
    )
    dtype = getattr(polars, kind)(*arguments) if kind else None
    return polars.Series(column.values, dtype=dtype, strict=False)
