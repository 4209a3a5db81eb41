"""Vertex cover questions as positions of Moore's NIM."""

from collections.abc import Hashable, Mapping
from numbers import Integral
from typing import Any, NamedTuple, SupportsIndex

from . import _native
from ._errors import WrongTypeError


class Reduction(NamedTuple):
    """The graph has the cover exactly when the position's remoteness is at most the bound.

    The first piles stand for the `vertices`, so those that a maximal move lowers show a cover.
    """

    position: _native.Position
    bound: int
    vertices: list[Hashable]


def _items(given: Any, what: str) -> list[Any]:
    is_text_or_frame = isinstance(given, str | bytes) or hasattr(given, "columns")
    if is_text_or_frame or not hasattr(given, "__iter__"):
        raise WrongTypeError(f"{what} must be in a list, but found a {type(given).__name__}")
    return list(given)


def reduce(graph: Any, cover: SupportsIndex) -> Reduction:
    """Turns the question for a vertex cover of at most `cover` vertices into Moore's NIM.

    The graph is a list of edges, a dict from each vertex to its neighbours, or a networkx graph.
    Directions do not matter. Vertices are ordered by their numbers, or else as they appear.

    >>> position, bound, _ = remoteness.reduce([(1, 2), (2, 3)], cover=1)
    >>> position, position.at_most(bound)
    (remoteness.moore(1, 3, 2, 1, 2, k=1), True)
    """
    neighbours = getattr(graph, "adj", graph)
    if isinstance(neighbours, Mapping):
        vertices = list(neighbours)
        edges = [[u, v] for u in vertices for v in _items(neighbours[u], "neighbours")]
    else:
        vertices = []
        edges = [_items(edge, "an edge's ends") for edge in _items(graph, "the edges")]
    for edge in edges:
        if len(edge) != 2:
            raise ValueError(f"an edge has two ends, but {edge} has {len(edge)}")
    vertices = list(dict.fromkeys([*vertices, *(end for edge in edges for end in edge)]))
    if all(isinstance(vertex, Integral) for vertex in vertices):
        vertices.sort()
    piles = {vertex: pile for pile, vertex in enumerate(vertices)}
    position, bound = _native.reduce(len(piles), [(piles[u], piles[v]) for u, v in edges], cover)
    return Reduction(position, bound, vertices)
