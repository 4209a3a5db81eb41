"""A game with a range or a value for each pile, as tables, lists, checks and periods take it."""

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, SupportsIndex, TypeAlias

from . import _native
from ._errors import WrongTypeError
from ._rules import Rules, with_keywords

AnyGame: TypeAlias = Rules | _native.GameSolver
Ranges: TypeAlias = Iterable[range | SupportsIndex] | range
Maker: TypeAlias = Callable[..., Hashable]


def _ends(pile: range | SupportsIndex) -> tuple[int, int]:
    if isinstance(pile, range):
        if pile.step != 1 or not pile:
            raise ValueError(f"{pile} must rise in steps of 1, and must not be empty")
        return pile.start, pile.stop - 1
    if not isinstance(pile, SupportsIndex):
        raise WrongTypeError(f"expected a range or an integer, but found a {type(pile).__name__}")
    return operator.index(pile), operator.index(pile)


def _int_or_tuple(*numbers: int) -> Hashable:
    return numbers[0] if len(numbers) == 1 else numbers


class Box:
    """The arguments that those functions share, checked."""

    def __init__(
        self,
        game: AnyGame,
        ranges: Ranges,
        name: str | None,
        position: Maker | None,
        keywords: dict[str, Any],
    ) -> None:
        if isinstance(ranges, Mapping) or hasattr(ranges, "columns"):
            raise WrongTypeError(f"expected a list of ranges, but found a {type(ranges).__name__}")
        piles = [ranges] if isinstance(ranges, range) else list(ranges)
        self.ends = [_ends(pile) for pile in piles]
        self.axes = {f"x{at}": pile for at, pile in enumerate(piles) if isinstance(pile, range)}
        self.make = position or _int_or_tuple
        self.solver: _native.GameSolver | None = None
        if isinstance(game, _native.GameSolver):
            self.solver = game
            self.rules, self.limits = {"game": "own", "name": name or "Your game"}, keywords
        elif name is not None or position is not None:
            raise TypeError("name and position are for a Solver or a Search")
        else:
            self.rules, self.limits = with_keywords(game, keywords)
            if self.rules.get("game") == "own":
                raise ValueError("a game of your own needs its Solver or Search")

    def spec(self, function: str, misere: bool) -> _native.Spec:
        """The table of a function. A solver computes its cells at once."""
        if self.solver is None:
            return _native.Spec(self.rules, self.ends, function, misere)
        name = self.rules["name"]
        return self.solver._tabulate(name, self.make, self.ends, function, misere, **self.limits)

    def position(self, found: Any) -> Any:
        """The position that the native part gives, which for a solver is only its numbers."""
        return found if self.solver is None or found is None else self.make(*found)
