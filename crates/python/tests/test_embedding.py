"""The package in a larger program: one that forks, has threads, collects garbage and exits."""

import gc
import subprocess
import sys
import textwrap
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest
import remoteness

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it forks or reads /proc")


def run(script):
    """Runs a script in an interpreter of its own, which must end well and say nothing."""
    code = "import remoteness as r\n" + textwrap.dedent(script)
    ended = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=120)
    assert (ended.returncode, ended.stderr.decode()) == (0, "")


@on_linux
def test_a_process_may_fork_after_any_call():
    run("""
        import os, signal
        big, small = r.euclid(3**300000, 7**100000), r.moore(*range(1, 40), k=7)
        answer = r.solve(big)
        def calls():
            big.to_json(), str(big), answer.to_json(), repr(answer), next(big.moves())
            r.Position(big.to_json()), big.is_move(answer.best_move), big.remoteness()
            small.remoteness(), r.solve(small, method="search"), r.table("nim", [range(99)] * 2)
        calls()
        if (child := os.fork()) == 0:
            signal.alarm(60)
            calls()
            os._exit(0)
        assert os.waitpid(child, 0)[1] == 0
    """)


@on_linux
def test_a_thread_that_has_asked_leaves_no_memory_behind():
    run("""
        import threading
        def resident_after(threads):
            for _ in range(threads):
                thread = threading.Thread(target=r.nim(1, 2).outcome)
                thread.start()
                thread.join()
            return int(open("/proc/self/statm").read().split()[1]) * 4096
        before = resident_after(500)
        assert resident_after(4000) - before < 4000 * 1000
    """)


def test_moves_may_be_taken_from_any_thread():
    position = remoteness.disjunctive(remoteness.nim(50), remoteness.kayles(20))
    moves = position.moves()
    with ThreadPoolExecutor(4) as pool:
        taken = list(pool.map(lambda _: next(moves), range(60)))
    assert sorted(map(str, [*taken, *moves])) == sorted(map(str, position.moves()))


@pytest.mark.parametrize("kind", [remoteness.Solver, remoteness.Search])
def test_a_solver_that_its_game_refers_to_is_collected(kind):
    class Game:
        def __init__(self):
            self.solver = kind(self.moves)

        def moves(self, position):
            return [(self, position[1] - 1)] if position[1] else []

    game = Game()
    assert game.solver.outcome((game, 9)) == "N"
    gc.collect()
    assert game.solver.outcome((game, 8)) == "P"
    alive = weakref.ref(game)
    del game
    gc.collect()
    assert alive() is None


@pytest.mark.parametrize(
    "work",
    [
        "r.Solver(lambda n: [n + 1]).outcome(0)",
        "r.Search(lambda n: [n + 1, n + 2]).outcome(0)",
        "r.Solver(lambda n: time.sleep(0.01) or [n + 1]).outcome(0)",
        "r.Solver(lambda n: any(False for _ in itertools.count())).outcome(0)",
        "r.Solver(lambda n: time.sleep(1000)).outcome(0)",
        "r.period('officers', step_limit=10**18)",
        "r.nim(time.sleep(0.001) or 1 for _ in itertools.count())",
        "any(not r.nim(1, 2).to_dict() for _ in itertools.count())",
    ],
)
def test_a_daemon_thread_at_work_lets_the_interpreter_exit(work):
    run(f"""
        import itertools, threading, time
        for _ in range(2):
            threading.Thread(target=lambda: {work}, daemon=True).start()
        time.sleep(0.2)
    """)
