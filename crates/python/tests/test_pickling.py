"""All that the package returns can be pickled and copied, and so leave a worker process."""

import copy
import itertools
import multiprocessing
import pickle

import pytest
import remoteness
from distributed import Client
from remoteness import euclid, nim

COPIES = [copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))]
LOOP = remoteness.graph({"a": ["a"]}, "a")


def take_one_or_two(n):
    return range(max(n - 2, 0), n)


def attributes(answer):
    names = [name for name in dir(answer) if not name.startswith("_") and name != "to_json"]
    return type(answer), repr(answer), answer.to_json(), [getattr(answer, name) for name in names]


@pytest.mark.parametrize("again", COPIES)
def test_answers_and_errors_survive(again):
    extras = ["grundy", "height", "suspense", "foreclosed", "winning-moves", "class"]
    for position in [euclid(2**200, 3), remoteness.hypergraph(2, 3, sizes=[2]), LOOP]:
        answer = remoteness.solve(position, extras=extras, line=True, line_limit=4, at_most=3)
        assert attributes(again(again(answer))) == attributes(answer)
    with pytest.raises(remoteness.LimitError) as caught:
        remoteness.kayles(1000, 2001).remoteness()
    error = again(caught.value)
    assert str(error) == str(caught.value)
    assert attributes(error.known) == attributes(caught.value.known)


@pytest.mark.parametrize("again", COPIES)
def test_tables_survive(again):
    rules = {"game": "wythoff", "a": 2}
    for table in [
        remoteness.table(rules, [range(3), range(4)], misere=True),
        remoteness.table(rules, [range(3), 7], function="outcome"),
        remoteness.table("nim", [range(2**70, 2**70 + 3)], function="grundy"),
    ]:
        other = again(again(table))
        assert (other.tolist(), repr(other)) == (table.tolist(), repr(table))
        assert other.to_pandas().equals(table.to_pandas())


@pytest.mark.parametrize("again", COPIES)
def test_all_else_survives(again):
    found = [remoteness.period("kayles", range(200)), remoteness.check("nim", range(3), "P")]
    for value in [
        remoteness.period("kayles"),
        remoteness.label({1: [2]}),
        remoteness.kayles,
        *found,
    ]:
        assert again(value) == value
    moves = nim(5).moves()
    next(moves)
    assert list(again(moves)) == list(moves) == [nim(1), nim(2), nim(3), nim(4)]
    for solver in [
        remoteness.Solver(take_one_or_two),
        remoteness.Search(take_one_or_two, weight=abs),
    ]:
        assert again(solver).grundy(8) == 2


def test_a_pool_of_processes_solves_positions():
    positions = [euclid(x, 12) for x in range(1, 30)]
    with multiprocessing.Pool(2) as pool:
        answers = pool.map(remoteness.solve, positions)
    assert [answer.remoteness for answer in answers] == [each.remoteness() for each in positions]


@pytest.fixture(scope="module")
def client():
    with Client(
        n_workers=2, threads_per_worker=1, processes=True, dashboard_address=None
    ) as client:
        yield client


def test_a_dask_cluster_checks_a_family_of_rules(client):
    def first_failure(amounts, period):
        lost = []
        for heap in range(1001):
            lost.append(not any(lost[heap - taken] for taken in amounts if taken <= heap))
        return next((n for n in range(1001) if lost[n] != lost[n % period]), None), lost[:period]

    family = list(itertools.combinations(range(1, 14), 3))
    futures, expected = [], []
    for a, b, c in family:
        failure, lost = first_failure((a, b, c), a + c)
        claim = " or ".join(f"n % {a + c} == {n}" for n, is_lost in enumerate(lost) if is_lost)
        rule = remoteness.rule(f"n -> n-{a} | n-{b} | n-{c}")
        futures.append(client.submit(remoteness.check, rule, range(1001), f"P == ({claim})"))
        expected.append(None if failure is None else rule(failure))
    verdicts = client.gather(futures)
    assert len(family) == 286 and [verdict.first for verdict in verdicts] == expected
    assert 50 < sum(map(bool, verdicts)) == expected.count(None) < 250


def test_a_dask_cluster_sweeps_positions_and_pieces_of_a_table(client):
    positions = [remoteness.moore(x, 5, 7, 9, k=2) for x in range(40)]
    pieces = [[range(low, low + 10), range(30)] for low in range(0, 40, 10)]
    answers = client.gather(client.map(remoteness.solve, positions))
    tables = client.gather(client.map(remoteness.table, ["wythoff"] * 4, pieces))
    refused = client.submit(remoteness.solve, remoteness.kayles(1000, 2001)).exception()
    assert list(map(attributes, answers)) == [attributes(remoteness.solve(p)) for p in positions]
    rows = [row for table in tables for row in table]
    assert rows == remoteness.table("wythoff", [range(40), range(30)]).tolist()
    assert refused.known.outcome == "N"
