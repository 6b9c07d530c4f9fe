"""A sampler for dimod."""

import math
import time
from collections.abc import Callable
from typing import Any, SupportsIndex

import numpy as np

from . import _arguments, _config, _native
from ._arguments import Duration
from ._job import attach
from ._optional import require
from ._wording import public, warn, with_help, wrong_type

# Its error has the cure.
require("dimod", "cmcs.Sampler")
import dimod  # noqa: E402

from ._reads import Reads  # noqa: E402

_USUAL_STEPS = 1000
# Even the shortest read takes a while, and a program may count on getting them all.
_SECONDS_OVER_THE_LIMIT = 0.5
_PARAMETERS = (
    "num_reads num_sweeps time_limit seed initial_states initial_states_generator interrupt_function config threads"
)


@public
class Sampler(dimod.Sampler, dimod.Initialized):  # type: ignore[misc]
    """A dimod sampler, which can take the place of `SimulatedAnnealingSampler`.

    >>> print(Sampler().sample_ising({"a": 1}, {("a", "b"): -2}, seed=0).first.energy)
    -3.0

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
        seed: SupportsIndex | None = None,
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
                a read ends at whichever comes first. Reads that have not begun half a second after it are left out.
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
        reads = Reads(bqm, self.config if config is None else config, _arguments.threads(threads))
        steps = _USUAL_STEPS if steps is None and time_limit is None else steps
        prepared = time.monotonic()

        def sample_set() -> "dimod.SampleSet":
            samples = (reads.values(), bqm.variables)
            return dimod.SampleSet.from_samples_bqm(samples, bqm, info={"seed": seeds.entropy})

        try:
            for made, own_seed in enumerate(seeds.generate_state(len(starts), np.uint64).tolist()):
                now = time.monotonic()
                if made and now > max(deadline, prepared) + _SECONDS_OVER_THE_LIMIT:
                    warn(
                        with_help(
                            f"time_limit= allowed only {made} of {len(starts)} reads", "raise it, or lower num_reads="
                        )
                    )
                    break
                reads.add(own_seed, starts[made], steps, max((deadline - now) / (len(starts) - made), 1e-6))
                if interrupt_function is not None and interrupt_function():
                    break
        except KeyboardInterrupt as error:
            vars(error).pop("result", None)
            attach(error, sample_set())
            raise
        return sample_set()

    def _starts(self, bqm: Any, states: Any, generator: Any, count: int | None, seeds: np.random.SeedSequence) -> Any:
        """For each read, its bits in the order of the model's variables, or None."""
        if states is None and generator == "random":
            return [None] * (count or 1)
        seed = int(seeds.spawn(1)[0].generate_state(1)[0])
        parsed = self.parse_initial_states(bqm, states, generator, count, seed, copy_always=True).initial_states
        columns = [parsed.variables.index(variable) for variable in bqm.variables]
        return np.ascontiguousarray(parsed.record.sample[:, columns] > 0)
