"""What several test files use."""

import csv
import json
import os
import random
from pathlib import Path
from typing import Any

import pytest

from pcal import _process

Columns = dict[str, list[Any]]

PACKAGE = Path(__file__).resolve().parent.parent
MODEL = {
    "formula": "y ~ x",
    "predictions": ["w1", "w2"],
    "tier": "preference(cost=1, answers=derived)",
    "label_cost": 10,
}
FLAGS = [
    *("--formula", "y ~ x", "--predictions", "w1,w2"),
    *("--tier", "preference(cost=1, answers=derived)", "--label-cost", "10"),
]


def light_archive() -> Path:
    built = sorted(PACKAGE.parent.glob("pcal-cli/target/pcal-*-light.zip"))
    if not built:
        pytest.fail("The jars are not built. Run ./check, or mvn -Dquick -DskipTests package.")
    return built[-1]


def newest_java() -> dict[str, str]:
    """Returns the variable that chooses the newest Java."""
    home = os.environ.get("PCAL_NEWEST_JAVA")
    if not home:
        pytest.skip("PCAL_NEWEST_JAVA does not name the home of the newest Java")
    return {"JAVA_HOME": home}


def essays(rows: int = 800) -> Columns:
    """Returns a fully labelled table whose ids are not numbers, although they look so."""
    normal = random.Random(1).gauss
    x = [normal(0, 1) for _ in range(rows)]
    y = [2 * each + normal(0, 1) for each in x]
    return {
        "id": [f"{row:04}" for row in range(rows)],
        "x": x,
        "w1": [each + normal(1, 0.7) for each in y],
        "w2": [each + normal(-1, 0.7) for each in y],
        "y": y,
    }


def answers_to(worklist: Columns, labelled: Columns) -> Columns:
    """Returns the answers that a worklist asks for, as annotators who never err would give."""
    rows = [labelled["id"].index(key) for key in worklist["id"]]
    y, w1, w2 = ([labelled[name][row] for row in rows] for name in ("y", "w1", "w2"))
    closer = ["w1" if abs(a - t) < abs(b - t) else "w2" for t, a, b in zip(y, w1, w2, strict=True)]
    wanted = [cell.split(", ") for cell in worklist["fill_in"]]
    return {"id": list(worklist["id"])} | {
        name: [
            value if name in asked else None for value, asked in zip(values, wanted, strict=True)
        ]
        for name, values in (("preference", closer), ("y", y))
    }


def save(columns: Columns, file: Path) -> Path:
    with file.open("w", newline="", encoding="utf-8") as out:
        csv.writer(out).writerows([columns, *zip(*columns.values(), strict=True)])
    return file


def load(file: Path) -> Columns:
    with file.open(newline="", encoding="utf-8-sig") as text:
        return {name: cells for name, *cells in zip(*csv.reader(text), strict=True)}


def command_line(*arguments: object) -> str:
    """Runs the command line with none of the package's handling of data or keywords."""
    finished = _process.run([*map(str, arguments)], progress=False, plugins=False)
    assert finished.code == 0, finished.messages
    return finished.output


def command_json(*arguments: object) -> Any:
    return json.loads(command_line(*arguments, "--format", "json"))


def study_on_the_command_line(piloted: Columns, labelled: Columns, folder: Path) -> Any:
    """Returns the coefficients of a study with a budget of 600 that never sees a frame."""
    study = folder / "study"
    items = save(piloted, folder / "items.csv")
    command_line("plan", items, "--study", study, "--budget", 600, *FLAGS)
    answers = answers_to(load(study / "worklist-1.csv"), labelled)
    command_line("record", study, save(answers, folder / "answers.csv"))
    return command_json("estimate", study)["coefficients"]


def frame_of(library: str, columns: Columns) -> Any:
    return columns if library == "dict" else pytest.importorskip(library).DataFrame(columns)


def columns_of(frame: Any) -> Columns:
    return {name: list(frame[name]) for name in getattr(frame, "columns", frame)}
