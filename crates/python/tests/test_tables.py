import itertools
import subprocess
import sys

import numpy
import pytest
import remoteness


@pytest.mark.parametrize("function", ["remoteness", "outcome", "grundy", "foreclosed"])
def test_cells_agree_in_every_form(function):
    table = remoteness.table(
        {"game": "moore", "k": 2}, [range(4), 1, range(2, 7)], function=function
    )
    array, frame, lists = numpy.asarray(table), table.to_pandas(), table.tolist()
    assert array.shape == table.shape == (4, 5)
    for x, y in itertools.product(*table.ranges):
        value = getattr(remoteness.moore(x, 1, y, k=2), function)()
        assert value == table[x, y] == array[x, y - 2] == frame.loc[x, y] == lists[x][y - 2]
    with pytest.raises(IndexError):
        table[0, 0]


def test_huge_cells_stay_exact():
    far = range(10**30, 10**30 + 3)
    table = remoteness.table(remoteness.nim, [far, 1], function="grundy")
    assert list(numpy.asarray(table)) == list(table.to_pandas()) == [pile ^ 1 for pile in far]


def test_a_notebook_gets_a_grid_or_a_picture(tmp_path):
    small, large = (remoteness.table("wythoff", [range(side)] * 2) for side in (3, 99))
    assert small._repr_html_().count("<td>") == 9 and small._repr_png_() is None
    assert large._repr_png_().startswith(b"\x89PNG") and large._repr_html_() is None
    small.save(tmp_path / "table.csv")
    assert (tmp_path / "table.csv").read_text().startswith("x0,x1,remoteness\n0,0,0\n")


def test_neither_numpy_nor_pandas_is_needed():
    script = (
        "import sys, remoteness; remoteness.table('nim', range(3)).tolist(); print(*sys.modules)"
    )
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "remoteness" in modules and not {"numpy", "pandas"} & set(modules)


def test_rules_may_be_keywords():
    ranges = [range(4), range(3), 5]
    spelled_out = remoteness.table({"game": "moore", "k": 2}, ranges).tolist()
    assert remoteness.table("moore", ranges, k=2, time_limit=60).tolist() == spelled_out
    assert remoteness.table(remoteness.moore, ranges, k=2).tolist() == spelled_out
    assert remoteness.period("subtraction", take=[1, 3, 4]) == (0, 7)
    assert remoteness.period("subtraction", take=range(3, 10**9), misere=True) == (0, 10**9 + 2)
    with pytest.raises(ValueError, match="given twice"):
        remoteness.table({"game": "moore", "k": 2}, ranges, k=1)
    with pytest.raises(TypeError, match="unexpected keyword"):
        remoteness.table("nim", ranges, colour="red")
