"""Saves one small game with each writer of networkx, igraph and pandas.

`python graph_writers.py tests/formats/graphs` renews the files of the suite `graph_writers`.
It needs those three packages and pydot.
"""

import json
import os
import sys

import igraph
import networkx
import pandas

MOVES = [("1", "2"), ("2", "3"), ("3", "1"), ("3", "4"), ("2", "10"), ("10", "4")]


def with_networkx() -> None:
    graph = networkx.DiGraph(MOVES)
    networkx.write_adjlist(graph, "networkx.adjlist")
    networkx.write_edgelist(graph, "networkx.edgelist")
    networkx.write_gexf(graph, "networkx.gexf")
    networkx.write_gml(graph, "networkx.gml")
    networkx.write_graphml(graph, "networkx.graphml")
    networkx.write_graphml(graph, "networkx-utf16.graphml", encoding="utf-16")
    networkx.nx_pydot.write_dot(graph, "networkx.dot")
    for name, data in [
        ("node-link", networkx.node_link_data(graph)),
        ("adjacency", networkx.adjacency_data(graph)),
        ("lists", networkx.to_dict_of_lists(graph)),
        ("dicts", networkx.to_dict_of_dicts(graph)),
    ]:
        with open(f"networkx-{name}.json", "w") as file:
            json.dump(data, file)
    networkx.write_pajek(graph, "refused-networkx.net")
    networkx.write_multiline_adjlist(graph, "refused-networkx-multiline.txt")


def with_igraph() -> None:
    graph = igraph.Graph.TupleList(MOVES, directed=True)
    graph.write_gml("igraph.gml")
    graph.write_graphml("igraph.graphml")
    graph.write_ncol("igraph.ncol", weights=None)
    graph.write_lgl("refused-igraph.lgl", weights=None)
    graph.write_pajek("refused-igraph.net")
    # These two number the vertices from 0.
    graph.write_dot("numbered-igraph.dot")
    graph.write_edgelist("numbered-igraph.txt")


def with_pandas() -> None:
    graph = networkx.DiGraph(MOVES)
    moves = networkx.to_pandas_edgelist(graph)
    moves.to_csv("pandas.csv", index=False)
    moves.to_csv("pandas-indexed.csv")
    moves.to_csv("pandas.tsv", sep="\t", index=False)
    # Pairs of numbers may be moves, or the two options of each index.
    moves.to_json("refused-pandas-pairs.json", orient="values")
    networkx.to_pandas_adjacency(graph).to_csv("pandas-matrix.csv")
    # One empty cell makes floats of its column.
    numbers = [(int(source), int(target)) for source, target in MOVES]
    with_end = pandas.DataFrame([*numbers, (4, None)], columns=["source", "target"])
    with_end.to_csv("refused-pandas-floats.csv", index=False)


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    sys.argv = []  # networkx writes the command into its files.
    with_networkx()
    with_igraph()
    with_pandas()
