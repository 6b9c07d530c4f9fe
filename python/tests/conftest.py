import subprocess
import sys

import numpy as np
import pytest


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def matrices():
    return [np.random.default_rng(seed).integers(-100, 101, (150, 200)) for seed in range(6)]


@pytest.fixture
def command():
    """Runs the `cmcs` command, and returns its output."""

    def run(line):
        done = subprocess.run([sys.executable, "-m", "cmcs", *line.split()], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
