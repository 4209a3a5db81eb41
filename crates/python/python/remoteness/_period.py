"""Periods of heap games."""

from typing import Any, NamedTuple

from . import _native
from ._errors import LimitError
from ._rules import Rules, with_keywords


class Period(NamedTuple):
    """The least numbers such that G(n + period) = G(n) for all n from the preperiod on."""

    preperiod: int
    period: int


def period(rules: Rules, *, misere: bool = False, **keywords: Any) -> Period:
    """Proves the period of a heap game's Sprague-Grundy values.

    The keywords are the rules and the limits.
    If a limit comes first, the LimitError's `known` is the number of heaps that were looked at.

    >>> remoteness.period("octal", code="0.77")
    Period(preperiod=71, period=12)
    """
    data, limits = with_keywords(rules, keywords)
    start, length, heaps, why = _native.period(data, misere, **limits)
    if start is None or length is None:
        raise LimitError(f"no period is proved by the first {heaps} values: {why}", heaps)
    return Period(start, length)
