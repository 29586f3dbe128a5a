import shutil
from pathlib import Path
from typing import Any

import pytest
from support import (
    MODEL,
    Columns,
    answers_to,
    columns_of,
    command_json,
    frame_of,
    save,
    study_on_the_command_line,
)

import pcal


@pytest.fixture(scope="module")
def expected(piloted: Columns, labelled: Columns, tmp_path_factory: pytest.TempPathFactory) -> Any:
    return study_on_the_command_line(piloted, labelled, tmp_path_factory.mktemp("plain"))


@pytest.mark.parametrize("library", ["dict", "pandas", "polars"])
def test_a_study_of_a_frame_has_the_command_lines_numbers(
    library: str, piloted: Columns, labelled: Columns, expected: Any, tmp_path: Path
) -> None:
    frame = frame_of(library, piloted)
    planned = pcal.Study(tmp_path / "first").plan(frame, budget=600, **MODEL)
    # The folder holds all that the study needs.
    study = pcal.Study(shutil.move(tmp_path / "first", tmp_path / "moved é"))

    worklist = study.worklist(library="dict" if library == "dict" else None)
    assert type(worklist) is type(frame)
    assert len(worklist["id"]) == planned.outstanding > 0
    answers = frame_of(library, answers_to(columns_of(worklist), labelled))
    recorded = study.record(answers)

    assert (recorded.outstanding, recorded.waves) == (0, 1)
    assert recorded.spent + recorded.remaining == recorded.budget == 600
    assert study.estimate().to_dict()["coefficients"] == expected

    each = columns_of(study.answers(library="dict"))
    assert {*each["id"]} == {*worklist["id"], *piloted["id"][:120]}
    table = study.answers(combined=True, library="dict" if library == "dict" else None)
    assert type(table) is type(frame)
    assert list(table["id"]) == piloted["id"]
    again = pcal.estimate(table, probabilities=["probability_preference", "probability"], **MODEL)
    assert again["x"].estimate == pytest.approx(expected[1]["estimate"], abs=1e-9)


def test_a_study_of_a_file_goes_on_in_waves_and_on_the_command_line(
    piloted: Columns, labelled: Columns, tmp_path: Path
) -> None:
    study = pcal.Study(tmp_path / "study")
    study.plan(save(piloted, tmp_path / "items.csv"), budget=600, cap={"label": 20}, **MODEL)
    worklist = study.worklist(library="dict")
    assert 0 < worklist["ask"].count("label") <= 20
    answers = answers_to(worklist, labelled)
    halves = [{name: cells[start::2] for name, cells in answers.items()} for start in (0, 1)]
    study.record(halves[0], save(halves[1], tmp_path / "rest.csv"))
    assert study.worklist(library="dict")["id"] == []

    assert study.plan(budget=300).waves == 2
    assert study.status().to_dict() == command_json("status", study.path)
    with pytest.raises(pcal.InputError, match="holds a study already"):
        study.plan(piloted, budget=600, **MODEL)


def test_an_escalated_study_says_when_a_round_is_due(
    piloted: Columns, labelled: Columns, tmp_path: Path
) -> None:
    study = pcal.Study(tmp_path)
    assert study.plan(piloted, budget=600, escalate=True, **MODEL).next == "record"
    first = study.worklist(library="dict")
    assert set(first["ask"]) == {"preference"}
    assert study.record(answers_to(first, labelled)).next == "plan"
    study.plan()
    assert study.record(answers_to(study.worklist(library="dict"), labelled)).next == "estimate"


@pytest.mark.filterwarnings("ignore:The labelled rows do not look")
def test_a_joined_frame_and_a_key_of_two_columns_stay_with_the_study(
    piloted: Columns, labelled: Columns, tmp_path: Path
) -> None:
    rows = range(len(piloted["id"]))
    key = {"item": [row // 2 for row in rows], "epoch": ["01" if row % 2 else "1" for row in rows]}
    pilot = {name: cells[:120] for name, cells in (key | {"y": piloted["y"]}).items()}
    model = {"formula": "y", "predictions": ["w1"], "id": ["item", "epoch"], "label_cost": 1}
    pcal.Study(tmp_path / "a").plan(key | {"w1": piloted["w1"]}, join=pilot, budget=50, **model)

    study = pcal.Study(shutil.move(tmp_path / "a", tmp_path / "b"))
    worklist = study.worklist(library="dict")
    asked = [2 * i + (e == "01") for i, e in zip(worklist["item"], worklist["epoch"], strict=True)]
    assert worklist["w1"] == [labelled["w1"][row] for row in asked]
    study.record(worklist | {"y": [labelled["y"][row] for row in asked]})
    assert study.estimate().labels == 120 + len(asked)


@pytest.mark.filterwarnings("ignore:The blind questions show")
def test_blind_questions_hide_the_predictions(piloted: Columns, tmp_path: Path) -> None:
    study = pcal.Study(tmp_path / "study")
    study.plan(piloted, budget=600, **MODEL)
    worklist = study.worklist(blind=True, show=["x"], only="label", library="dict")
    assert {"id", "x", "y"} <= set(worklist)
    assert not {"w1", "w2"} & set(worklist)
    study.export(to="label-studio", out=tmp_path / "tasks", blind=True)
    assert list(tmp_path.glob("tasks/**/tasks.json"))


def test_a_study_grows_by_a_frame_and_teaches_the_next(
    piloted: Columns, labelled: Columns, tmp_path: Path
) -> None:
    study = pcal.Study(tmp_path / "study")
    study.plan({name: cells[:500] for name, cells in piloted.items()}, budget=300, **MODEL)
    study.record(answers_to(study.worklist(library="dict"), labelled))
    study.plan(data=piloted, grow=True, budget=300)
    asked = study.worklist(library="dict")
    assert max(asked["id"]) >= "0500"
    study.record(answers_to(asked, labelled))
    assert study.estimate().provenance["rows"] == "800"

    later = {"w1": [w + 0.01 for w in piloted["w1"]], "y": piloted["y"]}
    for history in (study, labelled):
        taught = pcal.estimate(later, formula="y", predictions="w1", history=history)
        assert taught.to_dict()["history"]["rows"] > 120


def test_a_refused_plan_leaves_nothing_behind(piloted: Columns, tmp_path: Path) -> None:
    with pytest.raises(pcal.InputError, match="w3"):
        pcal.Study(tmp_path / "a" / "b").plan(
            piloted, budget=600, **MODEL | {"predictions": "w1,w3"}
        )
    assert list(tmp_path.iterdir()) == []


def test_a_frame_joined_later_is_kept_only_if_the_study_remembers_it(
    piloted: Columns, tmp_path: Path
) -> None:
    study = pcal.Study(tmp_path / "study")
    items = save(piloted, tmp_path / "items.csv")
    study.plan(items, budget=300, **MODEL)
    more = {"id": piloted["id"], "z": [row % 7 for row in range(len(piloted["id"]))]}
    with pytest.raises(pcal.InputError, match="would not remember"):
        study.plan(budget=300, join=more, features=["z"])
    assert not list(study.path.glob("frames-*"))

    with pytest.warns(pcal.PcalWarning, match="outstanding"):
        study.plan(budget=300, join=more, features=["z"], data=items)
    assert "z" in study.worklist(library="dict")
