"""The yardsticks of `cargo xtask bench`: OR-Tools CP-SAT, GMP, networkx and Python's json module.

A request comes as JSON on standard input, and the reply goes as JSON to standard output. Large
numbers travel in hexadecimal. Only the yardstick's own work is timed.
"""

import json
import os
import sys
import time
import timeit
from typing import Any

THREADS = 2

Json = dict[str, Any]


def demands(piles: list[int], k: int) -> list[tuple[int, int]]:
    """Each bit column whose sum is not 0 mod k + 1, with that residue, highest first."""
    sums = [0] * max(pile.bit_length() for pile in piles)
    for pile in piles:
        while pile:
            column = pile.bit_length() - 1
            sums[column] += 1
            pile ^= 1 << column
    residues = [(column, total % (k + 1)) for column, total in enumerate(sums)]
    return [(column, residue) for column, residue in reversed(residues) if residue]


def cover(piles: list[int], k: int, wanted: list[tuple[int, int]]) -> tuple[list[int], float]:
    """k piles that meet the demands, or none, and CP-SAT's time without building the model."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    chosen = [model.new_bool_var("") for _ in piles]
    pairs = list(zip(chosen, piles, strict=True))
    model.add(cp_model.LinearExpr.sum(chosen) == k)
    for column, demand in wanted:
        meeting = [var for var, pile in pairs if pile >> column & 1]
        model.add(cp_model.LinearExpr.sum(meeting) >= demand)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = THREADS
    start = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - start
    if status == cp_model.INFEASIBLE:
        return [], seconds
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise RuntimeError(f"CP-SAT ended with {solver.status_name(status)}")
    return [pile for var, pile in pairs if solver.value(var)], seconds


def remoteness(request: Json) -> Json:
    """R of an N-position: one call for each column that the last solution does not cover."""
    piles, k = [int(pile, 16) for pile in request["piles"]], request["k"]
    columns = demands(piles, k)
    kept: list[tuple[int, int]] = []
    last: list[int] = []
    wrap, seconds = 0, 0.0
    for column, demand in columns:
        if sum(pile >> column & 1 for pile in last) < demand:
            found, spent = cover(piles, k, [*kept, (column, demand)])
            seconds += spent
            if not found:
                wrap |= 1 << column
                continue
            last = found
        kept.append((column, demand))
    balanced = sum(piles) - sum(demand << column for column, demand in columns)
    return {"value": f"{1 + 2 * (balanced // (k + 1) + wrap):x}", "seconds": seconds}


def maximal(request: Json) -> Json:
    """MAX-NIM in a single call."""
    piles, k = [int(pile, 16) for pile in request["piles"]], request["k"]
    found, seconds = cover(piles, k, demands(piles, k))
    return {"value": bool(found), "seconds": seconds}


def gmp(request: Json) -> Json:
    """The best of several runs of some work of GMP's."""
    import gmpy2

    x, y = (gmpy2.mpz(pile, 16) for pile in request["piles"])
    text = x.digits() if request["work"] == "read" else ""
    work = {
        "gcd": lambda: gmpy2.gcd(x, y),
        "multiply": lambda: x * y,
        "read": lambda: gmpy2.mpz(text),
        "write": x.digits,
    }[request["work"]]
    return {"seconds": min(timeit.repeat(work, number=1, repeat=request["runs"]))}


def read_edges(request: Json) -> Json:
    """Reads an edge list into a networkx digraph."""
    import networkx

    start = time.perf_counter()
    graph = networkx.read_edgelist(request["file"], create_using=networkx.DiGraph, data=False)
    return {"seconds": time.perf_counter() - start, "value": len(graph)}


def load_and_dump(request: Json) -> Json:
    """Reads each line of a file as JSON, and writes it out again."""
    start = time.perf_counter()
    with open(request["file"], encoding="utf-8") as lines, open(os.devnull, "w") as out:
        for line in lines:
            out.write(json.dumps(json.loads(line)) + "\n")
    return {"seconds": time.perf_counter() - start}


def main() -> None:
    tasks = {task.__name__: task for task in (remoteness, maximal, gmp, read_edges, load_and_dump)}
    json.dump(tasks[sys.argv[1]](json.load(sys.stdin)), sys.stdout)


if __name__ == "__main__":
    main()
