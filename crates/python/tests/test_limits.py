import _thread
import itertools
import random
import signal
import threading

import pytest
import remoteness

rng = random.Random(1)
HARD = remoteness.moore([rng.getrandbits(64) for _ in range(400)], k=40)

ENDLESS = [
    lambda **limits: remoteness.solve(HARD, method="scan", **limits),
    lambda **limits: remoteness.period("officers", step_limit=10**18, **limits),
    lambda **limits: remoteness.Search(lambda n: (n + 1, n + 2)).outcome(0, **limits),
    lambda **limits: remoteness.Solver(
        lambda n: (option for option in itertools.count(n + 1))
    ).grundy(0, **limits),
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
    with pytest.raises(KeyboardInterrupt):
        work(time_limit=60)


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
