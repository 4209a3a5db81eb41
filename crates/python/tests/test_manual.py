"""The docstrings, the manual's Python and the notebook all run."""

import doctest
import itertools
import operator
import subprocess
import sys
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


def test_the_table_of_names():
    rows = [line.split("|") for line in (ROOT / "docs" / "names.md").read_text().splitlines()]
    names = [name for row in rows if len(row) > 4 for name in row[4].split("`")[1::2]]
    assert len(names) > 20
    for name in names:
        if name.endswith("="):
            remoteness.nim(2).outcome(**{name[:-1]: True if name == "misere=" else 10**6})
        else:
            operator.attrgetter(name)(remoteness)
    for kind in (remoteness.Solver, remoteness.Search):
        assert all(hasattr(kind, name.removeprefix("Position.")) for name in names[:9])


def test_the_sweep_on_a_cluster(tmp_path):
    script = (ROOT / "docs" / "conjectures.md").read_text().split("```python\n")[1].split("```")[0]
    local = script.replace("Client()", "Client(n_workers=2, dashboard_address=None)")
    (tmp_path / "sweep.py").write_text(local)
    printed = subprocess.check_output([sys.executable, "sweep.py"], cwd=tmp_path, text=True)

    def lost(amounts):
        heaps = set()
        for heap in range(200):
            heaps |= {heap} if heaps.isdisjoint(heap - taken for taken in amounts) else set()
        return heaps

    family = itertools.combinations(range(1, 14), 3)
    assert printed == f"{sum(lost(amounts) == lost(amounts[:2]) for amounts in family)} of 286\n"
