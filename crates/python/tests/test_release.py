"""Programs written against a released package keep working."""

import doctest
from pathlib import Path

import pytest


@pytest.mark.parametrize(("commit", "examples"), [("b6eaefe", 40), ("0d9527e", 25)])
def test_the_session_of_a_release(commit, examples):
    result = doctest.testfile(str(Path(__file__).parent / "release" / f"{commit}.txt"), False)
    assert result.attempted > examples and result.failed == 0
