from pathlib import Path

import pytest
from public_names import facts
from support import PACKAGE

LISTINGS = sorted(PACKAGE.parent.glob("compatibility/*/python.txt"))


@pytest.mark.parametrize("listing", LISTINGS, ids=lambda file: file.parent.name)
def test_every_released_name_and_keyword_is_still_there(listing: Path) -> None:
    released = set(listing.read_text(encoding="utf-8").splitlines())
    assert "Study.plan takes budget=" in released
    assert released - set(facts()) == set()
