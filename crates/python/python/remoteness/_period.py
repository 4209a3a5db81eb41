"""Periods: proved for heap games, and observed for any."""

from typing import Any, NamedTuple, overload

from . import _native
from ._errors import LimitError
from ._ranges import AnyGame, Box, Maker, Ranges
from ._rules import Rules, with_keywords


class Period(NamedTuple):
    """The least numbers such that G(n + period) = G(n) for all n from the preperiod on."""

    preperiod: int
    period: int


class ObservedPeriod(NamedTuple):
    """v(n + period) = v(n) + saltus from the preperiod to the end of a range. It is not proved.

    `repeats` is the number of whole periods in the range.
    """

    preperiod: int
    period: int
    saltus: int
    repeats: int
    proved: bool = False


@overload
def period(
    rules: Rules,
    ranges: None = None,
    *,
    function: str = "grundy",
    misere: bool = False,
    name: str | None = None,
    position: Maker | None = None,
    **keywords: Any,
) -> Period: ...
@overload
def period(
    rules: AnyGame,
    ranges: Ranges,
    *,
    function: str = "grundy",
    misere: bool = False,
    name: str | None = None,
    position: Maker | None = None,
    **keywords: Any,
) -> ObservedPeriod: ...
def period(
    rules: Any,
    ranges: Ranges | None = None,
    *,
    function: str = "grundy",
    misere: bool = False,
    name: str | None = None,
    position: Maker | None = None,
    **keywords: Any,
) -> Period | ObservedPeriod:
    """Proves the period of a heap game's Sprague-Grundy values, or observes one in a range.

    The keywords are the rules and the limits.
    If a limit comes first, the LimitError's `known` is the number of heaps that were looked at.

    >>> remoteness.period("octal", code="0.77")
    Period(preperiod=71, period=12)

    With a range for one pile, it takes any game, solver and function as `table` does. If no period
    shows there, it raises LimitError.

    >>> remoteness.period("n -> n-1 | n-3 | n-4", range(100), function="remoteness")
    ObservedPeriod(preperiod=0, period=7, saltus=4, repeats=14, proved=False)
    """
    if ranges is None:
        if (function, name, position) != ("grundy", None, None) or isinstance(
            rules, _native.GameSolver
        ):
            raise ValueError(
                "only a heap game's grundy has a proved period; add a range to observe it"
            )
        return _proved(rules, misere, keywords)
    box = Box(rules, ranges, name, position, keywords)
    start, length, rise, falls, repeats = box.spec(function, misere).observe_period(**box.limits)
    return ObservedPeriod(start, length, -rise if falls else rise, repeats)


def _proved(rules: Rules, misere: bool, keywords: dict[str, Any]) -> Period:
    data, limits = with_keywords(rules, keywords)
    start, length, heaps, why = _native.period(data, misere, **limits)
    if start is None or length is None:
        by_values = f" by the first {heaps} values" if heaps else ""
        raise LimitError(f"no period is proved{by_values}: {why}", heaps)
    return Period(start, length)
