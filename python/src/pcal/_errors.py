"""The package's exceptions and its warning."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pcal._results import Estimate


class PcalError(Exception):
    """PCAL could not run, or has a fault. Every other exception of this package is one too."""


class InputError(PcalError, ValueError):
    """The data or the keywords were refused. The message names the cause and what to do."""


class RequirementError(PcalError):
    """An interval does not satisfy ``require``. The whole result is in ``estimate``."""

    def __init__(self, message: str, estimate: Estimate) -> None:
        # With both among its arguments, it can be pickled back from a worker process.
        super().__init__(message, estimate)
        self.estimate = estimate

    def __str__(self) -> str:
        return str(self.args[0])


class PcalWarning(UserWarning):
    """A reason to doubt a result, or something that was assumed while reading the data."""
