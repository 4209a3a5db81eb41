"""Misère quotients."""

import itertools
import pickle
import signal

import pytest
import remoteness


def rows(position):
    for index, row in enumerate(position):
        for rest in (row - 1, row - 2):
            for left in range(rest // 2 + 1):
                yield (*position[:index], left, rest - left, *position[index + 1 :])


def test_kayles_is_solved_at_any_size():
    kayles = remoteness.quotient("octal", code="0.77")
    assert (kayles.order, kayles.p_portion, kayles.preperiod, kayles.period) == (40, 9, 71, 12)
    assert ("a^2", "1") in kayles.relations and pickle.loads(pickle.dumps(kayles)) == kayles
    for heaps in [(5, 5), (9, 4, 1), (100,), (2**64, 2**64), (2**128 + 1, 3**90, 5)]:
        assert kayles.outcome(*heaps) == remoteness.kayles(*heaps).outcome(misere=True)


def test_a_partial_quotient_claims_no_more():
    partial = remoteness.quotient(remoteness.dawsons_kayles, to_heap=14)
    assert (partial.order, partial.period, partial.heaps) == (24, None, 14)
    for heap in [15, -1]:
        with pytest.raises(ValueError, match="not verified"):
            partial.value(heap)
    with pytest.raises(remoteness.LimitError) as caught:
        remoteness.quotient("octal", code="0.3122", step_limit=10**6)
    assert (caught.value.known.order, caught.value.known.heaps) == (52, 6)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")
def test_ctrl_c_keeps_what_is_verified():
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 1)
    with pytest.raises(KeyboardInterrupt) as caught:
        remoteness.quotient("octal", code="0.3122", step_limit=10**12, memory_limit="8G")
    signal.signal(signal.SIGALRM, before)
    assert caught.value.known.heaps == 6


def test_a_game_of_your_own_has_the_same_quotient():
    solver = remoteness.Solver(rows, split=lambda position: [(row,) for row in position if row])
    own = remoteness.quotient(solver, [(12, 3)])
    assert own.order == 24 and set(own.pretending) == {(row,) for row in range(1, 13)}
    for heaps in itertools.combinations_with_replacement(range(1, 13), 3):
        parts = [(heap,) for heap in heaps]
        assert own.outcome(*parts) == remoteness.quotient("kayles", to_heap=12).outcome(*heaps)


def test_bad_questions_are_refused():
    for arguments, keywords, cause in [
        (["euclid"], {}, "take-and-break"),
        (["kayles", [3]], {}, "to_heap"),
        (["kayles"], {"to_heap": -1}, "negative"),
        (["kayles"], {"to_heap": 2.5}, "an int"),
        ([remoteness.Solver(range)], {}, "positions"),
        ([remoteness.Solver(lambda n: [1 - n]), [0]], {}, "cycle"),
    ]:
        with pytest.raises(ValueError, match=cause):
            remoteness.quotient(*arguments, **keywords)
