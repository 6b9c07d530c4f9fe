"""Each refusal gives its cause and a cure."""

import datetime
import pickle

import dimod
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import cmcs

Q = [[1, -2], [3, 4]]
NAN = float("nan")


@pytest.mark.parametrize(
    ("data", "kind", "cause"),
    [
        ([[1, 2], [3, NAN]], ValueError, r"\(1, 1\) is NaN"),
        (np.asfortranarray([[1, np.inf], [3, 4]]), ValueError, r"\(0, 1\) is inf"),
        ([[1e200]], ValueError, "1e200"),
        ([1, 2], ValueError, r"shape \(2,\)"),
        (np.zeros((2, 2, 2)), ValueError, "shape"),
        (np.zeros((0, 3)), ValueError, "0"),
        ([[1, 2], [3]], ValueError, "ragged"),
        ([[1, [2]], [3, 4]], ValueError, "not rectangular"),
        ([[2**70]], ValueError, r"\(0, 0\)"),
        ([[2**63, -1]], ValueError, r"\(0, 0\)"),
        (np.array([[2**63]], np.uint64), ValueError, r"\(0, 0\)"),
        (np.full((2, 2), 2**61), ValueError, r"2\^62"),
        (np.ma.masked_equal(Q, 3), TypeError, "masked"),
        (np.array(Q) * 1j, TypeError, "complex"),
        (scipy.sparse.csr_array(np.array(Q) * 1j), TypeError, "complex"),
        (scipy.sparse.csr_array([[0, NAN]]), ValueError, r"\(0, 1\) is nan"),
        ([[1, "2"]], TypeError, r"\(0, 1\) is '2'"),
        ([[1, None]], TypeError, "None"),
        (np.zeros((1, 1), "datetime64[s]"), TypeError, "not numbers"),
        (pd.DataFrame({"a": [1, None]}, index=["p", "q"]), ValueError, r"\('q', 'a'\) is missing"),
        (pd.DataFrame({"name": ["p"], "a": [1]}), TypeError, "set_index"),
        ({("a", "b"): NAN}, ValueError, r"\('a', 'b'\) is nan"),
        ({("a", "b"): [1]}, TypeError, r"\('a', 'b'\)"),
        ({"a": 1}, TypeError, "not a pair"),
        ({}, ValueError, "no cells"),
        (nx.Graph(), ValueError, "no cells"),
        (nx.Graph([(1, 2, {"weight": "heavy"})]), TypeError, r"\(1, 2\) is 'heavy'"),
        (None, TypeError, "NoneType"),
        (7, TypeError, "int"),
        ("missing.csv", ValueError, "missing.csv"),
    ],
)
def test_bad_data(data, kind, cause):
    with pytest.raises(kind, match=cause) as raised:
        cmcs.solve(data, steps=1)
    assert "\n  help: " in str(raised.value) and " --" not in str(raised.value)


@pytest.mark.parametrize(
    ("call", "kind", "cause"),
    [
        (lambda: cmcs.solve(Q, time=0), ValueError, "time"),
        (lambda: cmcs.solve(Q, time=NAN), ValueError, "time"),
        (lambda: cmcs.solve(Q, time=1e300), ValueError, "time"),
        (lambda: cmcs.solve(Q, time="soon"), ValueError, "time"),
        (lambda: cmcs.solve(Q, time=datetime.timedelta(-1)), ValueError, "time"),
        (lambda: cmcs.solve(Q, time=True), TypeError, "time"),
        (lambda: cmcs.solve(Q, time=1, steps=1), ValueError, "both"),
        (lambda: cmcs.solve(Q, seed=-1), ValueError, "seed"),
        (lambda: cmcs.solve(Q, seed=1.5), TypeError, "seed"),
        (lambda: cmcs.solve(Q, threads=0), ValueError, "threads"),
        (lambda: cmcs.solve(Q, target=NAN), ValueError, "target"),
        (lambda: cmcs.solve(Q, clock="sun"), ValueError, "clock"),
        (lambda: cmcs.solve(Q, "qbuo"), ValueError, "qubo"),
        (lambda: cmcs.solve(Q, 0.1), TypeError, "problem"),
        (lambda: cmcs.solve(Q, config="papr-2row"), ValueError, "paper-2row"),
        (lambda: cmcs.solve(Q, config=3), TypeError, "config"),
        (lambda: cmcs.solve(Q, tiem=1), TypeError, "tiem"),
        (lambda: cmcs.solve(Q, c=[1]), ValueError, "c has 1 values"),
        (lambda: cmcs.solve(Q, d={5: 1}), ValueError, "unknown label 5"),
        (lambda: cmcs.solve(Q, "qubo", c=[1, 1]), ValueError, "no place"),
        (lambda: cmcs.solve(Q, minimize=True), ValueError, "fixed direction"),
        (lambda: cmcs.solve(Q, header=True), ValueError, "for files"),
        (lambda: cmcs.solve(Q, "max-cut"), ValueError, 'pairs="once"'),
        (lambda: cmcs.solve([[1, 2]], "qubo"), ValueError, "square"),
        (lambda: cmcs.solve([(0, 1), (1, 2)], "max-cut"), ValueError, "edges or a matrix"),
        (lambda: cmcs.solve(pd.DataFrame({"u": [0], "v": [1], "year": [2000]})), ValueError, "columns="),
        (lambda: cmcs.solve(Q, start=([1], [1, 0])), ValueError, "x of start has 1"),
        (lambda: cmcs.solve(Q, "qubo", start=[1, 2]), ValueError, "values"),
        (lambda: cmcs.solve(nx.path_graph(3), "max-cut", weight="cost"), ValueError, "cost"),
        (lambda: cmcs.solve(dimod.BQM({0: 1}, {}, 0, "SPIN"), "qubo"), ValueError, "ising"),
        (lambda: cmcs.solve(cmcs.Model(Q), "qubo"), ValueError, "read already"),
        (lambda: cmcs.solve(Q, steps=1).assignment, AttributeError, r"\.x"),
        (lambda: pickle.dumps(cmcs.Model(Q)), TypeError, "pickle"),
        (lambda: cmcs.tune(), TypeError, "budget"),
        (lambda: cmcs.tune(budget=1, schema="2rows"), ValueError, "cmcs-2row"),
        (lambda: cmcs.tune([], budget=1), ValueError, "empty"),
        (lambda: cmcs.tune([Q, [[NAN]]], budget=1), ValueError, r"train\[1\]: the cell"),
        (lambda: cmcs.tune(resume=True), TypeError, "folder"),
        (lambda: cmcs.tune(resume="nowhere"), ValueError, "nowhere"),
        (lambda: cmcs.tune(resume="first", seed=2), ValueError, "seed="),
        (lambda: cmcs.evaluate([]), ValueError, "configuration"),
        (lambda: cmcs.evaluate("best", suite="huge"), ValueError, "large"),
        (lambda: cmcs.evaluate("best", [Q], suite="small"), ValueError, "both"),
        (lambda: cmcs.Config.from_yaml("components: ["), ValueError, "line 2"),
        (lambda: cmcs.plot.transitions("tabu", [Q], time="1ms"), ValueError, "no CMCS configuration"),
        (lambda: cmcs.plot.usage("best", [Q], time="1ms").save("a.gif"), ValueError, "svg"),
    ],
)
def test_bad_arguments(call, kind, cause):
    with pytest.raises(kind, match=cause) as raised:
        call()
    assert "\n  help: " in str(raised.value) and " --" not in str(raised.value)


def test_a_doubt_is_a_warning_at_the_caller_s_line():
    with pytest.warns(cmcs.CmcsWarning, match="pairs= has no effect") as caught:
        cmcs.solve(Q, pairs="once", steps=1)
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(cmcs.CmcsWarning, match="could be a list of edges"):
        cmcs.solve(np.array(nx.cycle_graph(5).edges), "max-cut", steps=1)
