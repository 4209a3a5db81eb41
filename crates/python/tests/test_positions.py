import copy
import json
import multiprocessing
import pickle
import random

import numpy
import pandas
import pytest
import remoteness
from remoteness import Position, euclid, nim


class Index:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


POSITIONS = [
    euclid(17, 12),
    euclid(5, 5, to_zero=True),
    remoteness.wythoff(9, 4, a=2, b=3),
    remoteness.moore([3, 2, 1], k=2),
    remoteness.hypergraph(2, 3, 1, edges=[(0, 1), (1, 2)]),
    remoteness.slow(2, 3, 4, k=2),
    remoteness.subtraction(9, take=[2, 3]),
    remoteness.subtraction(9, take="squares"),
    remoteness.dawsons_chess(6, 3),
    remoteness.graph({"a": ["b", "c"], "b": ["c"], "c": []}, "a"),
    remoteness.selective(nim(2, 1), remoteness.continued(euclid(7, 3), remoteness.kayles(3))),
]


@pytest.mark.parametrize("position", POSITIONS, ids=str)
def test_a_position_survives_every_form(position):
    forms = [position.to_dict(), position.to_json(), position]
    others = [*map(Position, forms), pickle.loads(pickle.dumps(position)), copy.deepcopy(position)]
    assert {*others, eval(repr(position))} == {position}
    with pytest.raises(AttributeError):
        position.piles = (1, 2)


@pytest.mark.parametrize("position", POSITIONS, ids=str)
@pytest.mark.parametrize("misere", [False, True])
def test_methods_agree_with_the_solver_on_their_own_moves(position, misere):
    solver = remoteness.Solver(Position.moves)
    for name in ["outcome", "remoteness", "grundy", "suspense", "foreclosed"]:
        assert getattr(position, name)(misere=misere) == getattr(solver, name)(
            position, misere=misere
        )
    wins = position.winning_moves(misere=misere)
    assert set(wins) == set(solver.winning_moves(position, misere=misere))
    assert position.winning_move(misere=misere) in (wins or [None])
    assert len(position.optimal_play(misere=misere)) == position.remoteness(misere=misere)
    assert position.height() == solver.height(position)


def test_integers_of_any_size_and_kind_cross():
    rng = random.Random(1)
    for bits in [53, 63, 64, 65, 128, 100_000]:
        piles = (rng.getrandbits(bits), 2**bits, 2**bits - 1)
        assert nim(*piles).piles == pickle.loads(pickle.dumps(nim(*piles))).piles == piles
        assert nim(*piles).grundy() == piles[0] ^ piles[1] ^ piles[2]
    assert nim(numpy.int8(3), numpy.uint64(2**63), Index(10**30)).piles == (3, 2**63, 10**30)
    assert nim(numpy.array([1, 2])) == nim(range(1, 3)) == nim(1, 2)
    assert "digits" in repr(nim(10**5000))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: euclid(17.0, 12), "found a float"),
        (lambda: nim(numpy.float32(2)), "found a float32"),
        (lambda: nim(True), "expected a whole number"),
        (lambda: euclid(-1, 2), r"piles\[0\].*negative"),
        (lambda: nim(-(10**30)), "negative"),
        (lambda: euclid(1, 2, 3), "2 piles"),
        (lambda: remoteness.moore(1, 2), '"k" is missing'),
        (lambda: remoteness.solve({"game": "euclud", "piles": [1, 2]}), "did you mean"),
        (lambda: remoteness.solve(nim(1), extras=["grundi"]), "grundy"),
        (lambda: nim(1).remoteness(time_limit=-1), "seconds"),
        (lambda: nim(1).describe_move(nim(2)), "pile"),
    ],
)
def test_bad_input_is_a_value_error(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_data_that_holds_itself_is_refused():
    data = {"game": "disjunctive", "parts": []}
    data["parts"].append(data)
    with pytest.raises(ValueError, match="nested"):
        Position(data)


def test_solve_asks_what_the_program_does():
    answer = remoteness.solve(
        nim(7, 11, 13), extras=["winning_moves", "height"], moves_limit=2, line=True
    )
    assert (len(answer.winning_moves), answer.winning_moves_complete, answer.height) == (
        2,
        False,
        31,
    )
    assert len(answer.line) == answer.remoteness and answer.line_complete and answer.grundy is None
    assert remoteness.solve(remoteness.moore(8, 5, 2, 1, 1, k=2), maximal=True).maximal is False
    assert remoteness.solve(remoteness.hypergraph(1, 2, sizes=[1]), extras="class").class_ == "mtf"
    assert euclid(17, 12).at_most(6) and not euclid(17, 12).at_most(5)


def solve_in_child(piles):
    return remoteness.moore(piles, k=10).remoteness()


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="no fork")
def test_a_process_may_fork_after_long_work():
    rng = random.Random(2)
    piles = [rng.getrandbits(64) for _ in range(2000)]
    expected = solve_in_child(piles)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(solve_in_child, [piles]).get(60) == expected


def test_a_data_frame_is_not_taken_for_its_column_names():
    frame = pandas.DataFrame([[3, 5, 7]])
    assert nim(frame.iloc[0]).piles == (3, 5, 7)
    for call in [
        lambda: nim(frame),
        lambda: Position({"game": "nim", "piles": frame}),
        lambda: remoteness.subtraction(9, take=frame),
        lambda: remoteness.table("nim", frame),
        lambda: remoteness.label({"a": frame}),
    ]:
        with pytest.raises(TypeError):
            call()


def test_a_range_of_amounts_is_never_expanded():
    position = remoteness.subtraction(10**18, take=range(3, 10**9))
    assert position.to_dict()["take"] == [[3, 10**9 - 1]]
    assert position.grundy() == 10**18 % (10**9 + 2) // 3
    mixed = remoteness.subtraction(9, take=[2, range(5, 8)])
    assert mixed.to_dict()["take"] == [2, [5, 7]]
    assert mixed == remoteness.subtraction(9, take=[2, 5, 6, 7])
    assert remoteness.subtraction(9, take=range(1, 4)).to_dict()["take"] == [1, 2, 3]
    with pytest.raises(ValueError, match="step 1"):
        remoteness.subtraction(9, take=[range(1, 6, 3)])


def test_positions_add_up_to_a_flat_sum():
    parts = [remoteness.nim(3, 4), remoteness.wythoff(5, 8, a=2), remoteness.kayles(7)]
    whole = remoteness.disjunctive(*parts)
    assert parts[0] + parts[1] + parts[2] == parts[0] + (parts[1] + parts[2]) == sum(parts) == whole
    assert remoteness.Position("nim 3 4 + wythoff -a 2 5 8 + kayles 7") == whole
    both = remoteness.conjunctive(*parts)
    assert (both + parts[0]).parts == (both, parts[0])
    for other in (1, "nim 3", 0.0):
        with pytest.raises(TypeError):
            other + whole
    with pytest.raises(ValueError, match="only the program reads"):
        remoteness.solve("graph moves.txt a")


def test_a_class_has_its_witness():
    answer = remoteness.solve("hypergraph --sizes 2 4 5 6 7 8", extras="class")
    assert answer.witness == json.loads(answer.to_json())["witness"]
    assert answer.witness == {"free_subset": [0, 1, 2, 3]}
    assert remoteness.solve("nim 1").witness is None


def test_a_vertex_cover_question_becomes_a_position():
    ring = [(vertex, (vertex + 1) % 5) for vertex in range(5)]
    for graph in (ring, {u: [v] for u, v in ring}, [(str(u), str(v)) for u, v in ring]):
        questions = [remoteness.reduce(graph, cover) for cover in (2, 3)]
        assert [asked.position.at_most(asked.bound) for asked in questions] == [False, True]
    for bad in ("12", ["ab"], [(1, 2, 3)], {1: 2}):
        with pytest.raises(ValueError):
            remoteness.reduce(bad, 1)


@pytest.mark.parametrize(
    ("line", "options"),
    [
        ("euclid 17 12", {"maximal": True}),
        ("nim 3 + nim 4", {"maximal": True}),
        ("nim 3 4", {"maximal": True, "misere": True}),
        ("euclid 17 12", {"method": "scan"}),
    ],
)
def test_an_option_that_does_not_apply_is_refused(line, options):
    with pytest.raises(ValueError, match=f"^{next(iter(options))}: .*Moore's NIM"):
        remoteness.solve(line, **options)
