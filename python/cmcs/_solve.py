"""One search."""

from typing import TYPE_CHECKING, Any, SupportsFloat, SupportsIndex

from . import _arguments, _config, _instances, _native, _options, _variables
from ._answer import Answer
from ._arguments import Clock, Duration
from ._job import Job
from ._problem import Problem
from ._progress import Shown
from ._wording import with_help

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(
    data: object,
    problem: str | Problem | None = None,
    *,
    time: Duration | None = None,
    steps: SupportsIndex | None = None,
    target: SupportsFloat | None = None,
    config: _config.AnyConfig | None = None,
    seed: SupportsIndex | None = 1,
    threads: int | None = 1,
    clock: Clock = "time",
    start: object = None,
    c: object = None,
    d: object = None,
    progress: Shown = False,
    **reading: "Unpack[_options.Options]",
) -> Answer:
    """Searches one instance, and answers with its own labels.

    >>> solve({("a", "b"): 2, ("b", "c"): 1, ("a", "c"): 4}, "max-cut", steps=100).objective
    6

    Args:
        data: An array or a list of rows, a SciPy sparse matrix, a pandas frame, a NetworkX graph, a dictionary
            `{(i, j): weight}`, a dimod model, a path or a `Model`; or an instance of your own `Problem`.
        problem: "bbqp" (the default) maximises x'Qy + cx + dy, and "qubo" minimises x'Qx. `Model` lists the others.
        time: Seconds, a timedelta, or text such as "100ms". The default is one second.
        steps: Stop after this many steps on each thread instead. One seed then always gives one answer.
        target: Stop early at a solution that is this good.
        config: A built-in name, a YAML file, a tuning's folder, a `Tuned` or a `Config`. The default is "best",
            or "uniform-choice" for a `Problem`. "branch-and-bound" proves small instances optimal, if their weights
            are whole numbers or short decimals.
        seed: The seed of the random numbers. None picks one, which the answer tells.
        threads: Search on this many cores, and keep the best result. None takes them all.
        clock: What `time` is measured in: "time" or "wall" for real time, or "work" for a fixed cost model.
        start: Begin at this solution: an answer, a dictionary by label, an assignment, or a pair (x, y).
        c: For BBQP, what each row adds by itself: a list, or a dictionary by label.
        d: The same for each column.
        progress: Whether to show a bar, or a function that is given each `Progress`.
        **reading: How the data is read, as for `Model`: `maximize=True` maximises a QUBO.

    Raises:
        ValueError, TypeError: For bad input, with the cure.
        KeyboardInterrupt: After Ctrl-C. Its `result` is the best answer so far.
    """
    if time is not None and steps is not None:
        raise ValueError(with_help("time= and steps= are both given", "give one of them"))
    settings: dict[str, Any] = {
        "time": _arguments.seconds(time, "time"),
        "steps": _arguments.optional_whole(steps, "steps", 0),
        "target": None if target is None else _arguments.number(target, "target"),
        "seed": _arguments.seed(seed),
        "threads": _arguments.threads(threads),
        "clock": _arguments.text(clock, "clock"),
        "start": None,
    }
    job = Job(progress)
    if isinstance(problem, Problem):
        if c is not None or d is not None:
            raise TypeError(with_help("c= and d= are for BBQP", "leave them out for a Problem of your own"))
        domain = _config.domain_of(problem, reading)
        settings["config"] = _config.solver("uniform-choice" if config is None else config, domain, "config")
        problem = problem if start is None else problem._starting_at(start)
        with _instances.delegated(job, problem, [data], settings["threads"], is_one_search=True) as [instance]:
            return job.run(
                lambda native: _native.solve(native, instance, settings),
                lambda found: Answer(found.facts(), (), (), found.solution()),
            )
    model = _instances.model_of(data, problem, reading, c, d)
    instance = model._native.instance()
    settings["config"] = _config.optional_solver(config, instance.domain(), "config")
    if start is not None:
        settings["start"] = _variables.vectors(start, model.labels, "start")
    return job.run(
        lambda native: _native.solve(native, instance, settings),
        lambda found: Answer(found.facts(), found.vectors(), model.labels),
    )
