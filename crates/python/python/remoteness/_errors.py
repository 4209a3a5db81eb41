"""The exceptions."""

from collections.abc import Hashable
from typing import Any, NamedTuple


class LimitError(Exception):
    """A limit left a question open. Nothing is guessed: `known` holds what was proved, or None.

    >>> try:
    ...     remoteness.kayles(1000, 2001).remoteness()
    ... except remoteness.LimitError as error:
    ...     print(error.known.outcome, error.known.remoteness)
    N None
    """

    __module__ = "remoteness"

    def __init__(self, message: str, known: Any = None) -> None:
        super().__init__(message)
        self.known = known


class Known(NamedTuple):
    """What a limit has left of a question about a game of your own."""

    outcome: str | None
    bounds: tuple[int, int | None] | None
    best_move: Hashable | None


class WrongTypeError(ValueError, TypeError):
    """Bad input of the wrong type, such as a float for a pile."""
