import html
import json
import os
import subprocess
import zipfile
from pathlib import Path

import pytest
from support import Columns, light_archive, newest_java, save

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs shell scripts")


def unpacked(folder: Path) -> Path:
    with zipfile.ZipFile(light_archive()) as archive:
        archive.extractall(folder)
    return next(folder.glob("*/bin/pcal"))


def test_the_launcher_saves_classes_in_a_folder_with_a_space_and_mends_the_locale(
    tmp_path: Path,
) -> None:
    launcher = unpacked(tmp_path / "my tools")
    table = save({"y": [1]}, tmp_path / "qualité.csv")
    printed = subprocess.run(
        ["sh", str(launcher), "table", str(table), "--format", "json"],
        env=os.environ | {"JAVA_OPTS": "-Xlog:class+load", "LC_ALL": "xx_XX.UTF-8"},
        capture_output=True,
        check=True,
        encoding="utf-8",
    ).stdout
    assert "org.pcal.cli.Main source: shared objects file" in printed
    assert "qualité.csv" in printed


def test_the_newest_java_reads_a_workbook_and_learns_without_a_word_of_its_own(
    piloted: Columns, tmp_path: Path
) -> None:
    # Java 24 began to refuse XML with more than 100,000 escapes.
    book = workbook(piloted | {"note": ["&" * 200] * len(piloted["y"])}, tmp_path / "items.xlsx")
    model = ["--formula", "y", "--predictions", "w1", "--learner", "forest", "--format", "json"]
    finished = subprocess.run(
        ["sh", str(unpacked(tmp_path)), "estimate", str(book), *model],
        env=os.environ | newest_java(),
        capture_output=True,
        text=True,
    )
    assert finished.stderr == ""
    assert json.loads(finished.stdout)["labels"] == 120


def workbook(columns: Columns, file: Path) -> Path:
    def cell(value: object) -> str:
        if isinstance(value, str):
            return f'<c t="inlineStr"><is><t>{html.escape(value)}</t></is></c>'
        return "<c/>" if value is None else f"<c><v>{value}</v></c>"

    rows = (columns, *zip(*columns.values(), strict=True))
    sheet = "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    with zipfile.ZipFile(file, "w") as parts:
        parts.writestr(
            "xl/workbook.xml",
            f'<workbook xmlns:r="{kinds}"><sheets><sheet name="a" r:id="a"/></sheets></workbook>',
        )
        parts.writestr(
            "xl/_rels/workbook.xml.rels",
            f'<Relationships><Relationship Id="a" Type="{kinds}/worksheet" Target="a.xml"/>'
            "</Relationships>",
        )
        parts.writestr("xl/a.xml", f"<worksheet><sheetData>{sheet}</sheetData></worksheet>")
    return file
