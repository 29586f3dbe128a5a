"""The commands that need no study."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pcal import _keywords
from pcal._call import Call
from pcal._flags import takes
from pcal._frames import Data
from pcal._results import Estimate, Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


@takes(_keywords.EstimateTable)
def estimate(data: Data, /, **keywords: Unpack[_keywords.EstimateTable]) -> Estimate:
    """Estimates from a table in which a random sample of the rows has the outcome.

    Raises RequirementError if an interval does not satisfy ``require``.
    """
    with Call("estimate", keywords, _keywords.EstimateTable) as call:
        call.add(data)
        return call.result(Estimate)


@takes(_keywords.Advise)
def advise(data: Data, /, **keywords: Unpack[_keywords.Advise]) -> Result:
    """Says from a pilot what each ``budget`` would buy, or what a ``width`` would cost.

    The result's tables are forecasts, split, needs, breakEvens, escalation and schedule.
    """
    with Call("advise", keywords, _keywords.Advise) as call:
        call.add(data)
        return call.result(Result)


@takes(_keywords.Backtest)
def backtest(data: Data, /, **keywords: Unpack[_keywords.Backtest]) -> Result:
    """Replays a study with a ``pilot`` and a ``budget`` many times on a fully labelled table."""
    with Call("backtest", keywords, _keywords.Backtest) as call:
        call.add(data)
        return call.result(Result)


@takes(_keywords.Table)
def table(data: Data, /, **keywords: Unpack[_keywords.Table]) -> Result:
    """Shows how a file is read."""
    with Call("table", keywords, _keywords.Table) as call:
        call.add(data)
        return call.result(Result)


@takes(_keywords.Engine)
def plugins(**keywords: Unpack[_keywords.Engine]) -> Result:
    """Lists the targets, tiers, learners and whatever else can be named, with their options."""
    with Call("plugins", keywords, _keywords.Engine) as call:
        return call.result(Result)
