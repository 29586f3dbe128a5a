"""Takes pandas frames, polars frames and dicts of columns apart, and puts them together again."""

from __future__ import annotations

import importlib
import importlib.util
import math
import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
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


def take_apart(data: Any) -> list[Column]:
    """Returns a frame's columns. A pandas index counts as columns where it has names."""
    library = library_of(data)
    if library == "pandas":
        named = [name for name in data.index.names if name is not None and name not in data.columns]
        columns = [_of_pandas(name, data.index.get_level_values(name)) for name in named]
        columns += [_of_pandas(name, series) for name, series in data.items()]
    elif library == "polars":
        columns = [_of_polars(series) for series in data.lazy().collect().get_columns()]
    elif isinstance(data, Mapping):
        columns = [_of_values(name, values) for name, values in data.items()]
    else:
        raise InputError(
            "The data must be a pandas or polars frame, a dict of columns or a path, "
            f"but is a {type(data).__name__}."
        )
    _require_rectangle(columns)
    return columns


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


def _require_rectangle(columns: Sequence[Column]) -> None:
    for name, count in Counter(column.name for column in columns).items():
        if count > 1:
            raise InputError(f"The frame has {count} columns named '{name}'. Rename all but one.")
    if not columns or not any(column.values for column in columns):
        raise InputError("The frame has no rows.")
    first = columns[0]
    for column in columns:
        if len(column.values) != len(first.values):
            raise InputError(
                f"Column '{first.name}' has {len(first.values)} values, but '{column.name}' has "
                f"{len(column.values)}. Give each row a value, or None."
            )


def _of_values(name: object, values: Any) -> Column:
    if (
        isinstance(values, str | Mapping)
        or getattr(values, "ndim", 1) != 1
        or not isinstance(values, Iterable)
    ):
        raise InputError(f"Column '{name}' must be a list of values, or an array of one dimension.")
    if hasattr(values, "isna"):
        return _of_pandas(name, values)
    array: Any = values
    return Column(str(name), array.tolist() if hasattr(array, "tolist") else list(array))


def _of_pandas(name: object, series: Any) -> Column:
    dtype: dict[str, Any] = {"pandas": str(series.dtype)}
    if dtype["pandas"] == "category":
        dtype |= {
            "categories": series.dtype.categories.tolist(),
            "ordered": bool(series.dtype.ordered),
        }
    pairs = zip(series.astype(object).tolist(), series.isna().tolist(), strict=True)
    return Column(str(name), [None if blank else value for value, blank in pairs], dtype)


def _to_pandas(pandas: Any, column: Column) -> Any:
    dtype = column.dtype.get("pandas")
    if dtype == "category":
        dtype = pandas.CategoricalDtype(column.dtype["categories"], column.dtype["ordered"])
    try:
        return pandas.Series(column.values, dtype=dtype)
    except (TypeError, ValueError):
        # Another version of pandas stored the type, or a joined column has gained blanks.
        return pandas.Series(column.values)


def _of_polars(series: Any) -> Column:
    kind = series.dtype.base_type().__name__
    dtype: dict[str, Any] = {"polars": kind}
    if kind == "Enum":
        dtype["categories"] = series.dtype.categories.to_list()
    elif kind == "Datetime":
        dtype["arguments"] = [series.dtype.time_unit, series.dtype.time_zone]
    elif kind == "Decimal":
        dtype["arguments"] = [series.dtype.precision, series.dtype.scale]
    return Column(series.name, series.to_list(), dtype)


def _to_polars(polars: Any, column: Column) -> Any:
    kind = column.dtype.get("polars")
    arguments = (
        [column.dtype["categories"]] if kind == "Enum" else column.dtype.get("arguments", [])
    )
    dtype = getattr(polars, kind)(*arguments) if kind else None
    return polars.Series(column.values, dtype=dtype, strict=False)
