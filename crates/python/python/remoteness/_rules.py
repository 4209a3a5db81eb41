"""Rules: a position without its piles."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from ._errors import WrongTypeError
from ._native import Game, games, is_rule

Rules: TypeAlias = Mapping[str, Any] | Game | str

_PARAMETERS = {keyword for _, game in games() for keyword in game.parameters}


def with_keywords(rules: Rules, keywords: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The rules as data, with the keywords that are a game's parameters, and the other keywords."""
    data, others = _as_dict(rules), {}
    for keyword, value in keywords.items():
        if keyword not in _PARAMETERS:
            others[keyword] = value
        elif keyword in data:
            raise ValueError(f"{keyword} is given twice: in the rules, and as a keyword")
        else:
            data[keyword] = value
    return data, others


def _as_dict(rules: Rules) -> dict[str, Any]:
    if isinstance(rules, Game):
        return {"game": rules.name} if rules.rule is None else _as_dict(rules.rule)
    if isinstance(rules, str) and is_rule(rules):
        return {"game": "rule", "rule": rules}
    if isinstance(rules, str):
        return {"game": rules.replace("_", "-")}
    if isinstance(rules, Mapping):
        return dict(rules)
    raise WrongTypeError(f"expected rules in a dict, but found a {type(rules).__name__}")
