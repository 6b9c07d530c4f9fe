"""Pickles of each released format. The files are never made again."""

import pathlib
import pickle

import pytest

import cmcs


def test_format_1_opens_whole():
    stored = pickle.loads((pathlib.Path(__file__).parent / "pickles/format-1.pickle").read_bytes())
    assert (stored["answer"].objective, stored["answer"].rows[0], stored["answer"].columns[0]) == (2.5, "a", ("b", 1))
    assert stored["own answer"].solution == [1, 2, 3]
    assert cmcs.Config.from_yaml(stored["config"].yaml).M_fail == stored["config"].M_fail
    assert stored["tuned"].best.components == ("OptY", "MutX4") and stored["tuned"].summary["runs"] == 200
    assert "<svg" in stored["tuned"]._repr_html_()
    assert [run["objective"] for run in stored["comparison"].runs] == [4380, 3683, 3422] * 2
    assert [run["objective"] for run in stored["own comparison"].runs] == [233, 269]
    assert "try_swap" in cmcs.plot.usage(stored["own comparison"]).to_svg()
    assert "<circle" in stored["landscape"].to_svg()
    assert stored["sampler"].sample_qubo({(0, 0): -1}).first.energy == -1


def test_a_later_format_is_refused():
    state = cmcs.Config.load("best").__getstate__()
    with pytest.raises(ValueError, match="upgrade"):
        cmcs.Config.__new__(cmcs.Config).__setstate__({**state, "format": 2})
