"""A sampler for dimod."""

import math
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _arguments, _config, _native
from ._arguments import Duration
from ._job import Job, attach
from ._model import Model
from ._optional import require
from ._wording import public, wrong_type

if TYPE_CHECKING:
    import dimod
else:
    dimod = require("dimod", "cmcs.Sampler")

_USUAL_STEPS = 1000
_PARAMETERS = (
    "num_reads num_sweeps time_limit seed initial_states initial_states_generator interrupt_function config threads"
)


@public
class Sampler(dimod.Sampler, dimod.Initialized):  # type: ignore[misc]
    """A dimod sampler, which can take the place of `SimulatedAnnealingSampler`.

    >>> Sampler().sample_ising({"a": 1}, {("a", "b"): -2}, seed=0).first.energy
    np.float64(-3.0)

    Each read is a search of its own for the lowest energy. The reads are not drawn from a Boltzmann distribution.

    Args:
        config: As for `solve`. The default is "best".
    """

    def __init__(self, config: _config.AnyConfig | None = None) -> None:
        self.config = getattr(config, "best", config)

    @property
    def parameters(self) -> dict[str, list[str]]:
        """The keywords of `sample`."""
        return {name: [] for name in _PARAMETERS.split()}

    @property
    def properties(self) -> dict[str, Any]:
        """The version of cmcs."""
        return {"version": _native.VERSION}

    def sample(
        self,
        bqm: "dimod.BinaryQuadraticModel",
        *,
        num_reads: int | None = None,
        num_sweeps: int | None = None,
        time_limit: Duration | None = None,
        seed: int | None = None,
        initial_states: Any = None,
        initial_states_generator: str = "random",
        interrupt_function: Callable[[], object] | None = None,
        config: _config.AnyConfig | None = None,
        threads: int | None = 1,
        **unknown: object,
    ) -> "dimod.SampleSet":
        """Searches for low energies of a model of either variable type.

        Args:
            bqm: The model.
            num_reads: How many samples. The default is one for each initial state, or else 1.
            num_sweeps: The steps of each read. The default is 1000, unless there is a `time_limit`.
            time_limit: The time for all the reads together: seconds, a timedelta, or text. With `num_sweeps` too,
                a read ends at whichever comes first.
            seed: Without a `time_limit`, one seed always gives the same samples. The default is a random one.
            initial_states: Where the reads begin. No sample is worse than its start, up to rounding.
            initial_states_generator: What makes up for too few of them: "random", "tile" or "none".
            interrupt_function: It is called after each read, and the sampling ends if it returns True.
            config: In place of the sampler's own.
            threads: Each read keeps the best of this many searches, made at once.
            **unknown: Ignored with dimod's warning, as are an annealer's temperatures.

        Raises:
            KeyboardInterrupt: After Ctrl-C. Its `result` has the samples so far.
        """
        began = time.monotonic()
        self.remove_unknown_kwargs(**unknown)
        if not isinstance(bqm, dimod.BinaryQuadraticModel):
            raise wrong_type("bqm", bqm, "give a BinaryQuadraticModel, or use sample_qubo or sample_ising")
        if interrupt_function is not None and not callable(interrupt_function):
            raise wrong_type("interrupt_function", interrupt_function, "give a function")
        count = _arguments.optional_whole(num_reads, "num_reads", 1, 2**31 - 1)
        steps = _arguments.optional_whole(num_sweeps, "num_sweeps", 0)
        deadline = began + (_arguments.seconds(time_limit, "time_limit") or math.inf)
        seeds = np.random.SeedSequence(_arguments.optional_whole(seed, "seed", 0, 2**128 - 1))
        starts = self._starts(bqm, initial_states, initial_states_generator, count, seeds)
        reads = _Reads(bqm, self.config if config is None else config, threads, {"seed": seeds.entropy})
        try:
            for at, own_seed in enumerate(seeds.generate_state(len(starts), np.uint64).tolist()):
                now = time.monotonic()
                share = max((deadline - now) / (len(starts) - at), 1e-6)
                reads.add(own_seed, starts[at], _USUAL_STEPS if steps is None and time_limit is None else steps, share)
                if interrupt_function is not None and interrupt_function():
                    break
        except KeyboardInterrupt as error:
            vars(error).pop("result", None)
            attach(error, reads.sample_set())
            raise
        return reads.sample_set()

    def _starts(self, bqm: Any, states: Any, generator: str, count: int | None, seeds: np.random.SeedSequence) -> Any:
        """For each read, its bits in the order of the model's variables, or None."""
        if states is None and generator == "random":
            return [None] * (count or 1)
        seed = int(seeds.spawn(1)[0].generate_state(1)[0])
        parsed = self.parse_initial_states(bqm, states, generator, count, seed, copy_always=True).initial_states
        columns = [parsed.variables.index(variable) for variable in bqm.variables]
        return np.ascontiguousarray(parsed.record.sample[:, columns] > 0)


class _Reads:
    def __init__(self, bqm: Any, config: object, threads: object, info: dict[str, Any]) -> None:
        self._bqm, self._info = bqm, info
        self._samples: list[Any] = []
        self._instance = Model(bqm)._native.instance() if bqm.num_variables else None
        self._settings: dict[str, Any] = {
            "config": _config.optional_solver(config, _config.domain_of("qubo"), "config"),
            "threads": _arguments.threads(threads),
            "target": None,
            "clock": None,
        }

    def add(self, seed: int, start: Any, steps: int | None, seconds: float) -> None:
        instance = self._instance
        if instance is None:
            self._samples.append([])
            return
        settings = {**self._settings, "seed": seed, "start": None if start is None else [start]}
        settings |= {"steps": steps, "time": seconds if steps is None else None}
        Job().run(
            lambda job: _native.solve(job, instance, settings),
            lambda found: self._samples.extend(found.vectors()),
            deadline=math.inf if steps is None else time.monotonic() + seconds,
        )

    def sample_set(self) -> "dimod.SampleSet":
        bits = np.array(self._samples, dtype=np.int8).reshape(len(self._samples), self._bqm.num_variables)
        values = 2 * bits - 1 if self._bqm.vartype is dimod.SPIN else bits
        return dimod.SampleSet.from_samples_bqm((values, self._bqm.variables), self._bqm, info=self._info)
