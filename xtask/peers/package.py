"""Times the Python package beside plain Python, and prints the seconds as JSON."""

import functools
import json
import random
import sys
import timeit
from collections.abc import Callable, Hashable, Iterator
from typing import Any

import numpy
import remoteness


def best(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=5))


def plain_euclid(x: int, y: int) -> int:
    """The remoteness, from the quotients backwards."""
    quotients = []
    x, y = max(x, y), min(x, y)
    while y:
        quotients.append(x // y)
        x, y = y, x % y
    length = int(quotients.pop() > 1)
    for quotient in reversed(quotients):
        length += 2 if length % 2 and quotient > 1 else 1
    return length


def by_recursion(moves: Callable[[Any], Iterator[Hashable]], start: Hashable) -> int:
    @functools.cache
    def length(position: Hashable) -> int:
        lengths = [length(option) for option in moves(position)]
        wins = [n for n in lengths if n % 2 == 0]
        return 1 + (min(wins) if wins else max(lengths, default=-1))

    return length(start)


def squares(heap: int) -> Iterator[int]:
    return (heap - root * root for root in range(int(heap**0.5), 0, -1))


def chomp(rows: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    for row, length in enumerate(rows):
        for column in range(row == 0, length):
            yield rows[:row] + tuple(min(other, column) for other in rows[row:])


def race(ours: Callable[[], object], theirs: Callable[[], object], count: int = 1) -> list[float]:
    if ours() != theirs():
        raise RuntimeError("the package and plain Python disagree")
    return [best(ours) / count, best(theirs) / count]


def own_game(moves: Callable[[Any], Iterator[Hashable]], start: Hashable) -> list[float]:
    return race(
        lambda: remoteness.Solver(moves).remoteness(start), lambda: by_recursion(moves, start)
    )


def main() -> None:
    sys.setrecursionlimit(10_000)
    rng = random.Random(1)
    piles = [(rng.getrandbits(60) + 1, rng.getrandbits(60) + 1) for _ in range(20_000)]
    pairs = {
        "Euclid at 60 bits; against the loop in Python": race(
            lambda: [remoteness.euclid(x, y).remoteness() for x, y in piles],
            lambda: [plain_euclid(x, y) for x, y in piles],
            len(piles),
        ),
        "`Solver` on taking squares; against `functools.cache`": own_game(squares, 20_000),
        "`Solver` on Chomp 6 × 8; against `functools.cache`": own_game(chomp, (8,) * 6),
    }
    table = best(lambda: numpy.asarray(remoteness.table("wythoff", [range(2000)] * 2, threads=2)))
    json.dump({"pairs": pairs, "table": table}, sys.stdout)


if __name__ == "__main__":
    main()
