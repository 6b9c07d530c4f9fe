"""Pickles of each released format. The files are never made again."""

import pathlib
import pickle

import pytest

import cmcs


def load(name):
    return pickle.loads((pathlib.Path(__file__).parent / f"pickles/{name}.pickle").read_bytes())


def test_format_1_opens_whole():
    stored = load("format-1")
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


def test_pictures_of_format_1_keep_their_data_and_options():
    stored = load("format-1-pictures")
    assert "tuned-cmcs-1row-2,2ms on validation,1,1,0.36527" in stored["ladder"].to_csv()
    assert "paper-2row,,OptX,success,OptY,0.66,2657," in stored["transitions"].to_csv()
    assert "Labels are probabilities" in stored["transitions"].to_svg()
    assert "paper-2row,instances,OptX,5084,4042," in stored["usage"].to_csv()
    assert "Each had up to 1ms" in stored["landscape"].to_svg()


def test_a_later_format_is_refused():
    state = cmcs.Config.load("best").__getstate__()
    with pytest.raises(ValueError, match="upgrade"):
        cmcs.Config.__new__(cmcs.Config).__setstate__({**state, "format": 2})
