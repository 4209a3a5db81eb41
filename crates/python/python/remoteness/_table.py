"""Tables. numpy and pandas are imported only when one is asked for."""

import array
import html
import math
import operator
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, SupportsIndex

from . import _native
from ._errors import WrongTypeError
from ._rules import Rules, with_keywords

# A notebook shows a grid up to this many cells along a side, and otherwise a picture.
_GRID_SIDE = 32
_PICTURE_SIDE = 2000


def _ends(pile: range | SupportsIndex) -> tuple[int, int]:
    if isinstance(pile, range):
        if pile.step != 1 or not pile:
            raise ValueError(f"{pile} must rise in steps of 1, and must not be empty")
        return pile.start, pile.stop - 1
    if not isinstance(pile, SupportsIndex):
        raise WrongTypeError(f"expected a range or an integer, but found a {type(pile).__name__}")
    return operator.index(pile), operator.index(pile)


class Table:
    """The values of a function over ranges of piles, from `table`.

    It has an axis for each range. `table[x, y]` is the value at those piles, while in a list or an
    array each axis counts from 0. A cell is None if it has no value, or a search left it unknown.
    """

    __module__ = "remoteness"

    def __init__(
        self, spec: _native.Spec, axes: dict[str, range], function: str, limits: dict[str, Any]
    ) -> None:
        self._spec, self._axes, self._function, self._limits = spec, axes, function, limits
        cells = spec.compute(**limits)
        self._cells: Sequence[Any] = (
            memoryview(cells).cast("q") if isinstance(cells, bytes) else cells
        )
        self._has_codes = function == "outcome" and isinstance(cells, bytes)

    def __getstate__(self) -> dict[str, Any]:
        # A memoryview cannot be pickled. An array can, and for a machine of either byte order.
        if not isinstance(self._cells, memoryview):
            return self.__dict__
        return {**self.__dict__, "_cells": array.array("q", self._cells.tobytes())}

    @property
    def ranges(self) -> tuple[range, ...]:
        """The piles along each axis."""
        return tuple(self._axes.values())

    @property
    def shape(self) -> tuple[int, ...]:
        """The length of each axis."""
        return tuple(map(len, self.ranges))

    def __getitem__(self, piles: SupportsIndex | tuple[SupportsIndex, ...]) -> Any:
        piles = piles if isinstance(piles, tuple) else (piles,)
        numbers, index = [operator.index(pile) for pile in piles], 0
        if len(numbers) != len(self._axes) or not all(map(operator.contains, self.ranges, numbers)):
            raise IndexError(f"the piles {piles} are outside the table")
        for axis, number in zip(self.ranges, numbers, strict=True):
            index = index * len(axis) + axis.index(number)
        return chr(self._cells[index]) if self._has_codes else self._cells[index]

    # Indices are piles, so Python must not iterate by counting them from 0.
    def __iter__(self) -> Any:
        return iter(self.tolist())

    def tolist(self) -> Any:
        """The cells in nested lists."""
        rows: list[Any] = list(map(chr, self._cells) if self._has_codes else self._cells)
        for side in reversed(self.shape):
            rows = [rows[start : start + side] for start in range(0, len(rows), side)]
        return rows[0]

    def to_numpy(self) -> Any:
        """The cells as an array: of int64 if all fit, of letters for outcomes, or of objects."""
        import numpy

        if isinstance(self._cells, list):
            return numpy.array(self._cells, dtype=object).reshape(self.shape)
        words = numpy.array(self._cells, dtype=numpy.int64).reshape(self.shape)
        return words.astype(numpy.uint32).view("U1") if self._has_codes else words

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        if copy is False:
            raise ValueError("a table becomes an array only by a copy")
        return self.to_numpy() if dtype is None else self.to_numpy().astype(dtype)

    def to_pandas(self) -> Any:
        """A DataFrame if there are two axes, and otherwise a Series. The piles are the index."""
        import pandas

        axes = [pandas.Index(list(axis), name=name) for name, axis in self._axes.items()]
        if len(axes) == 2:
            return pandas.DataFrame(self.to_numpy(), index=axes[0], columns=axes[1])
        index = pandas.MultiIndex.from_product(axes) if len(axes) > 2 else next(iter(axes), None)
        return pandas.Series(self.to_numpy().ravel(), index=index, name=self._function)

    def save(self, path: str | Path, format: str | None = None) -> None:
        """Writes text, json, csv, png, bfile or latex: by default, as the file's name ends."""
        content = self._spec.render(format or Path(path).suffix[1:].lower(), **self._limits)
        Path(path).write_bytes(content)

    def __repr__(self) -> str:
        if math.prod(self.shape) <= _GRID_SIDE**2:
            return self._spec.render("text", **self._limits).decode().rstrip()
        return f"<Table of {self._spec}: {self._function}, {' x '.join(map(str, self.shape))}>"

    def _repr_html_(self) -> str | None:
        if len(self.shape) not in (1, 2) or max(self.shape) > _GRID_SIDE:
            return None

        def row(head: object, cells: Iterable[Any], tag: str) -> str:
            texts = ("" if cell is None else cell for cell in cells)
            return f"<tr><th>{head}</th>{''.join(f'<{tag}>{text}</{tag}>' for text in texts)}</tr>"

        rows = zip(self.ranges[0], self, strict=True) if len(self.shape) == 2 else [("", self)]
        body = "".join(row(head, cells, "td") for head, cells in rows)
        caption = html.escape(f"{self._spec}: {self._function}")
        return f"<table><caption>{caption}</caption>{row('', self.ranges[-1], 'th')}{body}</table>"

    def _repr_png_(self) -> bytes | None:
        is_plot, longest = len(self.shape) == 1, max(self.shape, default=0)
        if longest <= _GRID_SIDE or not (
            is_plot or len(self.shape) == 2 and longest <= _PICTURE_SIDE
        ):
            return None
        return self._spec.render("png", **self._limits)


def _int_or_tuple(*numbers: int) -> Hashable:
    return numbers[0] if len(numbers) == 1 else numbers


def table(
    rules: Rules | _native.GameSolver,
    ranges: Iterable[range | SupportsIndex] | range,
    *,
    function: str = "remoteness",
    misere: bool = False,
    name: str | None = None,
    position: Callable[..., Hashable] | None = None,
    **keywords: Any,
) -> Table:
    """Tabulates a function, with a range or a fixed value for each pile.

    `rules` is a game, or a position without its piles. Further keywords are its rules, such as
    `k=2`, and the limits. The function is "remoteness", "outcome", "grundy", "height", "suspense"
    or "foreclosed".

    >>> remoteness.table({"game": "wythoff"}, [range(3), range(3)]).tolist()
    [[0, 1, 1], [1, 1, 2], [1, 2, 1]]
    >>> remoteness.table("kayles", range(8), function="grundy").tolist()
    [0, 1, 2, 3, 1, 4, 3, 2]

    For a game of your own, give its Solver or Search, and a `name` for the title. Its positions are
    ints for one range and tuples for several, unless `position` makes them from those numbers.

    >>> solver = remoteness.Solver(lambda n: range((n + 1) // 2, n))
    >>> remoteness.table(solver, range(8), function="grundy").tolist()
    [0, 0, 1, 0, 2, 1, 3, 0]
    """
    if isinstance(ranges, Mapping) or hasattr(ranges, "columns"):
        raise WrongTypeError(f"expected a list of ranges, but found a {type(ranges).__name__}")
    piles = [ranges] if isinstance(ranges, range) else list(ranges)
    ends = [_ends(pile) for pile in piles]
    if isinstance(rules, _native.GameSolver):
        make, limits = position or _int_or_tuple, keywords
        spec = rules._tabulate(name or "Your game", make, ends, function, misere, **limits)
    elif name is not None or position is not None:
        raise TypeError("name and position are for a Solver or a Search")
    else:
        data, limits = with_keywords(rules, keywords)
        spec = _native.Spec(data, ends, function, misere)
    axes = {f"x{index}": pile for index, pile in enumerate(piles) if isinstance(pile, range)}
    return Table(spec, axes, function, limits)
