"""Every kind of data, against brute force."""

import decimal
import fractions
import itertools
import json
import pathlib

import dimod
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import cmcs

Q = np.random.default_rng(1).integers(-9, 10, (6, 6))


def solve(*arguments, **keywords):
    return cmcs.solve(*arguments, steps=500, **keywords)


def vectors(length):
    return np.array(list(itertools.product((0, 1), repeat=length)))


def bbqp_optimum(matrix, c=0, d=0):
    x, y = (vectors(length) for length in matrix.shape)
    return (x @ matrix @ y.T + (x * c).sum(axis=1)[:, None] + (y * d).sum(axis=1)).max()


def qubo_values(matrix):
    return [x @ matrix @ x for x in vectors(len(matrix))]


def largest_cut(graph, weight="weight"):
    sides = (itertools.compress(graph, bits) for bits in vectors(len(graph)))
    return max(nx.cut_size(graph, set(side), weight=weight) for side in sides)


@pytest.mark.parametrize("dtype", [*"bhilqBHILQefdg?O", ">i4", ">f8"])
@pytest.mark.parametrize("layout", [np.ascontiguousarray, np.asfortranarray, lambda a: a.repeat(2, 0)[::-2, ::-1]])
def test_an_array_of_any_type_and_layout(dtype, layout):
    array = layout((abs(Q) if np.dtype(dtype).kind == "u" else Q)[:5].astype(dtype))
    before, whole = array.copy(), array.astype(int)
    array.flags.writeable = False
    found = solve(array, c=[-7] * 5, d=[-5] * 6)
    assert found.objective == bbqp_optimum(whole, -7, -5)
    assert found.x @ whole @ found.y - 7 * found.x.sum() - 5 * found.y.sum() == found.objective
    assert (array == before).all()


@pytest.mark.parametrize(
    "made",
    [
        Q.tolist(),
        tuple(map(tuple, Q)),
        list(Q),
        memoryview(Q),
        pd.DataFrame(Q),
        pd.DataFrame(Q).convert_dtypes(),
        pd.DataFrame(Q).stack(),
        {index: weight for index, weight in np.ndenumerate(Q)},
        [[fractions.Fraction(cell) for cell in row] for row in Q.tolist()],
        [[decimal.Decimal(cell) for cell in row] for row in Q.tolist()],
        *(scipy.sparse.coo_array(Q).asformat(name) for name in ("coo", "csr", "csc", "lil", "dok", "dia", "bsr")),
        scipy.sparse.csr_matrix(Q),
        scipy.sparse.csr_matrix(Q).todense(),
    ],
    ids=lambda made: type(made).__name__,
)
def test_every_container_means_the_same(made):
    assert solve(made).objective == bbqp_optimum(Q)
    assert solve(made, "qubo").objective == min(qubo_values(Q))
    found = solve(made, "qubo", maximize=True)
    assert found.objective == max(qubo_values(Q)) == found.assignment @ Q @ found.assignment


def test_decimals_are_exact_and_other_floats_recomputed():
    for dtype in (np.float32, np.float64):
        found = cmcs.solve(np.array([[0.1, 0.2]], dtype), c=np.array([0.4], dtype), config="enumerate")
        assert (found.objective, found.optimal) == (0.7, True)
    floats = np.random.default_rng(2).normal(size=(6, 6))
    assert solve(floats).objective == pytest.approx(bbqp_optimum(floats), rel=1e-14)
    assert solve([[2**60, 1]]).objective == 2**60 + 1


def test_a_sparse_matrix_stays_sparse_and_its_repeats_add_up():
    matrix = scipy.sparse.coo_array(([2, 3, -1], ([7, 7, 7], [5, 5, 99_999])), shape=(100_000, 100_000))
    found = solve(matrix)
    assert (found.objective, found.rows, found.columns) == (5, [7], [5])
    assert matrix.nnz == 3


def test_a_frame_answers_with_its_labels():
    days = pd.to_datetime(["2020-01-01", "2020-01-02"])
    frame = pd.DataFrame([[5, -9, 1], [-9, 2, -9]], index=days, columns=["a", 7, ("b", 1)])
    found = solve(frame, d=pd.Series({("b", 1): 2}))
    assert (found.objective, found.rows, found.columns) == (8, [days[0]], ["a", ("b", 1)])
    assert found.to_pandas()["column"].tolist() == [1, 0, 1]


def test_a_square_frame_is_matched_by_label():
    frame = pd.DataFrame(Q, index=list("abcdef"), columns=list("abcdef"))
    found = solve(frame[list("fedcba")], "qubo")
    assert found.objective == min(qubo_values(Q)) == frame.loc[found.chosen, found.chosen].to_numpy().sum()


def test_a_frame_of_edges():
    graph = nx.relabel_nodes(nx.from_numpy_array(np.triu(Q, 1)), str)
    edges = nx.to_pandas_edgelist(graph)
    assert solve(edges, "max-cut").objective == largest_cut(graph)
    wider = edges.set_axis(["src", "dst", "Weight"], axis=1).assign(year=1999)
    assert solve(wider, "max-cut").objective == largest_cut(graph)
    renamed = edges.set_axis(["one", "other", "cost"], axis=1).assign(note="text")
    assert solve(renamed, "max-cut", columns=["one", "other", "cost"]).objective == largest_cut(graph)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph, nx.DiGraph])
def test_a_graph_is_cut_under_its_own_nodes(kind):
    nodes = ["a", 1, (2, 3), frozenset([4]), 5.5, "1"]
    graph = kind()
    graph.add_node("alone")
    graph.add_weighted_edges_from((nodes[i], nodes[j], Q[i, j]) for i, j in itertools.combinations(range(6), 2))
    graph.add_edges_from([("a", 1, {"weight": 4}), ("a", "a"), (1, "without a weight")])
    found, plain = solve(graph, "max-cut"), graph.to_undirected()
    assert found.objective == largest_cut(plain) == nx.cut_size(plain, found.chosen, weight="weight")
    assert list(found.sample) == list(graph)
    assert solve(graph, "max-cut", weight=None).objective == largest_cut(plain, weight=None)


def test_a_symmetric_matrix_counts_each_edge_once():
    graph = nx.from_numpy_array(np.triu(Q, 1))
    for matrix in (nx.to_numpy_array(graph), nx.to_scipy_sparse_array(graph), nx.to_pandas_adjacency(graph)):
        assert solve(matrix, "max-cut").objective == largest_cut(graph)


def test_a_bipartite_graph_has_rows_and_columns():
    graph = nx.davis_southern_women_graph()
    declared = solve(graph, "biclique")
    assert set(declared.rows) <= set(graph.graph["top"])
    coloured = solve(nx.Graph(list(graph.edges)), "biclique")
    for found in (declared, coloured):
        assert all(graph.has_edge(row, column) for row in found.rows for column in found.columns)
        assert found.objective == len(found.rows) * len(found.columns) == declared.objective


def test_rows_and_columns_as_one_set_keep_apart():
    found = solve([[1, 2, 3], [4, 5, 6]], "max-cut")
    assert found.objective == 21
    assert {side for side, _ in found.chosen} in ({"row"}, {"column"})


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
def test_a_dimod_model_brings_its_problem_and_offset(vartype):
    model = dimod.generators.gnp_random_bqm(list("abcdefg"), 0.7, vartype, random_state=1)
    found = solve(model)
    assert found.objective == pytest.approx(dimod.ExactSolver().sample(model).first.energy)
    assert found.objective == pytest.approx(model.energy(found.sample))


def test_a_file_is_answered_as_by_the_command(command):
    path = pathlib.Path("plants.csv")
    path.write_text("plant,bee,wasp,ant\nrose,1,1,0\nlily,1,1,1\nfern,0,1,0\n")
    found = solve(path, "biclique", seed=3)
    printed = json.loads(command("solve plants.csv --problem biclique --steps 500 --seed 3 --json"))
    assert {**json.loads(found.to_json()), "seconds": 0} == {**printed, "seconds": 0}
    found.save("solution.json")
    assert "4" in command("verify plants.csv solution.json")


def test_a_model_values_any_form_of_solution():
    model = cmcs.Model(pd.DataFrame(Q[:2, :3], index=["a", "b"]))
    x, y = np.array([1, 0]), np.array([0, 1, 1])
    assert model.value((x, y)) == x @ Q[:2, :3] @ y
    assert model.value({2: 1, "b": 0, "a": True, 0: 0, 1: 1}) == x @ Q[:2, :3] @ y
    assert model.value(found := solve(model)) == found.objective


@pytest.mark.parametrize("problem", ["bbqp", "qubo", "ising"])
def test_a_search_begins_at_its_start(problem):
    model = cmcs.Model(np.triu(np.random.default_rng(3).integers(-99, 100, (400, 400))), problem)
    good = cmcs.solve(model, steps=3000)
    assert cmcs.solve(model, steps=0).objective != good.objective
    for start in (good, good.solution, good.sample):
        assert cmcs.solve(model, steps=0, start=start).objective == good.objective


def test_labels_that_are_tuples_or_repeat():
    frame = pd.DataFrame(Q[:4, :2], index=pd.MultiIndex.from_product([["a", "b"], [0, 1]]), columns=["p", "p"])
    found = solve(frame)
    assert found.to_pandas().index[[0, -1]].tolist() == [("row", ("a", 0)), ("column", "p")]
    with pytest.raises(ValueError, match="same label"):
        print(found.sample)


@pytest.mark.parametrize("time", [0.002, np.float32(0.002), "2ms", pd.Timedelta("2ms"), np.timedelta64(2, "ms")])
def test_every_form_of_a_duration(time):
    assert cmcs.solve(Q, time=time, clock="work").steps == cmcs.solve(Q, time="2000us", clock="work").steps


def test_a_random_seed_is_told():
    first, second = (cmcs.solve(Q, seed=None, threads=None, steps=1).seed for _ in range(2))
    assert first != second
