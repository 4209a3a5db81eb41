"""Periods of heap games."""

from typing import Any, NamedTuple

from . import _native
from ._errors import LimitError
from ._rules import Rules, as_dict


class Period(NamedTuple):
    """The least numbers such that G(n + period) = G(n) for all n from the preperiod on."""

    preperiod: int
    period: int


def period(rules: Rules, *, misere: bool = False, **limits: Any) -> Period:
    """Proves the period of a heap game's Sprague-Grundy values.

    If a limit comes first, the LimitError's `known` is the number of heaps that were looked at.

    >>> remoteness.period({"game": "octal", "code": "0.77"})
    Period(preperiod=71, period=12)
    """
    start, length, heaps, why = _native.period(as_dict(rules), misere, **limits)
    if start is None or length is None:
        raise LimitError(f"no period is proved by the first {heaps} values: {why}", heaps)
    return Period(start, length)
