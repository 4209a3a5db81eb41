"""A rule is a game like any other."""

import copy
import pickle
import signal

import pytest
import remoteness

WYTHOFF = "x,y -> x-k,y | x,y-k | x-k,y-k"


def test_a_rule_answers_as_the_built_in_game():
    ours, theirs = remoteness.rule(WYTHOFF)(9, 12), remoteness.wythoff(9, 12)
    for question in ["outcome", "remoteness", "grundy", "suspense", "foreclosed"]:
        for misere in [False, True]:
            assert getattr(ours, question)(misere=misere) == getattr(theirs, question)(
                misere=misere
            )
    assert {move.piles for move in ours.moves()} == {move.piles for move in theirs.moves()}
    assert (ours + remoteness.nim(3)).grundy() == theirs.grundy() ^ 3
    assert remoteness.solve(ours).method == "sweep"


def test_a_rule_goes_wherever_a_name_does():
    ranges, game = [range(9), range(7)], remoteness.rule(WYTHOFF)
    expected = remoteness.table("wythoff", ranges, function="grundy").tolist()
    for rules in [game, WYTHOFF, {"game": "rule", "rule": WYTHOFF}]:
        assert remoteness.table(rules, ranges, function="grundy").tolist() == expected
    assert remoteness.Position(f"'{WYTHOFF}' 3 4") == game(3, 4) == game([3, 4])
    assert game(3, 4).to_dict() == {"game": "rule", "rule": WYTHOFF, "piles": [3, 4]}
    assert "&lt;" in remoteness.table("n -> n-k if k < 3", range(4))._repr_html_()


def test_a_rule_and_its_positions_are_values():
    game = remoteness.rule("a_b → a_b − k^2")
    assert game.rule == "a_b -> a_b - k^2" and game != remoteness.rule(WYTHOFF)
    for value in [game, game(10**30), game(3) + remoteness.nim(1)]:
        assert pickle.loads(pickle.dumps(value)) == copy.deepcopy(value) == value
        assert eval(repr(value)) == value and hash(eval(repr(value))) == hash(value)
    table = remoteness.table(game, range(30))
    assert pickle.loads(pickle.dumps(table)).tolist() == table.tolist()


def test_a_bad_rule_raises_value_error():
    with pytest.raises(ValueError, match='unknown name "m"'):
        remoteness.rule("n -> n-m")
    with pytest.raises(ValueError, match="1 pile"):
        remoteness.rule("n -> n-1")(3, 4)
    position = remoteness.rule("n -> 6/n")(0)
    for question in [position.remoteness, position.is_terminal, lambda: list(position.moves())]:
        with pytest.raises(ValueError, match=r"divides by zero at the position \(0\)"):
            question()


def test_a_loop_that_gives_no_move_can_be_stopped():
    position = remoteness.rule("n -> n-1 for k in 1..10^18 if k*k%4 == 2")(5)
    with pytest.raises(remoteness.LimitError):
        position.remoteness(step_limit=1e6)
    moves, before = position.moves(), signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        with pytest.raises(KeyboardInterrupt):
            next(moves)
    finally:
        signal.signal(signal.SIGALRM, before)
    with pytest.raises(remoteness.LimitError):
        next(moves)
