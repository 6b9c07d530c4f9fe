"""Other QUBO solvers, each behind one call, with the settings that are worth trying on a file.

pip install dwave-samplers openjij simulated-bifurcation
"""

import os

os.environ["OMP_NUM_THREADS"] = "1"

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from time import perf_counter
from typing import Any

import dimod
import numpy
import openjij
import simulated_bifurcation
import torch
from dwave.samplers import SimulatedAnnealingSampler, TabuSampler
from simulated_bifurcation.optimizer import SimulatedBifurcationEngine, SimulatedBifurcationOptimizer

from public_qubos import File

torch.set_num_threads(1)

# From an amount of work and a seed to the least energy found, and the seconds of search without any preparation.
Sample = Callable[[int, int], tuple[float, float]]


@dataclass
class Setting:
    name: str
    sample: Sample
    seconds_for_each: float = 0
    # What even the least work takes. It is not charged.
    overhead: float = 0

    def run(self, seconds: float, seed: int) -> tuple[float, float]:
        """With as much work as fits the time, by the pace of the last run. A run that ends early is made again."""
        if not self.seconds_for_each:
            self.overhead, self.seconds_for_each = min(self.sample(2, seed)[1] for _ in range(2)), seconds / 20
        for _ in range(6):
            work = max(2, round(seconds / self.seconds_for_each))
            energy, taken = self.sample(work, seed)
            taken = max(taken - self.overhead, seconds / 30)
            self.seconds_for_each = taken / work
            if taken > 0.85 * seconds:
                break
        return energy, taken


def spin_model(file: File) -> Any:
    """Its energy is the objective, negated if that is to be maximised."""
    first, second, weights = file.terms()
    weights, is_linear = -weights if file.maximises else weights, first == second
    linear = numpy.bincount(first[is_linear], weights[is_linear], minlength=max(first.max(), second.max()) + 1)
    first, second, weights = first[~is_linear], second[~is_linear], weights[~is_linear]
    build = dimod.BinaryQuadraticModel.from_numpy_vectors
    if file.problem == "max-cut":
        return build(0 * linear, (first, second, -weights / 2), weights.sum() / 2, "SPIN")
    model = build(linear, (first, second, weights), 0, "BINARY" if file.problem == "qubo" else "SPIN")
    return model.change_vartype("SPIN")


def annealings(own_range: tuple[float, float], sample: Callable[..., tuple[float, float]]) -> list[Setting]:
    """The sampler's own range of inverse temperatures, or one that starts elsewhere, in one long read or ten."""
    hot, cold = own_range
    parts = {"30% hotter": -0.3, "own range": 0, "last 70%": 0.3, "last 45%": 0.55, "last 30%": 0.7}

    def setting(part: str, reads: int) -> Setting:
        betas = [hot * (cold / hot) ** parts[part], cold]
        return Setting(f"{part}, {reads}×", lambda sweeps, seed: sample(betas, reads, sweeps, seed))

    return [setting(part, reads) for part, reads in product(parts, (1, 10))]


def dwave_annealing(model: Any) -> list[Setting]:
    sampler = SimulatedAnnealingSampler()

    def sample(betas: list[float], reads: int, sweeps: int, seed: int) -> tuple[float, float]:
        found = sampler.sample(model, beta_range=betas, num_reads=reads, num_sweeps=sweeps, seed=seed)
        return found.first.energy, found.info["timing"]["sampling_ns"] / 1e9

    return annealings(sampler.sample(model, num_sweeps=2).info["beta_range"], sample)


def dwave_tabu(model: Any) -> list[Setting]:
    def setting(tenure: int | None) -> Setting:
        def sample(milliseconds: int, seed: int) -> tuple[float, float]:
            found = TabuSampler().sample(model, timeout=milliseconds, tenure=tenure, seed=seed)
            return found.first.energy, milliseconds / 1000

        return Setting(f"tenure {tenure or 'as usual'}", sample, 0.001)

    return [setting(None), setting(len(model) // 20)]


def openjij_annealing(model: Any) -> list[Setting]:
    own = openjij.BinaryQuadraticModel(dict(model.linear), dict(model.quadratic), model.offset, "SPIN", sparse=True)

    def sample(betas: list[float], reads: int, sweeps: int, seed: int) -> tuple[float, float]:
        options = {"beta_min": betas[0], "beta_max": betas[1], "num_reads": reads, "num_sweeps": sweeps, "seed": seed}
        found = openjij.SASampler().sample(own, **options)
        return model.energies(found).min(), found.info["list_exec_times"].sum() / 1e6

    schedule = openjij.SASampler().sample(own, num_sweeps=2).info["schedule"]
    return annealings((schedule["beta_min"], schedule["beta_max"]), sample)


def bifurcation(model: Any) -> list[Setting]:
    """The package's own interface always builds a dense matrix, so its optimiser is called with a sparse one instead."""
    fields, (first, second, weights), _ = model.to_numpy_vectors(range(len(model)))
    # Fields are couplings to one more spin.
    (fielded,) = fields.nonzero()
    size = len(model) + bool(len(fielded))
    first, second = numpy.append(first, fielded), numpy.append(second, numpy.full(len(fielded), size - 1))
    places = numpy.array([numpy.append(first, second), numpy.append(second, first)])
    values = -numpy.tile(numpy.append(weights, fields[fielded]), 2)
    matrix = torch.sparse_coo_tensor(places, values, (size, size), dtype=torch.float32, check_invariants=True)
    matrix = matrix.to_sparse_csr() if 20 * len(values) < size**2 else matrix.to_dense()

    class Optimiser(SimulatedBifurcationOptimizer):  # type: ignore[misc]
        def _SimulatedBifurcationOptimizer__init_quadratic_scale_parameter(self, _: Any) -> None:
            """The same formula. The package's own squares the matrix, which a sparse one refuses."""
            self.quadratic_scale_parameter = 0.5 * (size - 1) ** 0.5 / float(numpy.linalg.norm(values))

    def setting(mode: str, step: float, agents: int) -> Setting:
        def sample(steps: int, seed: int) -> tuple[float, float]:
            torch.manual_seed(seed)
            simulated_bifurcation.set_env(time_step=step, pressure_slope=1 / (step * steps))
            engine = SimulatedBifurcationEngine.get_engine(mode)
            optimiser = Optimiser(agents, steps, None, engine, False, False, 50, 50)
            started = perf_counter()
            spins = optimiser.run_integrator(matrix, early_stopping=False).numpy()
            seconds = perf_counter() - started
            spins = spins[: len(model)] * (spins[-1] if len(fielded) else 1)
            return model.energies((spins.T.astype(numpy.int8), range(len(model)))).min(), seconds

        return Setting(f"{mode}, step {step}, {agents}×", sample)

    return [setting(*choice) for choice in product(("ballistic", "discrete"), (0.1, 0.5, 1.0), (1, 16))]


SAMPLERS = {
    "dwave annealing": dwave_annealing,
    "dwave tabu": dwave_tabu,
    "OpenJij": openjij_annealing,
    "Bifurcation": bifurcation,
}
