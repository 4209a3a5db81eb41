import contextlib
import functools
import pickle
import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import networkx
import pytest
import remoteness


def random_graph(rng, size, cycles):
    return {
        v: rng.choices(range(size if cycles else v), k=min(v, rng.randrange(4)))
        for v in range(size)
    }


def test_values_match_the_recursion():
    rng = random.Random(1)
    for _ in range(100):
        graph = random_graph(rng, 20, cycles=False)

        @functools.cache
        def length(vertex, moves=graph.get):
            lengths = [length(option) for option in moves(vertex)]
            return 1 + min((n for n in lengths if n % 2 == 0), default=max(lengths, default=-1))

        solver, search = remoteness.Solver(graph.get), remoteness.Search(graph.get)
        labels = remoteness.label(graph, extras=["grundy"])
        for vertex in graph:
            assert length(vertex) == solver.remoteness(vertex) == search.remoteness(vertex)
            assert labels[vertex].grundy == solver.grundy(vertex) == search.grundy(vertex)


@pytest.mark.parametrize("misere", [False, True])
def test_cycles_agree_with_the_labelling(misere):
    rng, outcomes = random.Random(2), set()
    for _ in range(100):
        graph = random_graph(rng, 12, cycles=True)
        labels = remoteness.label(networkx.DiGraph(graph), misere=misere, extras=["winning-moves"])
        for vertex, label in labels.items():
            for solver in [remoteness.Search(graph.get), remoteness.Solver(graph.get)]:
                assert solver.outcome(vertex, misere=misere) == label.outcome
                assert solver.remoteness(vertex, misere=misere) == label.remoteness
            assert solver.winning_moves(vertex, misere=misere) == label.winning_moves
            outcomes.add(label.outcome)
    assert outcomes == {"N", "P", "D"}


def test_hints_leave_the_values_alone():
    def moves(rows):
        for index, row in enumerate(rows):
            for taken in (1, 2):
                for left in range(row - taken + 1):
                    yield (*rows[:index], left, row - taken - left, *rows[index + 1 :])

    search = remoteness.Search(
        moves,
        split=lambda rows: [(row,) for row in rows],
        canonical=lambda rows: tuple(sorted(rows)),
        weight=sum,
    )
    assert search.grundy((30, 9)) == remoteness.kayles(30, 9).grundy()


@pytest.mark.parametrize("kind", [remoteness.Solver, remoteness.Search])
def test_an_exception_comes_out_as_itself_and_spoils_nothing(kind):
    error, broken = KeyError("mine"), {3}

    def moves(heap):
        yield from [heap - 1][:heap]
        if heap in broken:
            raise error

    solver = kind(moves)
    with pytest.raises(KeyError) as caught:
        solver.grundy(9)
    assert caught.value is error
    broken.clear()
    assert solver.grundy(200_001) == 1
    with pytest.raises(TypeError, match="unhashable"):
        kind(lambda heap: [[heap]]).grundy(1)


def test_label_takes_any_vertices_and_no_undirected_graph():
    labels = remoteness.label({(1, 2): [1, "1"], "1": [1]})
    assert {vertex: label.remoteness for vertex, label in labels.items()} == {
        (1, 2): 1,
        "1": 1,
        1: 0,
    }
    with pytest.raises(ValueError, match="undirected"):
        remoteness.label(networkx.path_graph(3))


QUESTIONS = ["outcome", "remoteness", "winning_moves", "grundy", "height", "suspense", "foreclosed"]


@pytest.mark.parametrize("kind", [remoteness.Solver, remoteness.Search])
@pytest.mark.parametrize("misere", [False, True])
def test_a_solver_answers_as_a_position_does(kind, misere):
    solver = kind(lambda position: position.moves())
    position = remoteness.wythoff(5, 8)
    for name in QUESTIONS:
        play = {} if name == "height" else {"misere": misere}
        ours, theirs = getattr(solver, name)(position, **play), getattr(position, name)(**play)
        assert set(ours) == set(theirs) if name == "winning_moves" else ours == theirs
    length = position.remoteness(misere=misere)
    assert solver.at_most(position, length, misere=misere)
    assert not solver.at_most(position, length - 1, misere=misere)
    assert solver.winning_move(position, misere=misere).outcome(misere=misere) == "P"
    assert solver.best_move(position, misere=misere).remoteness(misere=misere) == length - 1
    assert len(solver.optimal_play(position, misere=misere)) == length
    assert len(solver.winning_moves(position, misere=misere, limit=1)) == 1
    assert solver.move_to_grundy(position, 1).grundy() == 1


def test_a_solver_takes_parts():
    def moves(rows):
        for index, row in enumerate(rows):
            for left in range(row - 1):
                yield (*rows[:index], left, row - 2 - left, *rows[index + 1 :])

    solver = remoteness.Solver(moves, split=lambda rows: [(row,) for row in rows])
    assert solver.grundy((400,), step_limit=10**6) == remoteness.dawsons_kayles(400).grundy()
    assert remoteness.dawsons_kayles(*solver.winning_move((400,))).outcome() == "P"


def test_draws_are_remembered():
    calls = []

    def moves(n):
        calls.append(n)
        return [n - 1, (n * n + 1) % 6000] if n % 7 else []

    solver = remoteness.Solver(moves)
    outcomes = [solver.outcome(n) for n in range(6000)]
    assert len(calls) == 6000
    labels = remoteness.label({n: moves(n) for n in range(6000)})
    assert outcomes == [labels[n].outcome for n in range(6000)]


def test_a_game_becomes_a_graph_position():
    solver = remoteness.Solver(lambda n: [n - s for s in (1, 1, 3, 4) if s <= n])
    token = solver.to_graph(20)
    assert (token.game, token.at, remoteness.nim(1).at) == ("graph", "20", None)
    assert token.to_dict()["moves"]["4"] == ["3", "1", "0"]
    theirs = remoteness.subtraction(20, take=[1, 3, 4])
    for misere in (False, True):
        sums = [part + remoteness.kayles(6) for part in (token, theirs, theirs.to_graph())]
        assert len({both.remoteness(misere=misere) for both in sums}) == 1
    assert remoteness.Position(token.to_json()) == token
    assert remoteness.label(token)["7"].remoteness == solver.remoteness(7)
    assert '"4" -> "0"' in token.to_dot()
    assert solver.to_graph(2, name=lambda n: "|" * n).at == "||"
    with pytest.raises(ValueError, match="two positions have the name"):
        solver.to_graph(5, name=lambda n: n % 2)
    with pytest.raises(remoteness.LimitError):
        remoteness.Solver(lambda n: [n + 1]).to_graph(0, step_limit=1000)


@pytest.mark.filterwarnings("ignore:the sequence has")
@pytest.mark.parametrize("kind", [remoteness.Solver, remoteness.Search])
def test_a_table_has_every_function_and_format(kind, tmp_path):
    solver = kind(lambda piles: [option.piles for option in remoteness.wythoff(*piles).moves()])
    ranges = [range(2, 9), range(6)]
    for function in ["remoteness", "outcome", "grundy", "height", "suspense", "foreclosed"]:
        own = remoteness.table(solver, ranges, function=function, misere=True, name="Wythoff")
        built_in = remoteness.table("wythoff", ranges, function=function, misere=True)
        copy = pickle.loads(pickle.dumps(own))
        assert copy.tolist() == own.tolist() == built_in.tolist()
        for ending in ["txt", "csv", "png", "tex", "bfile"]:
            copy.save(tmp_path / f"own.{ending}")
            built_in.save(tmp_path / f"built_in.{ending}")
            own_file, other_file = tmp_path.glob(f"*.{ending}")
            assert own_file.read_bytes() == other_file.read_bytes()
    row = remoteness.table(solver, range(3), position=lambda n: (n, 1), name="<b>")
    assert row.tolist() == [1, 1, 2] and "<b>" not in row._repr_html_()
    with pytest.raises(ZeroDivisionError):
        remoteness.table(solver, range(3), position=lambda n: (1 // n, 0))


@pytest.mark.parametrize("error", [KeyError, KeyboardInterrupt])
@pytest.mark.parametrize("question", ["grundy", "remoteness", "suspense"])
def test_a_solver_keeps_what_it_had_finished(error, question):
    listed, broken = [], {500}

    def moves(heap):
        if heap in broken:
            raise error
        listed.append(heap)
        return {1000: [300, 999]}.get(heap, [heap - 1][:heap])

    ask = getattr(remoteness.Solver(moves), question)
    with pytest.raises(error):
        ask(1000)
    assert 0 in listed
    listed.clear()
    broken.clear()
    found = ask(1000)
    assert min(listed) >= 300
    assert found == getattr(remoteness.Solver(moves), question)(1000)


@pytest.mark.parametrize("cycles", [False, True])
def test_exceptions_at_any_moment_leave_true_values(cycles):
    rng = random.Random(5)

    def fail_sometimes(value):
        if rng.random() < 0.02:
            raise KeyError
        return value

    for _ in range(30):
        graph = random_graph(rng, 40, cycles)
        sound = remoteness.Solver(graph.get)
        flaky = remoteness.Solver(lambda v, g=graph: map(fail_sometimes, g[v]))
        for vertex in rng.choices(range(40), k=200):
            with contextlib.suppress(KeyError):
                assert flaky.remoteness(vertex) == sound.remoteness(vertex)
                assert cycles or flaky.grundy(vertex) == sound.grundy(vertex)


@pytest.mark.parametrize("kind", [remoteness.Solver, remoteness.Search])
def test_threads_that_share_a_solver_take_turns(kind):
    def moves(heap):
        time.sleep(0.0001)
        return [heap - 1, heap - 2][:heap]

    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(kind(moves).outcome, range(200)))
    assert found == ["N" if heap % 3 else "P" for heap in range(200)]


def test_a_wait_for_a_solver_answers_to_the_time_limit():
    entered, released = threading.Event(), threading.Event()
    solver = remoteness.Solver(lambda _: entered.set() or (released.wait() and []))
    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(solver.outcome, 0)
        entered.wait()
        try:
            with pytest.raises(remoteness.LimitError):
                solver.outcome(1, time_limit=0.05)
        finally:
            released.set()
    assert first.result() == solver.outcome(1) == "P"


def test_a_function_that_asks_its_own_solver_is_told_so():
    solver = remoteness.Solver(lambda heap: [solver.grundy(0)] if heap else [])
    with pytest.raises(RuntimeError, match="make a second solver"):
        solver.grundy(1)
    assert solver.grundy(0) == 0
