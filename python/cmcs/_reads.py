"""The searches behind a sampler's reads."""

import math
import time
from typing import Any

import dimod
import numpy as np

from . import _config, _native
from ._arrays import Array
from ._job import Job
from ._model import Model
from ._variables import Bits


class Reads:
    def __init__(self, bqm: Any, config: object, threads: int) -> None:
        self._bqm = bqm
        self._found: list[Bits] = []
        self._model = Model(bqm) if bqm.num_variables else None
        solver = _config.optional_solver(config, _config.domain_of("qubo"), "config")
        self._settings: dict[str, Any] = {"config": solver, "threads": threads, "target": None, "clock": None}

    def add(self, seed: int, start: Bits | None, steps: int | None, seconds: float) -> None:
        """Makes a read, which ends after its steps, if it has any, or after its seconds."""
        model, reversed_spins = self._model, np.zeros(self._bqm.num_variables, dtype=bool)
        if model is None:
            self._found.append(reversed_spins)
            return
        if model._native.is_solved():
            # Simplification always picks the same of several ground states, unless it sees the model in another guise.
            reversed_spins = np.random.default_rng(seed).random(len(reversed_spins)) < 0.5
            model = self._with_spins_reversed(reversed_spins)
        settings = {**self._settings, "seed": seed, "start": None if start is None else [start ^ reversed_spins]}
        settings |= {"steps": steps, "time": seconds if steps is None else None}

        def keep(answer: _native.Answer) -> None:
            found = answer.vectors()[0] ^ reversed_spins
            self._found.append(found if start is None else min(start, found, key=self._energy))

        instance = model._native.instance()
        deadline = math.inf if steps is None else time.monotonic() + seconds
        Job().run(lambda job: _native.solve(job, instance, settings), keep, deadline=deadline)

    def values(self) -> Array:
        """A row for each read, in the model's type of variable."""
        return self._values(np.reshape(self._found, (len(self._found), self._bqm.num_variables)))

    def _values(self, bits: Bits) -> Array:
        return np.where(bits, 1, min(self._bqm.vartype.value)).astype(np.int8)

    def _energy(self, bits: Bits) -> float:
        return float(self._bqm.energy((self._values(bits), self._bqm.variables)))

    def _with_spins_reversed(self, is_reversed: Bits) -> Model:
        """An Ising model with the same ground states, but for those spins."""
        linear, (firsts, seconds, quadratic), _ = self._bqm.to_numpy_vectors(variable_order=list(self._bqm.variables))
        linear, quadratic, signs = linear.astype(float), quadratic.astype(float), np.where(is_reversed, -1, 1)
        if self._bqm.vartype.name == "BINARY":
            linear = 2 * linear + sum(
                np.bincount(ends.astype(int), quadratic, len(linear)) for ends in (firsts, seconds)
            )
        couplings = (firsts, seconds, quadratic * signs[firsts] * signs[seconds])
        return Model(dimod.BinaryQuadraticModel.from_numpy_vectors(linear * signs, couplings, 0, "SPIN"))
