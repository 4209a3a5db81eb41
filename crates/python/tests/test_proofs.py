"""Proofs and claims for all piles."""

import json

import pytest
import remoteness

WYTHOFF = "x,y -> x-k,y | x,y-k | x-k,y-k"


def test_a_proof_has_its_figures_and_its_files():
    proof = remoteness.prove(remoteness.rule(WYTHOFF), misere=True)
    assert (proof.function, proof.numeration, proof.states) == ("outcome", "fibonacci", 13)
    assert json.loads(proof.to_json())["misere"] is True
    assert proof.to_walnut().startswith("msd_fib msd_fib\n\n0 0\n")
    assert proof.to_dot().startswith("digraph")
    assert remoteness.prove("hypergraph", edges=[[0], [1]], function="remoteness").proved


def test_a_limit_says_what_was_tried():
    with pytest.raises(remoteness.LimitError, match="says nothing about the game") as raised:
        remoteness.prove(WYTHOFF + " | x-1,y-2 | x-2,y-1", step_limit=10**6)
    assert not raised.value.known
    with pytest.raises(ValueError, match="nothing was proved"):
        raised.value.known.to_dot()


def test_bad_input_is_named():
    for game, keywords, cause in [
        ("n -> n-k^2", {}, "the first move has a variable in a power"),
        ("slow", {"k": 2}, "piles=4"),
        ("slow", {"piles": 3}, '"k"'),
        ("nim", {"piles": -1}, "cannot be -1"),
        ("kayles", {}, "no proof by an automaton"),
        (WYTHOFF, {"function": "grundy"}, "not for grundy"),
    ]:
        with pytest.raises(ValueError, match=cause):
            remoteness.prove(game, **keywords)


def test_a_claim_with_no_ranges_is_for_all_piles():
    rule = "n -> n-1 | n-2 | n-3 if n > 10^12"
    verdict = remoteness.check(rule, that="P == (n % 3 == 0)")
    assert not verdict
    assert (verdict.first.piles, verdict.values) == ((10**12 + 2,), {"outcome": "N"})
    assert remoteness.check(WYTHOFF, None, "remoteness <= x + y")
    with pytest.raises(ValueError, match="needs ranges"):
        remoteness.check(rule, that=lambda position: True)


def test_huge_piles_are_solved_by_the_proof():
    ours, theirs = remoteness.rule(WYTHOFF)(10**100, 7**100), remoteness.wythoff(10**100, 7**100)
    assert ours.remoteness() == theirs.remoteness() == ours.best_move().remoteness() + 1
