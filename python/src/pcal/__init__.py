"""Inference on a labelling budget, from AI predictions, preferences and labels.

Each function runs one command of PCAL's command line, whose flags are its keywords::

    pcal.estimate(frame, formula="y", predictions=["w1"]).to_frame()
"""

from pcal._commands import advise, backtest, estimate, plugins, table
from pcal._errors import InputError, PcalError, PcalWarning, RequirementError
from pcal._results import Coefficient, Estimate, Result, Status
from pcal._study import Study

__all__ = [
    "Coefficient",
    "Estimate",
    "InputError",
    "PcalError",
    "PcalWarning",
    "RequirementError",
    "Result",
    "Status",
    "Study",
    "advise",
    "backtest",
    "estimate",
    "plugins",
    "table",
]
