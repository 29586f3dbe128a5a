"""Finds the jars, makes the data, and turns skips into failures where PCAL_REQUIRE_TOOLS is set."""

import os
import zipfile
from collections.abc import Generator, Iterator
from typing import Any

import pytest
from support import Columns, essays, light_archive


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport() -> Generator[None, Any, None]:
    report = (yield).get_result()
    if report.skipped and os.environ.get("PCAL_REQUIRE_TOOLS"):
        report.outcome = "failed"
        report.longrepr = f"PCAL_REQUIRE_TOOLS is set, so nothing may be skipped: {report.longrepr}"


@pytest.fixture(scope="session", autouse=True)
def _jars(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        if not os.environ.get("PCAL_HOME"):
            folder = tmp_path_factory.mktemp("archive")
            with zipfile.ZipFile(light_archive()) as archive:
                archive.extractall(folder)
            patch.setenv("PCAL_HOME", str(next(folder.iterdir())))
        # The tables are small, so the optimising compiler would only cost time.
        patch.setenv("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        yield


@pytest.fixture(scope="session")
def labelled() -> Columns:
    return essays()


@pytest.fixture(scope="session")
def piloted(labelled: Columns) -> Columns:
    return labelled | {"y": [y if row < 120 else None for row, y in enumerate(labelled["y"])]}
