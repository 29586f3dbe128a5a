"""Each command's keywords. A keyword is its flag with underscores: label_cost is --label-cost.

None leaves a keyword out. A flag that takes several values takes a list, and one that takes
``NAME=VALUE`` takes a dict. docs/command-line.md says what each means.

A new flag needs one line here and nothing else: its type says how its value reaches Java.
"""

import os
from collections.abc import Mapping, Sequence
from typing import Annotated, TypedDict

from pcal._flags import Form
from pcal._frames import Data

Names = str | Sequence[str]
Columns = Annotated[Names, Form.LIST]
Key = Annotated[Names, Form.KEY]
Range = Annotated[str | Sequence[float], Form.RANGE]
File = Annotated[str | os.PathLike[str], Form.PATH]
Files = File | Sequence[File]
Tables = Annotated[Data | Sequence[Data], Form.TABLE]


class Engine(TypedDict, total=False):
    plugin: Files | None
    threads: int | None
    progress: bool | None
    """The one keyword that is no flag. False hides the progress of long work."""


class Reading(TypedDict, total=False):
    encoding: str | None
    separator: str | None
    decimal: str | None
    sheet: str | None
    read_as: str | None
    text: Columns | None
    join: Tables | None
    on: Key | Sequence[Key] | None
    combine: str | None


class Model(TypedDict, total=False):
    formula: str | None
    target: str | None
    focus: Names | None
    classes: Annotated[Sequence[str | int], Form.LIST] | None
    order: Annotated[Mapping[str, Sequence[str | int]], Form.LIST] | None
    scale: Range | None
    predictions: Columns | None
    features: Columns | None
    history: Tables | None
    proxy: Mapping[str, str] | Names | None
    tier: Names | None
    label_cost: float | str | None
    id: Key | None
    learner: str | None
    optimizer: str | None
    estimator: str | None
    scope: str | None
    cluster: Key | None
    strata: str | None
    weights: str | None
    counts: str | None
    buy: str | None
    same: Key | None
    preference_numbers: str | None
    discard_pilot: bool | None
    seed: int | None


class Intervals(TypedDict, total=False):
    level: float | None
    report: File | None


class Comparisons(TypedDict, total=False):
    interval: str | None
    pairwise: bool | None
    ranks: bool | None
    among: Names | None


class Questions(TypedDict, total=False):
    blind: bool | None
    show: Columns | None
    only: Names | None


class Wording(TypedDict, total=False):
    question: Names | None
    instructions: File | None


class Source(Engine, total=False):
    accept_changed_data: bool | None


class Stored(Source, total=False):
    data: File | None


class Pilot(TypedDict, total=False):
    convenience_sample: bool | None
    probabilities: str | None


class Analysis(Model, Reading, Intervals, Comparisons, total=False):
    contrast: Names | None
    simultaneous: bool | None
    require: Names | None
    assume_random: bool | None
    adjust_non_response: bool | None
    ignore_tier: Names | None


class EstimateTable(Analysis, Engine, total=False):
    probabilities: Columns | None


class EstimateStudy(Analysis, Stored, total=False):
    pass


class Advise(Model, Reading, Intervals, Pilot, Engine, total=False):
    budget: float | Sequence[float] | None
    width: float | None
    escalate: bool | None


class Backtest(Model, Reading, Intervals, Comparisons, Engine, total=False):
    pilot: int | None
    budget: float | Sequence[float] | None
    reps: int | None
    methods: Names | None
    waves: int | None
    rows: int | None
    preference_error: float | None
    escalate: bool | None
    looks: int | None


class Plan(Model, Reading, Questions, Wording, Pilot, Source, total=False):
    data: Annotated[Data, Form.TABLE] | None
    grow: bool | None
    budget: float | None
    pilot: int | None
    cap: Mapping[str, int] | Names | None
    tier_budget: Mapping[str, float] | Names | None
    min_labels: Mapping[str, int] | Names | None
    escalate: bool | None
    width: float | None
    level: float | None
    looks: int | None
    adjust_non_response: bool | None


class Record(Reading, Stored, total=False):
    correct: bool | None
    rater: str | None
    rater_column: str | None
    new_class: Names | None
    preference_numbers: str | None


class Answers(Stored, total=False):
    combined: bool | None
    combine: str | None


class Worklist(Questions, Stored, total=False):
    pass


class Export(Worklist, Wording, total=False):
    scale: Range | None
    to: str | None
    out: File | None


class Status(Worklist, total=False):
    outstanding: File | None


class Table(Model, Reading, Engine, total=False):
    pass
