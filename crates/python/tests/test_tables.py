import itertools
import json
import pickle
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


def with_gaps():
    """It has cells with no value, and cells that are unknown."""
    return remoteness.table("epstein", [range(200)], step_limit=10**7)


@pytest.mark.parametrize("function", ["outcome", "grundy", "foreclosed"])
@pytest.mark.parametrize("far", [0, 10**30])
def test_a_slice_is_the_table_of_its_piles(function, far):
    def table(x, y):
        return remoteness.table("euclid", [x, y], function=function)

    whole = table(range(1, 9), range(far + 2, far + 7))
    for part, same in [
        (whole[3, :], table(3, range(far + 2, far + 7))),
        (whole[:, far + 4], table(range(1, 9), far + 4)),
        (whole[0:3, far + 5 : far + 99], table(range(1, 3), range(far + 5, far + 7))),
        (whole[2:, :][4:6, far + 2], table(range(4, 6), far + 2)),
        (pickle.loads(pickle.dumps(whole))[:, :], whole),
    ]:
        assert part == same and repr(part) == repr(same) and hash(part) == hash(same)
        assert part.to_pandas().equals(same.to_pandas())
    for index in [(9, slice(None)), (slice(-2, None), far + 2), (slice(20, 30), far + 2), 3]:
        with pytest.raises(IndexError):
            whole[index]
    with pytest.raises(ValueError, match="to_numpy"):
        whole[::2, :]


def test_tables_compare_by_their_cells():
    def outcomes(game, ranges=(range(4), range(5))):
        return remoteness.table(game, ranges, function="outcome")

    table = outcomes("wythoff")
    assert table == outcomes("x,y -> x-k,y | x,y-k | x-k,y-k") == table.tolist()
    assert table != outcomes("nim") and not table != outcomes("wythoff")
    assert outcomes("nim", [range(1, 3)]) != outcomes("nim", [range(2, 4)])
    assert numpy.argwhere(table == "P").tolist() == [[0, 0], [1, 2], [2, 1]]
    assert (table != "P").sum() == 17 and (table == numpy.asarray(table)).all()
    assert (remoteness.table("nim", range(4), function="grundy") == 2).tolist() == [0, 0, 1, 0]
    assert table not in [None, object()]


def test_showing_and_saving_solve_nothing_again(tmp_path):
    far = remoteness.table("nim", [range(2**70, 2**70 + 3)], function="grundy")
    for table in [remoteness.table("slow", [range(9), 9, 9, 9], k=2), far, with_gaps()]:
        shown = repr(table)
        table._limits = {"step_limit": 0}
        table.save(tmp_path / "table.json")
        saved = json.loads((tmp_path / "table.json").read_text())["values"]
        cells = [None if cell in (None, "?") else int(cell) for cell in numpy.ravel(saved)]
        assert repr(table) == shown and cells == table.tolist()


def test_unknown_cells_stay_apart_from_those_with_no_value():
    table = with_gaps()
    rows = repr(table).splitlines()[4:]
    assert {"?", "-"} <= {row[-1] for row in rows}
    assert [row.split() for row in repr(table[100:]).splitlines()[4:]] == [
        row.split() for row in rows[100:]
    ]
    # So it comes from a pickle of an earlier release.
    del table._unknown
    assert repr(table).splitlines()[4:] == rows


def test_sequences_are_saved_in_the_shapes_of_papers(tmp_path):
    table = remoteness.table("kayles", range(5), function="grundy")
    table.save(tmp_path / "b002186.txt")
    assert (tmp_path / "b002186.txt").read_text() == "0 0\n1 1\n2 2\n3 3\n4 1\n"
    table.save(tmp_path / "rows.txt", wrap=3)
    assert (tmp_path / "rows.txt").read_text().endswith(" 0 |  0  1  2\n 3 |  3  1\n")
    with pytest.warns(UserWarning, match="3 of the 10 cells"):
        remoteness.table("wythoff", [range(2), range(5)]).save(tmp_path / "terms", "oeis")
    assert (tmp_path / "terms").read_text() == "0,1,1\n"
