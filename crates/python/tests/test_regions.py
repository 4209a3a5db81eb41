"""Lists, checks and observed periods."""

import itertools
import json
import pickle
import signal
import time

import pytest
import remoteness
from remoteness import check, positions

WYTHOFF = "x,y -> x-k,y | x,y-k | x-k,y-k"
BOX = [range(12), range(2, 15)]


def queen(position):
    x, y = position
    steps = [(k * a, k * b) for k in range(1, max(x, y) + 1) for a, b in [(1, 0), (0, 1), (1, 1)]]
    return [(x - a, y - b) for a, b in steps if a <= x and b <= y]


def piles(position):
    return position if isinstance(position, tuple) else position.piles


@pytest.mark.parametrize("misere", [False, True])
@pytest.mark.parametrize("ascending", [False, True])
def test_games_rules_and_solvers_agree_on_text_and_on_functions(misere, ascending):
    def is_odd(at):
        return remoteness.wythoff(*piles(at)).grundy(misere=misere) % 2 == 1

    box = [at for at in itertools.product(*BOX) if not ascending or at[0] <= at[1]]
    lost = [at for at in box if remoteness.wythoff(*at).outcome(misere=misere) == "P"]
    odd, even = list(filter(is_odd, box)), list(itertools.filterfalse(is_odd, box))
    solvers = [remoteness.Solver(queen), remoteness.Search(queen)]
    options = {"misere": misere, "sorted": ascending}
    for game in ["wythoff", remoteness.rule(WYTHOFF), *solvers]:
        assert list(map(piles, positions(game, BOX, **options))) == lost
        for condition in ["grundy % 2 == 1", is_odd]:
            assert list(map(piles, positions(game, BOX, where=condition, **options))) == odd
            assert list(map(piles, positions(game, BOX, condition, limit=3, **options))) == odd[:3]
            verdict = check(game, BOX, condition, **options)
            assert not verdict and verdict.holds is False and verdict.complete
            assert (verdict.positions, verdict.failures) == (len(box), len(even))
            assert piles(verdict.first) == even[0]
            assert piles(check(game, BOX, condition, limit=2, **options).last) == even[1]
        assert check(game, BOX, "P == (grundy == 0)", **options)


def test_a_list_is_lazy_but_bad_input_is_refused_at_once():
    first = itertools.islice(positions("n -> n-k^2", range(10**100)), 5)
    assert [position.piles[0] for position in first] == [0, 2, 5, 7, 10]
    seen = []
    solver = remoteness.Solver(lambda n: seen.append(n) or range(max(n - 2, 0), n))
    assert list(itertools.islice(positions(solver, range(10**9)), 3)) == [0, 3, 6]
    assert max(seen) == 6
    for bad in [{"where": "grandy == 1"}, {"where": 1}, {"time_limit": -1}]:
        with pytest.raises(ValueError):
            positions("nim", range(5), **bad)
    with pytest.raises(ValueError, match="divides by zero at the position"):
        check("nim", range(5), "1 / x > 0")
    with pytest.raises(ValueError, match="must give True or False, but gave 'P'"):
        check("nim", range(5), lambda position: position.outcome())
    with pytest.raises(ZeroDivisionError):
        check("nim", range(5), lambda position: 1 / position.piles[0] > 0)


def test_a_limit_is_never_a_verdict_that_holds():
    vast = [range(10**6)] * 3
    for claim, limit in [("x >= 0", {"step_limit": 1000}), (lambda _: True, {"time_limit": 0.05})]:
        with pytest.raises(remoteness.LimitError) as caught:
            check("nim", vast, claim, **limit)
        known = pickle.loads(pickle.dumps(caught.value)).known
        assert known.holds is None and not known and known.stopped and not known.complete
        assert json.loads(known.to_json())["holds"] is None
    verdict = check("nim", vast, "z != 5", step_limit=1000)
    assert verdict.holds is False and verdict.stopped and verdict.first == remoteness.nim(0, 0, 5)
    for where in ["x < 0", lambda _: False]:
        with pytest.raises(remoteness.LimitError, match="time limit"):
            list(positions("nim", vast, where, time_limit=0.05, step_limit=10**15))


def test_the_time_of_the_caller_does_not_count(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(time, "monotonic", lambda: now[0])
    for count, _ in enumerate(positions("nim", [range(99)] * 2, time_limit=60), start=1):
        now[0] = 1000.0 * count
    assert count == 99


@pytest.mark.parametrize("claim", ["x >= 0", lambda _: True])
def test_a_signal_ends_a_check(claim):
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.2)
    with pytest.raises(KeyboardInterrupt):
        check("nim", [range(10**6)] * 3, claim, step_limit=10**15)
    signal.signal(signal.SIGALRM, previous)


def test_a_period_is_observed_in_any_game():
    assert remoteness.period("kayles", range(200)) == (71, 12, 0, 10, False)
    assert remoteness.period("wythoff", [1, range(99)]) == (0, 3, 3, 33, False)
    falling = remoteness.Solver(lambda n: [n + 1] if n < 50 else [])
    assert remoteness.period(falling, range(50), function="height")[:3] == (0, 1, -1)
    with pytest.raises(remoteness.LimitError, match="no period"):
        remoteness.period("n -> n-k^2", range(1000))
    with pytest.raises(ValueError, match="add a range"):
        remoteness.period("kayles", function="remoteness")
