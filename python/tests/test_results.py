import math
import pickle
import statistics
from pathlib import Path

import pytest
from support import FLAGS, MODEL, Columns, columns_of, command_json, frame_of, save

import pcal


@pytest.fixture(scope="module")
def estimate(piloted: Columns) -> pcal.Estimate:
    return pcal.estimate(piloted, formula="y ~ x", predictions=["w1"], contrast="2 * x", level=0.9)


def test_a_fully_labelled_mean_is_the_textbooks(labelled: Columns) -> None:
    mean = pcal.estimate(labelled, formula="y")["mean"]
    y = labelled["y"]
    assert mean.estimate == pytest.approx(statistics.fmean(y), rel=1e-12)
    assert mean.std_error == pytest.approx(statistics.stdev(y) / math.sqrt(len(y)), rel=1e-3)


def test_an_estimate_is_the_command_lines(
    estimate: pcal.Estimate, piloted: Columns, tmp_path: Path
) -> None:
    flags = ["--formula", "y ~ x", "--predictions", "w1", "--contrast", "2 * x", "--level", 0.9]
    expected = command_json("estimate", save(piloted, tmp_path / "items.csv"), *flags)
    assert estimate.to_dict() | {"provenance": None} == expected | {"provenance": None}
    assert (estimate.level, estimate.labels) == (0.9, 120)
    assert estimate.effective_labels == expected["effectiveLabels"]
    assert estimate.contributions == expected["contributions"]
    assert estimate.provenance["data"].startswith("the frame (")


@pytest.mark.parametrize("library", ["dict", "pandas", "polars"])
def test_a_frames_columns_are_the_jsons_keys(estimate: pcal.Estimate, library: str) -> None:
    kind = type(frame_of(library, {"a": [1]}))
    frame = estimate.to_frame(library=library)
    assert type(frame) is kind
    rows = estimate.to_dict()["coefficients"]
    assert columns_of(frame) == {key: [row[key] for row in rows] for key in rows[0]}


def test_advice_and_a_backtest_are_the_command_lines(
    piloted: Columns, labelled: Columns, tmp_path: Path
) -> None:
    items = save(piloted, tmp_path / "items.csv")
    advice = pcal.advise(items, budget=[300, 600], **MODEL)
    assert advice.tables[:4] == ["forecasts", "split", "needs", "breakEvens"]
    assert advice.to_dict() == command_json("advise", items, "--budget", "300,600", *FLAGS)

    with pytest.warns(pcal.PcalWarning):
        backtest = pcal.backtest(labelled, pilot=80, budget=300, reps=3, methods=["pcal"], **MODEL)
    flags = ["--pilot", 80, "--budget", 300, "--reps", 3, "--methods", "pcal", *FLAGS]
    expected = command_json("backtest", save(labelled, tmp_path / "all.csv"), *flags)
    assert backtest.to_dict()["results"] == expected["results"]


def test_the_covariance_is_in_the_coefficients_order(estimate: pcal.Estimate) -> None:
    variances = [row[i] for i, row in enumerate(estimate.covariance)]
    assert variances == pytest.approx([each.std_error**2 for each in estimate.coefficients])
    frame = estimate.to_frame("covariance", library="dict")
    assert frame["2 * x"] == pytest.approx([2 * each for each in frame["x"]])


@pytest.mark.filterwarnings("ignore::pcal.PcalWarning")
def test_ranks_pairs_and_the_confusion_matrix_are_tables() -> None:
    data = {"y": ["a"] * 40 + ["b"] * 40, "said": ["a"] * 60 + ["b"] * 20}
    result = pcal.estimate(
        data, formula="y", target="classifier(said)", ranks=True, pairwise=True, among="recall"
    )
    assert result.to_frame("ranks", library="dict")["name"] == ["recall[a]", "recall[b]"]
    assert result.to_frame("pairs", library="dict")["estimate"] == pytest.approx([0.5])
    confusion = result.to_frame("confusion", library="dict")
    assert confusion["true class"] == ["a", "b"]
    assert confusion["a"] + confusion["b"] == pytest.approx([0.5, 0.25, 0, 0.25])


def test_a_requirement_that_fails_is_raised_with_its_result(labelled: Columns) -> None:
    assert pcal.estimate(labelled, formula="y ~ x", require="x > 1")["x"].lower > 1
    with pytest.raises(pcal.RequirementError, match="x > 3") as caught:
        pcal.estimate(labelled, formula="y ~ x", require=["x > 1", "x > 3"])
    copy = pickle.loads(pickle.dumps(caught.value))
    assert copy.estimate.to_frame("requirements", library="dict")["met"] == [True, False]


def test_a_display_opens_with_the_answer_and_keeps_text_as_text() -> None:
    row = {"name": "<img src=x>\x1b[2J", "estimate": 1 / 3, "lower": None}
    result = pcal.Result({"answer": "a < b.", "rows": [row] * 70, "warnings": ["<b>"]})
    assert repr(result).splitlines()[0] == "a < b."
    assert "<img src=x> [2J  0.333333      -" in repr(result)
    page = result._repr_html_()
    assert "<td>&lt;img src=x&gt; [2J</td><td>0.333333</td>" in page
    assert "10 more rows" in page
    assert "Warning: &lt;b&gt;" in page


def test_a_column_of_nulls_is_still_one_of_numbers() -> None:
    pytest.importorskip("pandas")
    frame = pcal.Result({"rows": [{"lower": None, "runs": 3}]}).to_frame()
    assert frame.dtypes.astype(str).to_dict() == {"lower": "float64", "runs": "int64"}


def test_a_result_can_be_pickled_and_names_what_it_has(estimate: pcal.Estimate) -> None:
    assert pickle.loads(pickle.dumps(estimate)).coefficients == estimate.coefficients
    with pytest.raises(KeyError, match=r"There are: \(Intercept\), x, 2 \* x"):
        estimate["z"]
    with pytest.raises(pcal.InputError, match=r"no table needs\. It has: coefficients"):
        estimate.to_frame("needs")
