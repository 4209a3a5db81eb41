"""Who wins an impartial game, in how many moves, and by which move.

Call a game to make a position, and ask it:

>>> import remoteness
>>> remoteness.euclid(17, 12).remoteness()
6
>>> remoteness.nim(1000, 1000, 1000).outcome(misere=True)
'N'

`games` holds them all, and `rule` makes one from a line such as "n -> n-k^2". `table` tabulates a
game, `positions` lists its P-positions, `check` tests a conjecture, `prove` proves a pattern,
`period` finds a period, `quotient` a misère quotient, and `label` solves a whole graph. For a game
that is written in Python there are `Solver` and `Search`.

Bad input raises ValueError. Every question takes the keywords time_limit (seconds), memory_limit
(bytes, or "512M"), step_limit and threads, and raises LimitError when it reaches one of them.
"""

import atexit as _atexit
from types import MappingProxyType as _ReadOnly

from . import _exit, _native
from ._errors import Known, LimitError
from ._label import Label, label
from ._native import Answer, Game, Position, Search, Solver, rule, solve
from ._period import ObservedPeriod, Period, period
from ._proof import Proof, prove
from ._quotient import Quotient, quotient
from ._reduce import Reduction, reduce
from ._region import Verdict, check, positions
from ._table import Table, table

__version__: str = _native.__version__

_atexit.register(_exit.end_calls)

games = _ReadOnly(dict(_native.games()))
globals().update(games)


def _document(name: str, game: Game) -> None:
    call = ", ".join([*game._fields, *(f"{keyword}=..." for keyword in game.parameters)])
    meanings = "".join(f"\n{keyword}: {text}" for keyword, text in game.parameters.items())
    star = "*" if len(game._fields) == 1 else ""
    game.__doc__ = f"{name}({star}{call})\n\nMakes a Position of this game.\n{meanings}"


for _name, _game in games.items():
    _document(_name, _game)

__all__ = [
    "Answer",
    "Game",
    "Known",
    "Label",
    "LimitError",
    "ObservedPeriod",
    "Period",
    "Position",
    "Proof",
    "Quotient",
    "Reduction",
    "Search",
    "Solver",
    "Table",
    "Verdict",
    "check",
    "games",
    "label",
    "period",
    "positions",
    "prove",
    "quotient",
    "reduce",
    "rule",
    "solve",
    "table",
]
__all__.extend(games)
