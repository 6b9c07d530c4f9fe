"""Tunings, evaluations and pictures."""

import datetime
import json
import pathlib
import pickle
import xml.etree.ElementTree

import numpy as np
import pytest

import cmcs

QUICK = {"budget": "600runs", "run_time": "0.1ms", "clock": "work"}
HOSTILE = '<script>&"x"</script>'


def write(matrices):
    pathlib.Path("files").mkdir()
    for number, matrix in enumerate(matrices, 1):
        np.save(f"files/{number}.npy", matrix)


def texts(picture):
    return " ".join(xml.etree.ElementTree.fromstring(picture.to_svg()).itertext())


def test_a_tuning_is_that_of_the_command(command):
    tuned = cmcs.tune(schema="cmcs-2row", seed=4, out="ours", **QUICK)
    command("tune --budget 600runs --run-time 0.1ms --clock work --seed 4 --out theirs")
    assert tuned.best.yaml == pathlib.Path("theirs/best.yaml").read_text()
    assert tuned.best == cmcs.Tuned.load("theirs").best == cmcs.Config.load("ours")
    command("tune --resume ours --budget 1600runs")
    assert cmcs.tune(resume="theirs", budget="1600runs").best == cmcs.Config.load("ours/best.yaml")
    assert "cmcs.tune(" in tuned.report("elsewhere").read_text()


def test_a_tuning_in_memory_resumes_on_the_same_instances_only(matrices):
    lists = {"train": np.array(matrices[:4]), "validate": matrices[4:]}
    first = cmcs.tune(**lists, **QUICK)
    assert first.is_finished and first.folder.parent.name == "cmcs-runs"
    assert cmcs.tune(**lists, resume=first.folder, budget="1600runs").summary["runs"] > first.summary["runs"]
    for others in ({}, {**lists, "train": [matrix + 1 for matrix in matrices[:4]]}):
        with pytest.raises(ValueError, match="help"):
            cmcs.tune(**others, resume=first.folder, budget="2000runs")


def test_models_choose_the_components(matrices):
    models = (cmcs.Model(matrix[:, :150], "qubo") for matrix in matrices)
    tuned = cmcs.tune(models, out=False, **QUICK)
    assert tuned.summary["reference"]["config"] == "annealing"
    assert tuned.folder is None and not list(pathlib.Path().iterdir())


def test_a_tuning_shows_converts_and_pickles(matrices):
    tuned = cmcs.tune(matrices, name=HOSTILE, **QUICK)
    page = xml.etree.ElementTree.fromstring(tuned._repr_html_())
    assert page.find("{*}svg") is not None and page.find(".//{*}script") is None
    assert tuned.verdict.splitlines()[0] in "".join(page.itertext())
    assert tuned.verdict in str(tuned) and str(tuned.best) in str(tuned)
    frame = tuned.to_pandas().set_index("role")
    assert frame.loc["winner", "gap"] == tuned.summary["verdict"]["winner_gap"]
    assert frame.loc["reference", "config"] == "paper-2row"
    assert np.allclose(tuned.best.to_pandas().sum(axis=1), 1)
    assert tuned.history[-1]["runs"] <= 600
    copy = pickle.loads(pickle.dumps(tuned))
    assert (copy.best, copy.summary, copy._repr_html_()) == (tuned.best, tuned.summary, tuned._repr_html_())
    assert cmcs.solve(matrices[0], config=copy, steps=10).config == HOSTILE


def test_an_evaluation_is_that_of_the_command(matrices, command):
    write(matrices)
    printed = command(
        "evaluate best paper-2row --instances files --time 50us --clock work --runs 2 --out theirs --json"
    )
    settings = {"time": datetime.timedelta(microseconds=50), "clock": "work", "runs": 2}

    def objectives(runs):
        return [(run["config"], run["seed"], run["objective"], run["gap"]) for run in runs]

    expected = objectives(json.loads(printed)["runs"])
    assert objectives(cmcs.evaluate(["best", "paper-2row"], "files", **settings).runs) == expected
    assert objectives(cmcs.evaluate(["best", "paper-2row"], matrices, **settings).runs) == expected
    assert objectives(cmcs.Comparison.load("theirs").runs) == expected


def test_a_comparison_keeps_names_and_pickles(matrices):
    named = {HOSTILE: matrices[0], "second": matrices[1]}
    table = cmcs.evaluate({"mine": "best", HOSTILE: "tabu"}, named, time="1ms", best_known=dict.fromkeys(named, 10**6))
    runs = table.to_pandas().set_index(["config", "instance"])
    assert runs.loc[("mine", "second"), "gap"] == pytest.approx(100 - runs.loc[("mine", "second"), "objective"] / 1e4)
    assert table.to_pandas("summary")["config"].tolist() == ["mine", HOSTILE]
    assert "<script>" not in table._repr_html_() and HOSTILE in str(table)
    copy = pickle.loads(pickle.dumps(table))
    assert (copy.runs, copy.pairs, str(copy)) == (table.runs, table.pairs, str(table))


def test_configurations_of_one_name_are_told_apart(matrices):
    config = cmcs.Config.load("paper-2row")
    config.save("copy.yaml")
    table = cmcs.evaluate([config, config, "copy.yaml"], matrices[0], time="1ms")
    assert [row["config"] for row in table.summary] == ["paper-2row (1)", "paper-2row (2)", "copy.yaml"]


def test_a_built_in_name_that_hides_a_file_is_warned_of():
    cmcs.Config.load("paper-vns").save("best")
    with pytest.warns(cmcs.CmcsWarning, match=r"\./best"):
        assert cmcs.Config.load("best").name == "best"
    assert cmcs.Config.load(pathlib.Path("best")).name == "paper-vns"


def test_an_evaluation_that_is_stopped_keeps_its_runs_and_resumes(matrices):
    def stop(progress):
        if progress.done > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as raised:
        cmcs.evaluate("best", matrices, time="20ms", runs=20, out="kept", progress=stop)
    partial = raised.value.result
    assert 0 < len(partial.runs) < 120 and not partial.is_finished
    assert "cmcs.evaluate(instances=..., resume='kept')" in raised.value.__notes__[-1]
    whole = cmcs.evaluate(instances=matrices, resume="kept")
    assert len(whole.runs) == 120
    assert {run["seconds"] for run in partial.runs} <= {run["seconds"] for run in whole.runs}


def test_every_picture(matrices):
    tuned = cmcs.tune(matrices, out="first", **QUICK)
    table = cmcs.evaluate([tuned, "paper-vns"], matrices, time="1ms", out="table")
    pictures = {
        tuned.best.components[0]: cmcs.plot.transitions("first"),
        "MutY16": cmcs.plot.transitions("paper-2row", matrices, time="1ms"),
        "paper-2row": cmcs.plot.usage(tuned),
        "paper-vns": cmcs.plot.transitions(table, config="paper-vns"),
        "paper-mchh": cmcs.plot.usage([tuned, "paper-mchh"], matrices, time="1ms"),
        "tuned-cmcs-2row": cmcs.plot.convergence("table"),
        "hybrid": cmcs.plot.convergence(["hybrid"], matrices, time="1ms"),
        "Tuning progress": cmcs.plot.progress(tuned),
        "Landscape of the instance": cmcs.plot.landscape(matrices[0], runs=10),
    }
    for word, picture in pictures.items():
        assert word in texts(picture)
        assert pickle.loads(pickle.dumps(picture))._repr_svg_() == picture.to_svg()
        picture.save("picture.png")
        assert pathlib.Path("picture.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(ValueError, match="config="):
        cmcs.plot.transitions(table, config="another")


def test_a_picture_for_a_paper(matrices):
    both = cmcs.plot.transitions(["paper-vns", "paper-2row"], matrices, time="1ms", probabilities=True)
    assert all(word in texts(pickle.loads(pickle.dumps(both))) for word in ["paper-vns", "paper-2row", "66%"])
    both.save("both.svg", width="7in", title="Mine", caption=False)
    svg = pathlib.Path("both.svg").read_text(encoding="utf-8")
    assert 'width="504.00pt"' in svg and "Mine" in svg and "easured" not in svg
    with pytest.warns(UserWarning, match="cannot set"):
        both.save("both.pdf", title="漢字")
    with pytest.raises(TypeError, match="8.5cm"):
        both.save("both.pdf", width=8.5)
    assert cmcs.plot.usage("paper-2row", matrices, time="1ms", by_family=True).to_csv().startswith("config,family,")


def test_an_answer_shows_and_pickles():
    found = cmcs.solve({(HOSTILE, ("a", 1)): 2.5}, steps=10)
    copy = pickle.loads(pickle.dumps(found))
    assert (copy.to_dict(), copy.sample, str(copy)) == (found.to_dict(), {HOSTILE: 1, ("a", 1): 1}, str(found))
    assert HOSTILE in "".join(xml.etree.ElementTree.fromstring(found._repr_html_()).itertext())


def test_long_work_shows_progress_unless_told_not_to(capsys, matrices):
    cmcs.solve(matrices[0], time=2.5, progress=True)
    assert "left" in capsys.readouterr().err
    seen = []
    cmcs.evaluate("best", matrices, time="30ms", progress=seen.append)
    assert seen[-1].done == 1 and sorted(seen, key=lambda progress: progress.done) == seen
    assert capsys.readouterr() == ("", "")
