"""The pictures of `cmcs plot`.

Each function draws results that you have. Given configurations instead, it first measures them, and passes its other
arguments to `cmcs.evaluate`.
"""

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _arguments, _config, _evaluate, _instances, _native, _options
from ._arguments import Clock, Duration
from ._comparison import Comparison
from ._job import Job
from ._picture import Picture
from ._problem import Problem
from ._progress import Shown
from ._tuned import Tuned
from ._wording import with_help, wrong_type

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Picture", "convergence", "ladder", "landscape", "progress", "transitions", "usage"]

_Source: TypeAlias = "Comparison | _config.AnyConfig"
_Sources: TypeAlias = "Comparison | _config.Configs"


def transitions(
    source: "_Source | Sequence[_Source]",
    instances: object = None,
    *,
    config: str | None = None,
    probabilities: bool = False,
    **measuring: Any,
) -> Picture:
    """How often each transition is taken, after success and after failure.

    Several configurations stand side by side, with each component in the same place in all of them.

    Args:
        source: A `Tuned`, a `Comparison`, the folder of either, a configuration to measure, or a list of these.
        instances: What to measure configurations on.
        config: The name of the only one to draw.
        probabilities: Whether to label each arc with its probability.
    """
    results = _results(source if isinstance(source, (list, tuple)) else [source], instances, measuring)
    return Picture(
        "transitions", results, _arguments.text(config, "config"), _arguments.flag(probabilities, "probabilities")
    )


def usage(sources: _Sources, instances: object = None, *, by_family: bool = False, **measuring: Any) -> Picture:
    """Each component's share of the executions and of the time, and its success rate.

    Args:
        sources: What `transitions` takes. A `Tuned` alone is shown beside its reference.
        instances: What to measure configurations on.
        by_family: Whether to give them for each family of instances.
    """
    return Picture("usage", _results(sources, instances, measuring), None, _arguments.flag(by_family, "by_family"))


def convergence(sources: _Sources, instances: object = None, **measuring: Any) -> Picture:
    """The mean gap against time, with its 95% band.

    Args:
        sources: A `Comparison` or its folder, or configurations to measure, by default in 3 runs on each instance.
        instances: What to measure them on.
    """
    if not isinstance(sources, Mapping):
        sources = _config.as_list(sources)
        if len(sources) == 1 and isinstance(_result(sources[0], measuring.get("problem")), Comparison):
            return Picture("convergence", _results(sources, instances, measuring))
    # Fewer runs give no band on one or two instances.
    return Picture("convergence", [_evaluate.evaluate(sources, instances, **{"runs": 3, **measuring})])


def progress(tuned: Tuned | _arguments.Path) -> Picture:
    """The leader's gap against the reference's, as a tuning went on."""
    return Picture("progress", [_tuning(tuned)])


def ladder(tuned: Tuned | _arguments.Path) -> Picture:
    """How the finalists of a tuning rank on each rung."""
    return Picture("ladder", [_tuning(tuned)])


def landscape(
    data: object,
    problem: str | Problem | None = None,
    *,
    config: _config.AnyConfig | None = None,
    reference: _config.AnyConfig | None = None,
    runs: int = 1000,
    time: Duration = "100ms",
    seed: int = 1,
    clock: Clock = "time",
    threads: int | None = None,
    progress: Shown = True,
    **reading: "Unpack[_options.Options]",
) -> Picture:
    """How far an instance's local optima are from the best one, in distance and in value.

    Args:
        data: The instance, as for `solve`.
        problem: As for `solve`.
        config: What finds the local optima. The default is "tabu", or "uniform-choice" for a `Problem`.
        reference: What finds the solution that they are measured from, in fifty times `time`. The default is "best";
            for a `Problem`, the best of the optima is taken.
        runs: How many to find.
        time: The longest that a run may take.
        seed, clock, threads, progress, **reading: As for `evaluate`.
    """
    settings = _evaluate.settings_of(runs=runs, time=time, seed=seed, clock=clock, threads=threads)
    usual = ("uniform-choice", None) if isinstance(problem, Problem) else ("tabu", "best")
    job, listed = Job(progress), [data] if _arguments.is_path(data) else {"the instance": data}
    with _instances.opened(job, problem, reading, settings["threads"], data=listed) as [instances]:
        domain = instances.domain()
        settings |= {"instances": instances, "configs": [_config.solver(config or usual[0], domain, "config")]}
        solver = _config.optional_solver(reference or usual[1], domain, "reference")
        return job.run(
            lambda native: _native.landscape(native, settings, solver),
            lambda found: Picture("landscape", [found.to_json()]),
        )


def _tuning(tuned: Tuned | _arguments.Path) -> Tuned:
    if not (isinstance(tuned, Tuned) or _arguments.is_path(tuned)):
        raise wrong_type("tuned", tuned, "give what tune() returned, or its folder")
    return tuned if isinstance(tuned, Tuned) else Tuned.load(tuned)


def _result(source: object, problem: Any) -> Tuned | Comparison | None:
    """The runs that have been made already, if it has any."""
    if isinstance(source, (Tuned, Comparison)):
        return source
    if not _arguments.is_path(source) or not os.path.isdir(folder := _arguments.path(source, "the source")):
        return None
    if isinstance(source, str) and source.lower() in _config.domain_of(problem).solver_names():
        return None
    return Tuned.load(folder) if _native.Tuned.exists_in(folder) else Comparison.load(folder, problem)


def _results(sources: object, instances: object, measuring: dict[str, Any]) -> list[Tuned | Comparison]:
    """A tuning stands for its own runs, unless there are instructions for new ones."""
    if isinstance(sources, Mapping):
        return [_evaluate.evaluate(sources, instances, **measuring)]
    asks_for_runs = instances is not None or bool(measuring.keys() - {"problem", "progress", "threads"})
    results, configs = [], []
    for source in _config.as_list(sources):
        result = _result(source, measuring.get("problem"))
        if result is None or (asks_for_runs and isinstance(result, Tuned)):
            configs.append(source)
        else:
            results.append(result)
    if configs:
        results.append(_evaluate.evaluate(configs, instances, **measuring))
    elif asks_for_runs:
        raise ValueError(
            with_help("the runs of a comparison are drawn as they were made", "leave out the other arguments")
        )
    return results
