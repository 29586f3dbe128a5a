import datetime
import decimal
import re
from pathlib import Path
from typing import Any

import pytest
from support import Columns, columns_of, frame_of

import pcal

pytestmark = pytest.mark.filterwarnings("ignore::pcal.PcalWarning")

ROWS = 60
AWKWARD = ["007", "7", "7.0", "1e5", "NA", "null", "=1+1", "'=x", "-", 'a,"b"\r\nc', "é", "É", "😀"]


def table(ids: list[Any]) -> Columns:
    return {
        "id": ids,
        "text": [AWKWARD[row % len(AWKWARD)] for row in range(ROWS)],
        "ask": list(range(ROWS)),
        "third": [row / 3 for row in range(ROWS)],
        "flag": [row % 2 == 0 for row in range(ROWS)],
        "day": [datetime.date(2020, 1, 1 + row % 28) for row in range(ROWS)],
        "price": [decimal.Decimal(row).scaleb(-2) for row in range(ROWS)],
    }


def round_trip(frame: Any, folder: Path, **keywords: Any) -> Any:
    """Asks for every row, answers the worklist as it came, and returns it."""
    study = pcal.Study(folder)
    study.plan(frame, formula="y", label_cost=1, pilot=ROWS, budget=ROWS)
    worklist = pcal.Study(folder).worklist(**keywords)
    assert study.record(columns_of(worklist) | {"y": list(range(ROWS))}).outstanding == 0
    return worklist


@pytest.mark.parametrize(
    "ids",
    [
        [*AWKWARD, " padded ", "e\u0301x", *(f"r{row}" for row in range(ROWS - len(AWKWARD) - 2))],
        [2**63 - 1 - row for row in range(ROWS)],
    ],
    ids=["text", "long integers"],
)
def test_ids_and_cells_come_back_exactly(ids: list[Any], tmp_path: Path) -> None:
    given = table(ids)
    worklist = round_trip(given, tmp_path, library="dict")
    rows = worklist["ask_"]
    assert sorted(rows) == given.pop("ask")
    for name, values in given.items():
        assert list(map(repr, worklist[name])) == [repr(values[row]) for row in rows], name


def test_pandas_types_and_a_named_index_are_kept(tmp_path: Path) -> None:
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(table([2**60 + row for row in range(ROWS)])).drop(columns="ask")
    frame["small"] = frame["third"].astype("float32")
    frame["some"] = pandas.array([2**60 + 1, None] * (ROWS // 2), dtype="Int64")
    frame["grade"] = pandas.Categorical([3, 1] * (ROWS // 2), categories=[3, 2, 1], ordered=True)
    frame["time"] = pandas.date_range("2020-01-01", periods=ROWS, freq="7ns", tz="Europe/Paris")
    worklist = round_trip(frame.set_index("id"), tmp_path)
    back = worklist.sort_values("id", ignore_index=True)[frame.columns]
    pandas.testing.assert_frame_equal(back, frame, check_exact=True)


def test_polars_types_are_kept(tmp_path: Path) -> None:
    polars = pytest.importorskip("polars")
    frame = polars.DataFrame(table([2**60 + row for row in range(ROWS)])).drop("ask")
    frame = frame.with_columns(
        small=polars.col("third").cast(polars.Float32),
        some=polars.Series([200, None] * (ROWS // 2), dtype=polars.UInt8),
        grade=polars.Series(["b", "a"] * (ROWS // 2), dtype=polars.Enum(["c", "b", "a"])),
        time=polars.col("day").cast(polars.Datetime("ms")).dt.replace_time_zone("Europe/Paris"),
    )
    back = round_trip(frame.lazy(), tmp_path).sort("id").select(frame.columns)
    assert back.schema == frame.schema
    assert back.equals(frame)


def test_text_is_never_mended_and_numbers_in_it_are_categories() -> None:
    groups = ["NA", "Red", "red", "01", "1"]
    data = {"g": groups * 20, "y": [row % 5 + row // 50 for row in range(100)]}
    means = pcal.estimate(data, formula="y", target="mean(by=g)")
    assert {c.name: round(c.estimate, 9) for c in means.coefficients} == {
        f"g[{name}]": place + 0.5 for place, name in enumerate(groups)
    }
    data["g"] = ["1", "2", "3", "4", "5"] * 20
    assert pcal.estimate(data, formula="y ~ g")["g[5]"].estimate == pytest.approx(4)


@pytest.mark.parametrize("y", [[True, False, False, False, None], ["Yes", "No", "No", "No", None]])
def test_yes_and_no_are_one_and_zero(y: list[Any]) -> None:
    assert pcal.estimate({"y": y * 20}, formula="y")["mean"].estimate == pytest.approx(0.25)


def test_classes_are_estimated_by_name() -> None:
    shares = pcal.estimate(
        {"y": ["None", "NA", "NA", "a, b", None] * 20}, formula="y", target="shares"
    )
    assert {c.name: round(c.estimate, 9) for c in shares.coefficients} == {
        "y[None]": 0.25,
        "y[NA]": 0.5,
        "y[a, b]": 0.25,
    }


def test_a_frame_is_not_taken_for_a_tools_log() -> None:
    names = ["text", "answer", "_input_hash", "_task_hash", "_view_id"]
    frame = dict(
        zip(names, (["a", "b"], ["ignore", "accept"], [1, 2], [1, 2], ["x", "x"]), strict=True)
    )
    read = pcal.table(frame)
    assert read.to_frame(library="dict")["name"] == names
    assert read.to_dict()["rows"] == 2


def test_rows_with_no_label_still_count() -> None:
    result = pcal.estimate({"y": [1.5, float("nan"), 2.5, None] * 25}, formula="y")
    assert (result.labels, result.provenance["rows"]) == (50, "100")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([1, 2], "but is a list"),
        ({}, "no rows"),
        ({"y": [1], "w": [1, 2]}, "'y' has 1 values, but 'w' has 2"),
        ({1: [1], "1": [2]}, "2 columns named '1'"),
        ({"y": 3}, "must be a list of values"),
        ({"y": [1, 2, float("inf"), 4]}, "row 3 (counting from 1) of the frame"),
        ("no such file.csv", "no such file.csv"),
    ],
)
def test_what_is_no_table_is_bad_input(data: Any, message: str) -> None:
    with pytest.raises(pcal.InputError, match=re.escape(message)):
        pcal.estimate(data, formula="y")


def test_series_are_paired_by_their_indexes() -> None:
    pandas = pytest.importorskip("pandas")
    x = pandas.Series([row % 10 for row in range(100)])
    y = 3 * x + pandas.Series([row // 50 for row in range(100)])
    slope = pcal.estimate({"x": x, "y": y[::-1]}, formula="y ~ x")["x"]
    assert slope.estimate == pytest.approx(3)
    with pytest.raises(pcal.InputError, match="to_numpy"):
        pcal.estimate({"x": x, "y": y.set_axis([0] * 100)}, formula="y ~ x")


@pytest.mark.parametrize("library", ["dict", "pandas", "polars"])
def test_numbers_in_binary_lose_no_digit(library: str) -> None:
    columns = {"long": [2**53 + 1, -7], "some": [None, 0.1 + 0.2], "flag": [True, False]}
    assert pcal.table(frame_of(library, columns)).to_dict()["firstRows"] == [
        {"long": "9007199254740993", "some": "", "flag": "true"},
        {"long": "-7", "some": "0.30000000000000004", "flag": "false"},
    ]


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_an_ordered_category_keeps_its_order(library: str) -> None:
    sizes = ["small", "mid, or so", "large"]
    columns = {"size": sizes * 40, "y": [row % 3 + row // 60 for row in range(120)]}
    frame = frame_of(library, columns | {"said": sizes * 30 + sizes[::-1] * 10})
    if library == "pandas":
        frame["size"] = frame["size"].astype("category").cat.set_categories(sizes, ordered=True)
    else:
        frame = frame.cast({"size": pytest.importorskip("polars").Enum(sizes)})
    slopes = pcal.estimate(frame, formula="y ~ size").coefficients[1:]
    assert [(c.name, round(c.estimate, 9)) for c in slopes] == [
        ("size[mid, or so]", 1),
        ("size[large]", 2),
    ]
    shares = pcal.estimate(frame, formula="size", target="shares").coefficients
    assert [c.name for c in shares] == [f"size[{size}]" for size in sizes]
    # A sixth of the rows are two steps off, against 8/9 of a step by chance.
    judged = pcal.estimate(frame, formula="size", target="classifier(said, kappa=linear)")
    assert judged["weighted-kappa"].estimate == pytest.approx(1 - (2 / 6) / (8 / 9))
    chosen = pcal.estimate(frame, formula="y ~ size", order={"size": ["large"]})
    assert chosen["size[small]"].estimate == pytest.approx(-2)
    with pytest.raises(pcal.InputError, match="takes a dict"):
        pcal.estimate(frame, formula="y ~ size", order="size=large")
