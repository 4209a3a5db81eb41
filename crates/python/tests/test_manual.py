"""The docstrings, the manual's Python and the notebook all run."""

import doctest
from pathlib import Path

import nbclient
import nbformat
import pytest
import remoteness

PACKAGE = Path(__file__).parent.parent
ROOT = PACKAGE.parent.parent


def docstrings():
    public = [remoteness, *(getattr(remoteness, name) for name in remoteness.__all__)]
    members = [item for kind in public if isinstance(kind, type) for item in vars(kind).values()]
    return {item.__doc__ for item in public + members if ">>>" in (item.__doc__ or "")}


def pages():
    paths = [ROOT / "README.md", PACKAGE / "README.md", *(ROOT / "docs").rglob("*.md")]
    return {text.replace("```", "") for path in paths if ">>>" in (text := path.read_text())}


@pytest.mark.parametrize("text", sorted(docstrings() | pages()), ids=lambda text: text[:30])
def test_examples(text):
    test = doctest.DocTestParser().get_doctest(text, {"remoteness": remoteness}, "", None, 0)
    result = doctest.DocTestRunner().run(test)
    assert result.attempted > 0 and result.failed == 0


def test_the_notebook():
    notebook = nbformat.read(PACKAGE / "examples" / "conjecture.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    assert any(cell.get("outputs") for cell in notebook.cells)
