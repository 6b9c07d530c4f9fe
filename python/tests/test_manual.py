"""The code in the manual, the docstrings and the example."""

import doctest
import pathlib
import re
import subprocess
import sys

import nbclient
import nbformat

import cmcs

ROOT = pathlib.Path(__file__).parents[2]


def blocks(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


def test_the_manual_runs_in_a_notebook():
    cells = [*blocks("docs/python.md"), "tuned", "table", "cmcs.plot.usage(tuned)"]
    assert len(cells) >= 7
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    nbclient.NotebookClient(notebook, timeout=300).execute()
    tuned, table, picture = (cell.outputs[-1].data for cell in notebook.cells[-3:])
    assert "<svg" in tuned["text/html"] and "recolour" in tuned["text/html"]
    assert "<table" in table["text/html"] and "image/svg+xml" in picture


def test_the_readme_runs():
    [block] = blocks("README.md")
    exec(block.replace('"1m"', '"1s"'), names := {})
    assert names["tuned"].is_finished


def test_the_docstrings_run():
    finder, runner = doctest.DocTestFinder(recurse=False), doctest.DocTestRunner()
    for documented in (cmcs, cmcs.solve, cmcs.Sampler):
        for test in finder.find(documented, globs={name: getattr(cmcs, name) for name in dir(cmcs)}):
            assert test.examples and not runner.run(test).failed


def test_the_example_runs():
    output = subprocess.check_output([sys.executable, ROOT / "examples/scheduling.py", "3s"], text=True)
    assert "M_fail" in output and "objective" in output
