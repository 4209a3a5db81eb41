"""Rules: a position without its piles."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from ._errors import WrongTypeError
from ._native import Game

Rules: TypeAlias = Mapping[str, Any] | Game | str


def as_dict(rules: Rules) -> dict[str, Any]:
    """The rules as data. A game that needs no parameter may be given alone, or by its name."""
    if isinstance(rules, Game):
        return {"game": rules.name}
    if isinstance(rules, str):
        return {"game": rules}
    if isinstance(rules, Mapping):
        return dict(rules)
    raise WrongTypeError(f"expected rules in a dict, but found a {type(rules).__name__}")
