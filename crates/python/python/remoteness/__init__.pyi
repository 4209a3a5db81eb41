from collections.abc import Mapping

from ._errors import Known, LimitError
from ._label import Label, label
from ._native import Answer, Game, Position, Search, Solver, rule, solve
from ._period import ObservedPeriod, Period, period
from ._proof import Proof, prove
from ._quotient import Quotient, quotient
from ._reduce import Reduction, reduce
from ._region import Verdict, check, positions
from ._table import Table, table

__version__: str
games: Mapping[str, Game]

euclid: Game
wythoff: Game
moore: Game
nim: Game
hypergraph: Game
circular: Game
slow: Game
subtraction: Game
octal: Game
kayles: Game
dawsons_chess: Game
dawsons_kayles: Game
officers: Game
grundy: Game
lasker: Game
tribulations: Game
epstein: Game
graph: Game
conjunctive: Game
disjunctive: Game
diminished: Game
continued: Game
selective: Game
shortened: Game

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
    "euclid",
    "wythoff",
    "moore",
    "nim",
    "hypergraph",
    "circular",
    "slow",
    "subtraction",
    "octal",
    "kayles",
    "dawsons_chess",
    "dawsons_kayles",
    "officers",
    "grundy",
    "lasker",
    "tribulations",
    "epstein",
    "graph",
    "conjunctive",
    "disjunctive",
    "diminished",
    "continued",
    "selective",
    "shortened",
]
