"""The searches behind a sampler's reads."""

import dataclasses
import math
import time
from typing import Any

import numpy as np

from . import _config, _inputs, _native
from ._arrays import Array
from ._job import Job
from ._model import Model
from ._variables import Bits


class Reads:
    def __init__(self, bqm: Any, config: object, threads: int) -> None:
        self._bqm = bqm
        self._found: list[Bits] = []
        given = _inputs.convert(bqm, {})
        self._model = Model(given) if bqm.num_variables else None
        self._solved_ising = _as_ising(given) if self._model and self._model._native.is_solved() else None
        solver = _config.optional_solver(config, _config.domain_of("qubo"), "config")
        self._settings: dict[str, Any] = {"config": solver, "threads": threads, "target": None, "clock": None}

    def add(self, seed: int, start: Bits | None, steps: int | None, seconds: float) -> None:
        """Makes a read, which ends after its steps, if it has any, or after its seconds."""
        model, reversed_spins = self._model, np.zeros(self._bqm.num_variables, dtype=bool)
        if model is None:
            self._found.append(reversed_spins)
            return
        if self._solved_ising is not None:
            # Simplification always picks the same of several ground states, unless it sees the model in another guise.
            reversed_spins = np.random.default_rng(seed).random(len(reversed_spins)) < 0.5
            model = _with_spins_reversed(self._solved_ising, reversed_spins)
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


def _as_ising(given: _inputs.Input) -> _inputs.Entries:
    """Terms over spins with the same ground states. The variables' own come first."""
    terms = given.weights
    assert isinstance(terms, _inputs.Entries)
    weights, count = terms.weights.astype(float), terms.size[0]
    if given.problem == "qubo":
        weights[:count] = sum(np.bincount(ends, weights, count) for ends in (terms.firsts, terms.seconds))
    return dataclasses.replace(terms, weights=weights, offset=0)


def _with_spins_reversed(ising: _inputs.Entries, is_reversed: Bits) -> Model:
    """An Ising model with the same ground states, but for those spins."""
    spins = range(len(is_reversed))
    changes_sign = is_reversed[ising.firsts] ^ is_reversed[ising.seconds]
    changes_sign[: len(spins)] = is_reversed
    terms = dataclasses.replace(ising, weights=np.where(changes_sign, -ising.weights, ising.weights))
    return Model(_inputs.Input(terms, (spins, spins), "ising"))
