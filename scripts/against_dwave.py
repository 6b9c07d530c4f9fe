#!/usr/bin/env python3
"""`best` beside dwave-samplers, with a tenth of their search time (6 minutes). Run `pip install dwave-samplers` first."""

import tempfile
from importlib.metadata import version
from pathlib import Path
from time import perf_counter
from typing import Any

import dimod
import numpy
from dwave.samplers import SimulatedAnnealingSampler, TabuSampler

from common import FAMILIES, cmcs_json, publish, table
from suites import by_family, gaps, rows_of, write_instance

SECONDS = 2.0


def model_of(path: Path) -> Any:
    """The instance as a QUBO to minimise."""
    lines = (line for line in path.read_text().splitlines() if not line.startswith("#"))
    numbers = numpy.array(" ".join(lines).split(), dtype=float)
    rows, columns = map(int, numbers[:2])
    linear, matrix = -numbers[2 : 2 + rows + columns], -numbers[2 + rows + columns :].reshape(rows, columns)
    first, second = matrix.nonzero()
    return dimod.BinaryQuadraticModel.from_numpy_vectors(
        linear, (first, second + rows, matrix[first, second]), 0, "BINARY"
    )


def anneal(model: Any) -> tuple[float, float]:
    """The objective and search time of one cooling, whose sweeps are counted out by a trial to last SECONDS."""
    sampler, sweeps = SimulatedAnnealingSampler(), 300
    trial = sampler.sample(model, num_sweeps=sweeps, seed=1)
    sweeps = round(sweeps * SECONDS / (trial.info["timing"]["sampling_ns"] / 1e9))
    found = sampler.sample(model, num_sweeps=sweeps, beta_range=trial.info["beta_range"], seed=2)
    return -found.first.energy, found.info["timing"]["sampling_ns"] / 1e9


def tabu(model: Any) -> tuple[float, float]:
    started = perf_counter()
    found = TabuSampler().sample(model, timeout=round(1000 * SECONDS), seed=1)
    return -found.first.energy, min(SECONDS, perf_counter() - started)


def main() -> None:
    runs: dict[str, list[dict[str, Any]]] = {"Simulated annealing": [], "Tabu": [], "best": []}
    for name, row in rows_of("medium").items():
        with tempfile.TemporaryDirectory() as folder:
            path = write_instance(Path(folder), row)
            model = model_of(path)
            theirs = [anneal(model), tabu(model)]
            ours = cmcs_json("solve", path, "--config", "best", "--time", min(seconds for _, seconds in theirs) / 10)
        for column, (objective, seconds) in zip(
            runs.values(), [*theirs, (ours["objective"], ours["seconds"])], strict=True
        ):
            column.append({"instance": name, "objective": objective, "seconds": seconds})
    rows = (
        [
            solver,
            f"{numpy.mean([run['seconds'] for run in column]):.2f}",
            *(f"{gap:.3f}" for gap in by_family(gaps("medium", column)).values()),
        ]
        for solver, column in runs.items()
    )
    publish(
        "against-dwave",
        "Beside dwave-samplers",
        "scripts/against_dwave.py",
        f"Mean gaps on Medium, in percent, from one run on each instance. The samplers of dwave-samplers {version('dwave-samplers')} have their default settings, "
        "and the time to build their models is not counted. On each instance `best` has a tenth of the shorter of their two search times.",
        table(["Solver", "Mean seconds", *FAMILIES], rows),
    )


if __name__ == "__main__":
    main()
