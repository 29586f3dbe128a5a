"""Turns keywords into the command line's flags."""

from __future__ import annotations

import difflib
import enum
import inspect
import numbers
import os
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar, get_args

from pcal._errors import InputError
from pcal._frames import spell

Function = TypeVar("Function", bound=Callable[..., Any])

# In a formula: a name in back-quotes, a function with its argument, or a plain name.
TERM = re.compile(r"`[^`]*`|\w+\s*\((?:`[^`]*`|[^()])*\)|(?<![\w.])[^\W\d][\w.]*")


class Form(enum.Enum):
    """Marks the type of a keyword. With no mark, the flag is repeated for each of its values."""

    LIST = enum.auto()
    """Names in one list with commas."""
    KEY = enum.auto()
    """The columns of one key, in which back-quotes mean nothing."""
    RANGE = enum.auto()
    """Two ends with a comma. A float keeps its point: (0.0, 1.0) admits more than (0, 1)."""
    PATH = enum.auto()
    """Made absolute, since Java does not follow Python from folder to folder."""
    TABLE = enum.auto()
    """A path, or a frame that is saved to one."""


def form_of(annotation: object) -> Form | None:
    """Returns the mark anywhere within a type."""
    if isinstance(annotation, Form):
        return annotation
    return next(filter(None, map(form_of, get_args(annotation))), None)


def takes(keywords: type) -> Callable[[Function], Function]:
    """Lists a function's keywords in its signature, which is where notebooks complete from."""

    def sign(function: Function) -> Function:
        signature = inspect.signature(function)
        own = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
        listed = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind)
            for name, kind in keywords.__annotations__.items()
        ]
        vars(function)["__signature__"] = signature.replace(parameters=[*own, *listed])
        return function

    return sign


def checked(given: Mapping[str, Any], keywords: type) -> dict[str, Any]:
    """Returns the keywords that have a value, after refusing any that the command lacks."""
    known = keywords.__annotations__
    for name, value in given.items():
        if name not in known:
            near = difflib.get_close_matches(name, known, n=1)
            hint = f"Did you mean {near[0]}?" if near else f"There are: {', '.join(known)}."
            raise InputError(f"There is no keyword {name} here. {hint}")
        switch = known[name] == (bool | None)
        if value is not None and switch != isinstance(_plain(value), bool):
            wanted = "True or False" if switch else "a value, or None to leave it out"
            raise InputError(f"The keyword {name} takes {wanted}, but got {value!r}.")
    return {name: _plain(value) for name, value in given.items() if value is not None}


def flags(given: Mapping[str, Any], keywords: type) -> list[str]:
    """Joins each value to its flag, so that none is taken for a flag or for a file of options."""
    arguments = []
    for name, value in given.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, bool):
            arguments += [flag] if value else []
        else:
            texts = _values(value, form_of(keywords.__annotations__.get(name)))
            # An empty list of tiers is no tier, where no list at all is the default tier.
            texts = texts or (["none"] if name == "tier" else [])
            arguments += [f"{flag}={text}" for text in texts]
    return arguments


def with_factors(keywords: Mapping[str, Any], codes: Collection[str]) -> dict[str, Any]:
    """Writes factor(g) for each covariate or feature g that is a category of numbers."""

    def mark(term: re.Match[str]) -> str:
        return f"factor({term[0]})" if term[0].strip("`") in codes else term[0]

    marked = dict(keywords)
    outcome, tilde, covariates = str(marked.get("formula")).partition("~")
    if tilde:
        marked["formula"] = outcome + tilde + TERM.sub(mark, covariates)
    features = marked.get("features")
    if isinstance(features, str):
        marked["features"] = TERM.sub(mark, features)
    elif isinstance(features, Iterable):
        marked["features"] = [f"factor({name})" if name in codes else name for name in features]
    return marked


def with_orders(keywords: Mapping[str, Any], orders: Mapping[str, Sequence[str]]) -> dict[str, Any]:
    """Adds the order of each ordered category that the formula or the target names."""
    given = keywords.get("order", {})
    if not isinstance(given, Mapping):
        raise InputError(
            f"The keyword order takes a dict, as {{'g': ['b', 'a']}}, but got {given!r}."
        )
    text = f"{keywords.get('formula', '')} {keywords.get('target', '')}"
    named = {
        name: [value for value in values if value.strip()]
        for name, values in orders.items()
        if "=" not in name and re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text)
    }
    return {**keywords, "order": {**named, **given}}


def path(file: Any) -> str:
    """Returns a path in a form that cannot be taken for a flag or for a file of options."""
    return str(Path(_text(file)).expanduser().absolute())


def _quoted(name: object) -> str:
    """Returns a column's name as an item of a list with commas."""
    text = _text(name)
    plain = text == text.strip() and not any(mark in text for mark in ",()[]")
    return text if plain or "`" in text else f"`{text}`"


def _values(value: Any, form: Form | None) -> list[str]:
    if isinstance(value, Mapping):
        return [
            f"{_text(key)}={text}" for key, each in value.items() for text in _values(each, form)
        ]
    text = path if form is Form.PATH else _text
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        return [text(value)]
    items = list(value)
    if form is Form.KEY and any(isinstance(item, list | tuple) for item in items):
        return [key for item in items for key in _values(item, form)]
    if form is Form.RANGE:
        return [",".join(str(_plain(end)) for end in items)]
    if form in (Form.LIST, Form.KEY) and items:
        return [",".join(map(_quoted if form is Form.LIST else _text, items))]
    return [text(item) for item in items]


def _text(value: Any) -> str:
    value = _plain(value)
    if isinstance(value, os.PathLike | bytes):
        value = os.fsdecode(value)
    text = spell(value) if isinstance(value, numbers.Real) else str(value)
    if "\0" in text:
        raise InputError(f"A keyword or a path cannot hold a null character, but got {text!r}.")
    return text


def _plain(value: Any) -> Any:
    """Returns a NumPy scalar as Python's own, and an iterator as a list that can be read twice."""
    if isinstance(value, Iterator):
        return list(value)
    return value.item() if getattr(value, "ndim", None) == 0 else value
