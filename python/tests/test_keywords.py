import inspect
import re
from pathlib import Path

import pytest
from support import PACKAGE, command_line

import pcal
from pcal import _flags, _keywords

FOR_A_TERMINAL = {"demo", "annotate", "completion"}
# The package chooses the format, and a Study knows its folder.
NOT_KEYWORDS = {"help", "format", "study"}
# The types of _keywords.py that suit what the help says that a flag takes.
FORMS = {
    "FILE|DIR|JAR": (_flags.Form.PATH, _flags.Form.TABLE),
    "COLUMNS": (_flags.Form.LIST, _flags.Form.KEY),
}


def keywords_by_command() -> dict[str, dict[str, inspect.Parameter]]:
    """A command is the function of its name in the package, the method of Study, or both."""
    commands = re.findall(r"(?m)^  ([a-z]+) ", command_line("--help").partition("Commands:")[2])
    assert "estimate" in commands
    return {
        command: {
            name: parameter
            for owner in (pcal, pcal.Study)
            if hasattr(owner, command)
            for name, parameter in inspect.signature(getattr(owner, command)).parameters.items()
            if parameter.kind is parameter.KEYWORD_ONLY and parameter.annotation != "Library | None"
        }
        for command in set(commands) - FOR_A_TERMINAL
    }


def test_every_command_has_a_function_whose_keywords_are_its_flags() -> None:
    faults = []
    for command, keywords in keywords_by_command().items():
        text = command_line(command, "--help").replace("[no-]", "")
        found = re.findall(r"(?m)^ {2,6}(?:-\w, )?--([a-z-]+)(\S*)", text)
        flags = {flag.replace("-", "_"): label for flag, label in found}
        faults += [f"{command} lacks {n}{flags[n]}" for n in {*flags} - {*keywords} - NOT_KEYWORDS]
        faults += [f"{command} has no flag for {n}" for n in {*keywords} - {*flags, "progress"}]
        faults += [
            f"{command}'s {name} needs a type with {forms[0]}"
            for label, forms in FORMS.items()
            for name in keywords
            if re.match(f"=({label})", flags.get(name, ""))
            and _flags.form_of(keywords[name].annotation) not in forms
        ]
    assert not faults, "Mend _keywords.py:\n" + "\n".join(sorted(faults))


def test_values_become_flags() -> None:
    def flags(given: dict[str, object]) -> list[str]:
        return _flags.flags(given, _keywords.EstimateTable)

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
    assert flags(keywords) == [
        "--predictions=w1,`a, b`,`f(x`",
        "--cluster=item,rater",
        "--tier=column(a, cost=1)",
        "--tier=column(b, cost=2)",
        "--budget=300",
        "--budget=0.30000000000000004",
        "--cap=label=5",
        "--contrast=-a",
        "--id=@id",
        f"--plugin={Path.cwd() / 'my plugin.jar'}",
        "--simultaneous",
    ]
    assert flags({"id": ["item (n)", "epoch"]}) == ["--id=item (n),epoch"]
    assert flags({"on": [["a", "b"], "c=d"]}) == ["--on=a,b", "--on=c=d"]
    assert flags({"scale": (0.0, 1.0)}) == ["--scale=0.0,1.0"]
    assert flags({"tier": []}) == ["--tier=none"]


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
