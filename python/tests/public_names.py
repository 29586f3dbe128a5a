"""Lists what a program may rely on, one fact on each line. A compatible change only adds lines."""

import dataclasses
import inspect
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any


def facts() -> list[str]:
    import pcal

    return sorted(fact for name in pcal.__all__ for fact in _facts(name, getattr(pcal, name)))


def _facts(name: str, value: Any) -> Iterator[str]:
    yield name
    if inspect.isfunction(value):
        yield from _parameters(name, value)
    elif inspect.isclass(value):
        yield from (f"{name} is {parent.__name__}" for parent in value.__mro__[1:])
        if dataclasses.is_dataclass(value):
            yield from (f"{name}.{field.name}" for field in dataclasses.fields(value))
        for member, found in inspect.getmembers(value):
            if not member.startswith("_") or member in ("__init__", "__getitem__", "_repr_html_"):
                own = inspect.isfunction(found) or isinstance(found, property)
                yield from _facts(f"{name}.{member}", found) if own else ()


def _parameters(name: str, function: Callable[..., Any]) -> Iterator[str]:
    parameters = inspect.signature(function).parameters.values()
    yield f"{name} needs {[p.name for p in parameters if p.default is p.empty]}"
    for place, parameter in enumerate(parameters):
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"{name} takes {parameter.name} in place {place}"
        if parameter.kind in (parameter.KEYWORD_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            yield f"{name} takes {parameter.name}="


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "src"))
    print(*facts(), sep="\n")
