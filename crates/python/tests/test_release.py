"""Programs written against a released package keep working."""

import doctest
from pathlib import Path


def test_the_session_of_b6eaefe():
    result = doctest.testfile(str(Path(__file__).parent / "release" / "b6eaefe.txt"), False)
    assert result.attempted > 40 and result.failed == 0
