"""Tables. numpy and pandas are imported only when one is asked for."""

import array
import bisect
import functools
import html
import itertools
import math
import operator
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, SupportsIndex, TypeAlias

from . import _native
from ._ranges import AnyGame, Box, Maker, Ranges

_Index: TypeAlias = SupportsIndex | slice

# A notebook shows a grid up to this many cells along a side, and otherwise a picture.
_GRID_SIDE = 32
_PICTURE_SIDE = 2000


def _part(axis: range, index: _Index) -> range:
    """The piles of an axis that an index or a slice selects."""
    if not isinstance(index, slice):
        if (pile := operator.index(index)) not in axis:
            raise IndexError(f"the pile {pile} is outside the table's {axis}")
        return range(pile, pile + 1)
    if index.step not in (None, 1):
        raise ValueError("a table's slice has the step 1; for another, slice its to_numpy()")
    start = axis.start if index.start is None else operator.index(index.start)
    stop = axis.stop if index.stop is None else operator.index(index.stop)
    part = range(max(start, axis.start), min(stop, axis.stop))
    if start < 0 or not part:
        raise IndexError(f"a slice names piles, and {start}:{stop} is outside the table's {axis}")
    return part


class Table:
    """The values of a function over ranges of piles, from `table`.

    It has an axis for each range. `table[x, y]` is the value at those piles, and `table[3, 5:]` the
    table of some of them, while in a list or an array each axis counts from 0. A cell is None if it
    has no value, or a search left it unknown.

    Two tables are equal if they have the same axes and cells, whatever their games. A table and one
    value compare cell by cell, as in `table == "P"`, which needs numpy.
    """

    __module__ = "remoteness"

    def __init__(
        self,
        spec: _native.Spec,
        axes: dict[str, range],
        function: str,
        limits: dict[str, Any],
        content: tuple[bytes | list[Any], list[int]] | None = None,
    ) -> None:
        self._spec, self._axes, self._function, self._limits = spec, axes, function, limits
        cells, self._unknown = content or spec.compute(**limits)
        self._cells: Sequence[Any] = (
            memoryview(cells).cast("q") if isinstance(cells, bytes) else cells
        )
        self._has_codes = function == "outcome" and isinstance(cells, bytes)

    @functools.cached_property
    def _unknown(self) -> list[int]:
        """The indices of the unknown cells, for a pickle of a release that did not keep them."""
        has_gaps = isinstance(self._cells, list) and None in self._cells
        return self._spec.compute(**self._limits)[1] if has_gaps else []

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

    def __getitem__(self, piles: _Index | tuple[_Index, ...]) -> Any:
        indices = piles if isinstance(piles, tuple) else (piles,)
        if len(indices) != len(self._axes):
            raise IndexError(
                f"the table has {len(self._axes)} axes, but got {len(indices)} indices"
            )
        parts = dict(zip(self._axes, map(_part, self.ranges, indices), strict=True))
        axes = {
            name: part
            for (name, part), index in zip(parts.items(), indices, strict=True)
            if isinstance(index, slice)
        }
        if axes:
            return self._window(parts, axes)
        cell = self._cells[self._index(part.start for part in parts.values())]
        return chr(cell) if self._has_codes else cell

    def _index(self, piles: Iterable[int]) -> int:
        index = 0
        for axis, pile in zip(self.ranges, piles, strict=True):
            index = index * len(axis) + axis.index(pile)
        return index

    def _window(self, parts: dict[str, range], axes: dict[str, range]) -> "Table":
        """The table of a part of each axis, in which some `axes` stay."""
        *slower, row = parts.values()
        starts = [self._index([*piles, row.start]) for piles in itertools.product(*slower)]
        rows: list[Any] = [self._cells[start : start + len(row)] for start in starts]
        cells = list(itertools.chain(*rows)) if isinstance(self._cells, list) else b"".join(rows)
        unknown: list[int] = []
        for number, start in enumerate(starts):
            low, high = (bisect.bisect_left(self._unknown, at) for at in (start, start + len(row)))
            unknown += (index - start + number * len(row) for index in self._unknown[low:high])
        ends = {f"x{pile}": ends for pile, ends in enumerate(self._spec.ends)}
        ends.update((name, (part.start, part.stop - 1)) for name, part in parts.items())
        spec = self._spec.window(list(ends.values()))
        return Table(spec, axes, self._function, self._limits, (cells, unknown))

    def __eq__(self, other: object) -> Any:
        if isinstance(other, Table):
            if self.ranges != other.ranges or self._unknown != other._unknown:
                return False
            return all(map(operator.eq, self._values(), other._values()))
        if isinstance(other, list):
            return self.tolist() == other
        # An array has __index__ too, and compares itself.
        if isinstance(other, str | SupportsIndex) and not getattr(other, "ndim", 0):
            return self.to_numpy() == other
        return NotImplemented

    def __ne__(self, other: object) -> Any:
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else equal ^ True

    def __hash__(self) -> int:
        return hash(self.ranges)

    def _values(self) -> Iterable[Any]:
        return map(chr, self._cells) if self._has_codes else self._cells

    # Indices are piles, so Python must not iterate by counting them from 0.
    def __iter__(self) -> Any:
        return iter(self.tolist())

    def tolist(self) -> Any:
        """The cells in nested lists."""
        rows: list[Any] = list(self._values())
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

    def _render(self, format: str, wrap: int | None = None) -> tuple[bytes, str | None]:
        cells: Any = self._cells
        whole = self._spec.with_cells(
            cells if isinstance(cells, list) else bytes(cells), self._unknown
        )
        return whole.render(format, wrap, **self._limits)

    def save(self, path: str | Path, format: str | None = None, *, wrap: int | None = None) -> None:
        """Writes text, json, csv, png, bfile, oeis or latex: by default, as the file's name says.

        `wrap` folds a sequence into rows of that length, in text and LaTeX.
        """
        format = format or _native.Spec.format_of(path) or Path(path).suffix[1:]
        content, omission = self._render(format, wrap)
        Path(path).write_bytes(content)
        if omission:
            warnings.warn(omission, stacklevel=2)

    def __repr__(self) -> str:
        if math.prod(self.shape) <= _GRID_SIDE**2:
            return self._render("text")[0].decode().rstrip()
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
        return self._render("png")[0]


def table(
    rules: AnyGame,
    ranges: Ranges,
    *,
    function: str = "remoteness",
    misere: bool = False,
    name: str | None = None,
    position: Maker | None = None,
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
    box = Box(rules, ranges, name, position, keywords)
    return Table(box.spec(function, misere), box.axes, function, box.limits)
