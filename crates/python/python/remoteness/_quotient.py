"""Misère quotients."""

import json
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._errors import WrongTypeError
from ._rules import Rules, with_keywords


@dataclass(frozen=True, repr=False)
class Quotient:
    """A verified misère quotient. An element is its index in `elements`, and 0 is the identity.

    `pretending` has the element of each heap that was verified, or of each part of your own game.
    `heaps` is the last of those heaps. `print` shows it as a paper does.
    """

    elements: list[str]
    generators: list[int]
    relations: list[tuple[str, str]]
    p_elements: list[int]
    table: list[list[int]]
    pretending: dict[Any, int]
    preperiod: int | None
    period: int | None
    heaps: int | None
    _text: str = field(compare=False)

    @property
    def order(self) -> int:
        """The number of elements."""
        return len(self.elements)

    @property
    def p_portion(self) -> int:
        """The number of those that are the values of P-positions."""
        return len(self.p_elements)

    def value(self, *parts: Hashable) -> int:
        """The element of a sum of heaps, or of parts in their canonical forms."""
        element = 0
        for part in parts:
            element = self.table[element][self._pretended(part)]
        return element

    def outcome(self, *parts: Hashable) -> str:
        """Who wins that sum in misère play: "N" if the player to move does, and else "P"."""
        return "P" if self.value(*parts) in self.p_elements else "N"

    def _pretended(self, part: Any) -> int:
        if self.period and self.preperiod is not None and part >= self.preperiod:
            part = self.preperiod + (part - self.preperiod) % self.period
        if part not in self.pretending:
            raise ValueError(f"the quotient is not verified for {part!r}")
        return self.pretending[part]

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        names = ["order", "p_portion", "preperiod", "period", "heaps"]
        return f"Quotient({', '.join(f'{name}={getattr(self, name)}' for name in names)})"


def quotient(
    rules: Rules | _native.GameSolver,
    positions: Iterable[Hashable] | None = None,
    *,
    to_heap: int | None = None,
    **keywords: Any,
) -> Quotient:
    """The misère quotient of a heap game, up to a proved period or the heap `to_heap`.

    The keywords are the rules and the limits. If a limit comes first, the LimitError's `known` is
    the last quotient that was verified.

    >>> kayles = remoteness.quotient("kayles")
    >>> kayles.order, kayles.period, kayles.outcome(10**30, 7)
    (40, 12, 'N')

    With a Solver or a Search that has `split`, it is the quotient of all that play reaches from
    some `positions`.

    >>> nim = remoteness.Solver(range)
    >>> print(remoteness.quotient(nim, [3]))
    Q = <a, b | a^2 = 1, b^3 = b>
    P = {a, b^2}
    """
    if isinstance(rules, _native.GameSolver):
        if positions is None or to_heap is not None:
            raise ValueError("a game of your own needs a list of positions, and takes no to_heap")
        data, text, error, parts = rules._quotient(positions, **keywords)
    else:
        if positions is not None:
            raise ValueError("a heap game takes no positions; to_heap says where to end")
        game, limits = with_keywords(rules, keywords)
        data, text, error = _native.quotient(game, _checked_heap(to_heap), **limits)
        parts = []
    fields = json.loads(data)
    found = Quotient(
        elements=fields["elements"],
        generators=fields["generators"],
        relations=[(left, right) for left, right in fields["relations"]],
        p_elements=fields["p_elements"],
        table=fields["table"],
        pretending=dict(parts or enumerate(fields.get("pretending", []))),
        preperiod=fields.get("preperiod"),
        period=fields.get("period"),
        heaps=fields.get("heaps"),
        _text=text,
    )
    if error is not None:
        error.known = found
        raise error
    return found


def _checked_heap(heap: int | None) -> int | None:
    if heap is None:
        return None
    if not hasattr(heap, "__index__"):
        raise WrongTypeError(f"to_heap: expected an int, but found a {type(heap).__name__}")
    if heap < 0:
        raise ValueError("to_heap must not be negative")
    return min(int(heap), 2**64 - 1)
