import inspect
import re
from pathlib import Path

import pytest
from support import PACKAGE, command_line

import pcal
from pcal import _flags

FUNCTIONS = {
    "estimate": [pcal.estimate, pcal.Study.estimate],
    "advise": [pcal.advise],
    "backtest": [pcal.backtest],
    "plan": [pcal.Study.plan],
    "record": [pcal.Study.record],
    "status": [pcal.Study.status],
    "export": [pcal.Study.export],
    "table": [pcal.table],
    "plugins": [pcal.plugins],
}
FOR_A_TERMINAL = {"demo", "annotate", "completion"}
# The package chooses the format, and a Study knows its folder.
NOT_KEYWORDS = {"help", "format", "study"}


@pytest.mark.parametrize("command", FUNCTIONS)
def test_the_keywords_are_the_commands_flags(command: str) -> None:
    listed = re.findall(
        r"(?m)^ {2,6}(?:-\w, )?--([a-z-]+)", command_line(command, "--help").replace("[no-]", "")
    )
    keywords = {
        name
        for function in FUNCTIONS[command]
        for name, parameter in inspect.signature(function).parameters.items()
        if parameter.kind is parameter.KEYWORD_ONLY
    }
    assert keywords - {"progress"} == {flag.replace("-", "_") for flag in listed} - NOT_KEYWORDS


def test_every_command_has_a_function() -> None:
    listed = re.findall(r"(?m)^  ([a-z]+) ", command_line("--help").partition("Commands:")[2])
    assert set(listed) - FOR_A_TERMINAL == set(FUNCTIONS)


def test_values_become_flags() -> None:
    keywords = {
        "predictions": ["w1", "a, b", "f(x"],
        "cluster": "item,rater",
        "tier": ["column(a, cost=1)", "column(b, cost=2)"],
        "budget": (300.0, 0.1 + 0.2),
        "cap": {"label": 5},
        "contrast": "-a",
        "id": "@id",
        "plugin": Path("my plugin.jar"),
        "simultaneous": True,
        "ranks": False,
        "features": [],
    }
    assert _flags.flags(keywords) == [
        "--predictions=w1,`a, b`,`f(x`",
        "--cluster=item,rater",
        "--tier=column(a, cost=1)",
        "--tier=column(b, cost=2)",
        "--budget=300",
        "--budget=0.30000000000000004",
        "--cap=label=5",
        "--contrast=-a",
        "--id=@id",
        "--plugin=my plugin.jar",
        "--simultaneous",
    ]
    assert _flags.flags({"id": ["item (n)", "epoch"]}) == ["--id=item (n),epoch"]
    assert _flags.flags({"on": [["a", "b"], "c=d"]}) == ["--on=a,b", "--on=c=d"]
    assert _flags.flags({"tier": []}) == ["--tier=none"]


def test_only_bare_covariates_become_factors() -> None:
    formula = {"formula": "g ~ g*(x + `a b`) + factor(g) + log(`a b`) + g2 + x.g - 1"}
    assert _flags.with_factors(formula, {"g", "a b", "1"}) == {
        "formula": "g ~ factor(g)*(x + factor(`a b`)) + factor(g) + log(`a b`) + g2 + x.g - 1"
    }


def test_features_become_factors() -> None:
    assert _flags.with_factors({"features": "g,x"}, {"g"}) == {"features": "factor(g),x"}
    assert _flags.with_factors({"features": ["g", "x"]}, {"g"}) == {"features": ["factor(g)", "x"]}


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"prediction": "w1"}, "no keyword prediction here. Did you mean predictions?"),
        ({"simultaneous": "no"}, "simultaneous takes True or False, but got 'no'"),
        ({"cluster": True}, "cluster takes a value"),
        ({"formula": "y\0"}, "null character"),
    ],
)
def test_a_wrong_keyword_is_bad_input(keywords: dict[str, object], message: str) -> None:
    with pytest.raises(pcal.InputError, match=re.escape(message)):
        pcal.estimate({"y": [1, 2]}, **keywords)


def test_the_version_is_the_projects() -> None:
    version = re.search(r"<version>(.*?)<", (PACKAGE.parent / "pom.xml").read_text())[1]
    assert f'\nversion = "{version}"\n' in (PACKAGE / "pyproject.toml").read_text()
