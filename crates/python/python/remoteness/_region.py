"""Lists of positions, and checks of a claim."""

import itertools
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, SupportsIndex, TypeAlias

from . import _native
from ._errors import LimitError, WrongTypeError
from ._proof import pile_count
from ._ranges import AnyGame, Box, Maker, Ranges
from ._rules import with_keywords

Condition: TypeAlias = str | Callable[[Any], object]


def _as_test(function: Callable[[Any], object]) -> Callable[[Any], bool]:
    if not callable(function):
        raise WrongTypeError(f"expected text or a function, but found a {type(function).__name__}")

    def test(position: Any) -> bool:
        # An outcome such as "N" would count as true, and the claim could never fail.
        if (truth := function(position)) not in (True, False):
            raise WrongTypeError(f"the condition must give True or False, but gave {truth!r}")
        return bool(truth)

    return test


def _found(box: Box, selected: _native.List, test: Callable[[Any], bool] | None) -> Iterator[Any]:
    """The positions that pass the test. The time limit leaves out the caller's own time."""
    limits, allowed = dict(box.limits), box.limits.get("time_limit")
    started = time.monotonic()
    while True:
        if allowed is not None:
            limits["time_limit"] = max(0.0, allowed - (time.monotonic() - started))
        if box.solver is None:
            batch = selected.next_batch(**limits)
        else:
            batch = box.solver._next_batch(selected, box.make, **limits)
        if not batch:
            return
        for position in map(box.position, batch):
            if test is not None and allowed is not None and time.monotonic() - started > allowed:
                raise LimitError("the time limit ran out")
            if test is None or test(position):
                paused = time.monotonic()
                yield position
                started += time.monotonic() - paused


def positions(
    game: AnyGame,
    ranges: Ranges,
    where: Condition = "P",
    *,
    misere: bool = False,
    sorted: bool = False,
    limit: int | None = None,
    name: str | None = None,
    position: Maker | None = None,
    **keywords: Any,
) -> Iterator[Any]:
    """The P-positions in some ranges, or those where a condition holds, lazily.

    The game, the ranges and the further keywords are those of `table`. The condition is text such
    as "grundy == 1", or a function of a position, which is far slower. `sorted` keeps only the
    positions whose piles ascend. A limit raises LimitError after all that was found before it.

    >>> [lost.piles for lost in remoteness.positions("wythoff", [range(8)] * 2, sorted=True)]
    [(0, 0), (1, 2), (3, 5), (4, 7)]
    >>> solver = remoteness.Solver(lambda n: range((n + 1) // 2, n))
    >>> list(remoteness.positions(solver, range(10**9), where="grundy == 1", limit=4))
    [2, 5, 11, 23]
    """
    box = Box(game, ranges, name, position, keywords)
    text, test = (where, None) if isinstance(where, str) else ("0 == 0", _as_test(where))
    region = _native.Region(box.rules, box.ends, misere, sorted, None if test else limit)
    return itertools.islice(_found(box, region.select(text, **box.limits), test), limit)


@dataclass(frozen=True, repr=False)
class Verdict:
    """What `check` has found. It is true if the claim holds, so it can be asserted.

    `positions` were checked, and `failures` of those are counter-examples. `first` is the first of
    them, and `values` has what the claim names there. Unless it is `complete`, the check went only
    as far as the position `last`, and `stopped` names the limit, if one was the reason.

    A check for all piles counts no positions, and ends at one counter-example of the least sum.
    """

    __module__ = "remoteness"

    holds: bool | None
    positions: int
    failures: int
    first: Any
    values: dict[str, Any] = field(hash=False)
    complete: bool
    last: Any
    stopped: str | None
    _sentences: str
    _json: str

    def __bool__(self) -> bool:
        return self.holds is True

    def __repr__(self) -> str:
        return self._sentences

    def to_json(self) -> str:
        """The line that the program's `check --json` prints."""
        return self._json


def check(
    game: AnyGame,
    ranges: Ranges | None = None,
    that: Condition | None = None,
    *,
    piles: SupportsIndex | None = None,
    misere: bool = False,
    sorted: bool = False,
    limit: int | None = None,
    name: str | None = None,
    position: Maker | None = None,
    **keywords: Any,
) -> Verdict:
    """Checks a claim at every position in some ranges, or with no ranges for all piles.

    The arguments are those of `positions`, but `limit` counts counter-examples. If a limit on the
    work comes before any of those, it raises LimitError, whose `known` is the verdict so far.

    >>> remoteness.check("nim", [range(9)] * 3, "grundy == xor(x,y,z)").holds
    True
    >>> verdict = remoteness.check("n -> n-k^2", range(100), "P == (n % 5 == 0 or n % 5 == 2)")
    >>> verdict.holds, verdict.first.piles, verdict.values
    (False, (25,), {'outcome': 'N'})

    With no ranges, the game and `piles` are those of `prove`, and the claim must be linear text.

    >>> remoteness.check("nim", that="P == (xor(x,y,z) == 0)", piles=3).holds
    True
    """
    if that is None:
        raise TypeError("check needs a claim, as in that='P == (x == y)'")
    if ranges is None:
        if sorted or (limit, name, position) != (None, None, None):
            raise ValueError("sorted, limit, name and position need ranges")
        verdict = _for_all_piles(game, that, pile_count(piles), misere, keywords)
    elif piles is not None:
        raise ValueError("piles is for a check with no ranges; leave it out")
    else:
        box = Box(game, ranges, name, position, keywords)
        verdict = _in_region(box, _native.Region(box.rules, box.ends, misere, sorted, limit), that)
    if verdict.holds is None:
        raise LimitError(f"{verdict.stopped}. {verdict!r}", verdict)
    return verdict


def _for_all_piles(
    game: AnyGame, that: Condition, piles: int | None, misere: bool, keywords: dict[str, Any]
) -> Verdict:
    if isinstance(game, _native.GameSolver) or not isinstance(that, str):
        raise ValueError("a game or a claim that is written in Python needs ranges")
    rules, limits = with_keywords(game, keywords)
    holds, first, values, stopped, *texts = _native.check_all(rules, piles, that, misere, **limits)
    failures = int(holds is False)
    return Verdict(holds, 0, failures, first, values, holds is True, None, stopped, *texts)


def _in_region(box: Box, region: _native.Region, that: Condition) -> Verdict:
    if not isinstance(that, str):
        test = _as_test(that)
        fields = region.check_by(lambda found: test(box.position(found)), **box.limits)
    elif box.solver is None:
        fields = region.check(that, **box.limits)
    else:
        fields = box.solver._check(region, box.make, that, **box.limits)
    holds, count, failures, first, values, complete, last, stopped, sentences, json = fields
    first, last = box.position(first), box.position(last)
    return Verdict(holds, count, failures, first, values, complete, last, stopped, sentences, json)
