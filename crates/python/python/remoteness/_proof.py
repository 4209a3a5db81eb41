"""Proofs for all piles."""

import json
import operator
from dataclasses import dataclass, field
from typing import Any, SupportsIndex

from . import _native
from ._errors import LimitError, WrongTypeError
from ._rules import Rules, with_keywords


@dataclass(frozen=True, repr=False)
class Proof:
    """A finite automaton that reads the digits of the piles, and is right at every position.

    `states` leaves out the dead one. As the `known` of a LimitError it is not `proved`, and only
    says what was tried.
    """

    __module__ = "remoteness"

    proved: bool
    function: str
    numeration: str | None
    states: int | None
    _sentences: str = field(compare=False)
    _json: str
    _files: tuple[str, str] | None

    def __bool__(self) -> bool:
        return self.proved

    def __repr__(self) -> str:
        return self._sentences

    def to_json(self) -> str:
        """The line that the program's `prove --json` prints."""
        return self._json

    def to_dot(self) -> str:
        """The automaton for Graphviz."""
        return self._file(0)

    def to_walnut(self) -> str:
        """The automaton for the theorem prover Walnut."""
        return self._file(1)

    def _file(self, index: int) -> str:
        if self._files is None:
            raise ValueError("nothing was proved, so there is no automaton")
        return self._files[index]


def pile_count(piles: SupportsIndex | None) -> int | None:
    """The number of piles, checked."""
    if piles is None:
        return None
    if not isinstance(piles, SupportsIndex):
        raise WrongTypeError(f"piles: expected an int, but found a {type(piles).__name__}")
    if not 0 < operator.index(piles) < 2**32:
        raise ValueError(f"piles is the number of piles, and cannot be {piles}")
    return operator.index(piles)


def prove(
    game: Rules,
    *,
    function: str = "outcome",
    misere: bool = False,
    piles: SupportsIndex | None = None,
    **keywords: Any,
) -> Proof:
    """Finds an automaton for the outcome or the remoteness of a linear rule, and proves it.

    `piles` is their number, for a game that may have any. The keywords are the rules and the
    limits. If a limit comes before a proof, it raises LimitError. That says nothing about the game.

    >>> proof = remoteness.prove("x,y -> x-k,y | x,y-k | x-k,y-k")
    >>> proof.proved, proof.numeration, proof.states
    (True, 'fibonacci', 7)
    >>> remoteness.prove("slow", k=2, piles=3, misere=True).states
    59
    """
    rules, limits = with_keywords(game, keywords)
    data, text, files = _native.prove(rules, pile_count(piles), function, misere, **limits)
    fields = json.loads(data)
    named = {name: fields[name] for name in ["proved", "function", "numeration", "states"]}
    proof = Proof(**named, _sentences=text, _json=data, _files=files)
    if not proof.proved:
        raise LimitError(f"{fields['stopped']}. {text}", proof)
    return proof
