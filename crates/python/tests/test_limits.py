import _thread
import itertools
import random
import signal
import threading
import tracemalloc

import pytest
import remoteness

rng = random.Random(1)
HARD = remoteness.moore([rng.getrandbits(64) for _ in range(400)], k=40)


def forever(n):
    return itertools.repeat(0) if n else ()


ENDLESS = [
    lambda **limits: remoteness.solve(HARD, method="scan", **limits),
    lambda **limits: remoteness.period("officers", step_limit=10**18, **limits),
    lambda **limits: remoteness.Search(lambda n: (n + 1, n + 2)).outcome(0, **limits),
    lambda **limits: remoteness.Solver(
        lambda n: (option for option in itertools.count(n + 1))
    ).grundy(0, **limits),
    lambda **limits: remoteness.Solver(forever).winning_moves(1, step_limit=10**18, **limits),
    lambda **limits: remoteness.Solver(range).outcome(10**9, **limits),
    lambda **limits: remoteness.Solver(lambda n: [n]).optimal_play(
        0, limit=10**18, memory_limit=10**10, **limits
    ),
    lambda **limits: remoteness.Search(forever, split=itertools.repeat).outcome(1, **limits),
]


@pytest.mark.parametrize("work", ENDLESS)
def test_a_time_limit_ends_the_work(work):
    with pytest.raises(remoteness.LimitError, match="time limit"):
        work(time_limit=0.1)


@pytest.mark.parametrize("work", ENDLESS)
def test_other_threads_run_and_ctrl_c_ends_the_work(work):
    # A job in the background inherits SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.1, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        work(time_limit=60)
    # An interrupt that only arrives once a limit has ended the work is too late.
    assert caught.value.__context__ is None


def test_a_limit_carries_what_is_known():
    with pytest.raises(remoteness.LimitError) as caught:
        remoteness.solve(HARD, method="scan", time_limit=0.05, threads=1)
    known = caught.value.known
    assert known.outcome == "N" and known.remoteness is None and HARD.is_move(known.best_move)
    assert known.bounds[0] <= HARD.remoteness() <= known.bounds[1]
    with pytest.raises(remoteness.LimitError) as caught:
        remoteness.Search(lambda n: (n + 1,)).remoteness(0, step_limit=1000)
    assert caught.value.known.outcome is None and caught.value.known.bounds[0] > 1


def test_a_list_is_cut_only_on_request():
    position = remoteness.nim(10**9, 10**9)
    assert len(position.optimal_play(limit=5)) == 5
    with pytest.raises(remoteness.LimitError, match="give a limit"):
        position.optimal_play(memory_limit=10**5)
    with pytest.raises(TypeError, match="timelimit"):
        position.remoteness(timelimit=1)


class Board:
    def __init__(self, number):
        self.number, self.cells = number, [[0] * 500 for _ in range(20)]


@pytest.mark.parametrize("kind", [remoteness.Solver, remoteness.Search])
@pytest.mark.parametrize(
    ("moves", "start"),
    [
        (lambda t: [t + (0,)], ()),
        (lambda t: [(t[0] + (0,), "turn")], ((), "turn")),
        (lambda text: [text + "x" * 50], ""),
        (lambda n: [n << 500], 1),
        (lambda board: [Board(board.number + 1)], Board(0)),
    ],
)
def test_positions_count_for_the_memory_that_they_take(kind, moves, start):
    tracemalloc.start()
    with pytest.raises(remoteness.LimitError, match="too large"):
        kind(moves).grundy(start, memory_limit=10**7)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert 10**6 < peak < 2 * 10**7


def test_a_split_without_end_stops_at_the_memory_limit():
    made = itertools.count()
    search = remoteness.Search(forever, split=lambda n: made)
    with pytest.raises(remoteness.LimitError, match="too large"):
        search.outcome(1, memory_limit=10**6)
    assert next(made) < 10**5


def test_limits_are_written_as_for_the_program():
    position = remoteness.wythoff(200, 300)
    assert position.grundy(step_limit=5e8, memory_limit="1G") == position.grundy(memory_limit=1e9)
    for limits, shown in [({"memory_limit": "2K"}, "2 KiB"), ({"step_limit": 1e1}, "is 10")]:
        with pytest.raises(remoteness.LimitError, match=shown):
            remoteness.slow(90, 90, 90, 91, k=2).remoteness(**limits)
    for bad in [0.5, -1.0, float("nan"), "much"]:
        with pytest.raises(ValueError, match="step_limit"):
            position.grundy(step_limit=bad)


def test_each_part_of_an_answer_is_reported_and_an_interrupt_keeps_them():
    parts = []
    answer = remoteness.solve("kayles 20", extras=["grundy", "height"], report=parts.append)
    facts = [(part.outcome, part.remoteness, part.grundy, part.height) for part in parts]
    length = answer.remoteness
    assert facts == [("N", None, None, None), ("N", length, None, None), ("N", length, 1, None)]

    def interrupt(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        remoteness.solve("kayles 72", report=interrupt)
    known = caught.value.known
    assert (known.outcome, known.remoteness, known.best_move.outcome()) == ("N", None, "P")
