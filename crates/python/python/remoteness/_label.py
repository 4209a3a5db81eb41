"""Whole graphs."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from . import _native
from ._errors import WrongTypeError


class Label(NamedTuple):
    """The values of one vertex. What was not asked for, or does not exist, is None."""

    outcome: str
    remoteness: int | None
    best_move: Hashable | None
    winning_moves: list[Hashable] | None
    grundy: int | None
    height: int | None
    suspense: int | None
    foreclosed: int | None


def label(
    graph: Any, *, misere: bool = False, extras: Sequence[str] | None = None, **limits: Any
) -> dict[Any, Label]:
    """Gives every vertex of a graph its outcome, remoteness and best move, in linear time.

    The graph is a dict from each vertex to its options, a networkx digraph, or a Position. It may
    have cycles, and a vertex that is only a target is an end. `extras` is as for `solve`.

    >>> labels = remoteness.label({"a": ["b"], "b": ["c"], "c": ["a", "d"]})
    >>> labels["a"].remoteness, labels["c"].best_move
    (3, 'd')
    """
    if isinstance(graph, _native.Position):
        whole = graph if graph.at is not None else graph.to_graph(**limits)
        graph = whole.to_dict()["moves"]
    if hasattr(graph, "is_directed") and not graph.is_directed():
        raise ValueError("the graph is undirected; graph.to_directed() takes each edge both ways")
    moves = getattr(graph, "adj", graph)
    if not isinstance(moves, Mapping):
        raise WrongTypeError(f"expected a dict or a digraph, but found a {type(graph).__name__}")
    numbers = {vertex: number for number, vertex in enumerate(moves)}
    lists = []
    for vertex, options in moves.items():
        is_frame = hasattr(options, "columns")
        if isinstance(options, str | bytes) or is_frame or not hasattr(options, "__iter__"):
            raise WrongTypeError(f"the options of {vertex!r} must be in a list")
        lists.append([numbers.setdefault(option, len(numbers)) for option in options])
    vertices = list(numbers)
    lists += [[]] * (len(vertices) - len(lists))
    rows = _native.label(lists, misere=misere, extras=extras, **limits)
    return {
        vertex: Label(
            outcome,
            length,
            None if best is None else vertices[best],
            None if wins is None else [vertices[win] for win in wins],
            *values,
        )
        for vertex, (outcome, length, best, wins, values) in zip(vertices, rows, strict=True)
    }
