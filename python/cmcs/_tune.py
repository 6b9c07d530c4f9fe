"""A tuning."""

import numbers
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex

from . import _arguments, _config, _instances, _native, _options
from ._arguments import BestKnown, Clock, Duration, Path
from ._job import Job
from ._problem import Problem
from ._progress import Shown
from ._tuned import Tuned
from ._wording import with_help

if TYPE_CHECKING:
    from typing_extensions import Unpack


def tune(
    train: object = None,
    problem: str | Problem | None = None,
    *,
    budget: Duration | None = None,
    schema: str | None = None,
    portfolio: int | None = None,
    seed: SupportsIndex | None = None,
    out: Path | Literal[False] | None = None,
    resume: Path | None = None,
    goal: object = None,
    goal_time: Duration | None = None,
    validate: object = None,
    run_time: Duration | None = None,
    components: str | Iterable[str] | None = None,
    without: str | Iterable[str] | None = None,
    start_from: _config.Configs | None = None,
    reference: _config.AnyConfig | None = None,
    best_known: BestKnown | None = None,
    name: str | None = None,
    clock: Clock | None = None,
    generation_size: int | None = None,
    threads: int | None = None,
    check: bool = True,
    progress: Shown = True,
    **reading: "Unpack[_options.Options]",
) -> Tuned:
    """Designs a configuration, as `cmcs tune` does.

    Args:
        train: The instances to score every candidate on: a suite's name, files or folders, or a list of whatever
            `solve` takes. A dictionary gives them names. The default is the problem's training suite.
        problem: As for `solve`: a name such as "qubo", or a `Problem` of your own.
        budget: The whole effort: seconds, a timedelta, or text such as "4h" or "20000runs".
        schema: The kind of configuration to design. The default is "cmcs-2row".
        portfolio: Design up to so many chains that complement each other, and a rule that chooses among them.
        seed: The seed of all random choices. The default is 1.
        out: A new folder for the results. The default is one under "cmcs-runs", and False keeps nothing on disk.
        resume: Go on with the tuning in this folder, whose settings stay; `budget` may raise its total.
            Instances that were in memory must be given again, as at first.
        goal: The instances that the winner is for (the command's `--for`), if they are larger than those of `train`.
        goal_time: The run length that it is for. The default is the suite's, or one second.
        validate: The instances to give the verdict on. By default, a fifth of yours are held out.
        run_time: One length for all runs, in place of a ladder of ever longer ones.
        components: The pool: names of components or of pools.
        without: Leave these out of the pool.
        start_from: Configurations for the first generation.
        reference: What the winner is compared with. For a `Problem` the default is a uniform choice of components.
        best_known: The values that gaps are measured from, by the instances' names, or a file of them.
        name: The winner's name.
        clock: What run lengths are measured in: "time" (each run's processor time), "wall" or "work".
        generation_size: New candidates in each generation.
        threads: The default is one for each core. For a `Problem` they are processes, unless there is only one.
        check: Whether to first try a `Problem`'s components for wrong values.
        progress: Whether to show a bar, or a function that is given each `Progress`.
        **reading: How the instances are read, as for `Model`.

    Raises:
        KeyboardInterrupt: After Ctrl-C. Like an exception from a `Problem`'s code, it leaves a folder that can be
            resumed, and its `result` is the `Tuned` so far, if there is one.
    """
    chosen: dict[str, object] = {
        "schema": schema,
        "portfolio": portfolio,
        "seed": seed,
        "out": out,
        "goal_time": goal_time,
        "run_time": run_time,
    }
    chosen |= {"components": components, "without": without, "start_from": start_from, "reference": reference}
    chosen |= {"best_known": best_known, "name": name, "clock": clock, "generation_size": generation_size}
    if resume is not None:
        _arguments.refuse_on_resuming("tuning", resume, **chosen)
    elif budget is None:
        raise TypeError(with_help("tune() needs a budget", 'give one, such as budget="5m"'))
    settings: dict[str, Any] = {
        "budget": None if budget is None else _arguments.duration_text(budget, "budget"),
        "schema": _arguments.text(schema, "schema"),
        "portfolio": _arguments.optional_whole(portfolio, "portfolio", 1, 8),
        "seed": _arguments.optional_whole(seed, "seed", 0),
        "name": _arguments.text(name, "name"),
        "components": _arguments.names(components, "components"),
        "without": _arguments.names(without, "without"),
        "best_known": _arguments.best_known(best_known),
        "goal_time": _arguments.seconds(goal_time, "goal_time"),
        "run_time": None if run_time == "auto" else _arguments.seconds(run_time, "run_time"),
        "clock": _arguments.text(clock, "clock"),
        "generation_size": _arguments.optional_whole(generation_size, "generation_size", 1, 20_000),
        "threads": _arguments.threads(threads),
        "check": bool(check),
        "out": None if out is False else _arguments.optional_path(out, "out"),
        "under": _arguments.DEFAULT_FOLDER if out is None and resume is None else None,
        "resume": _arguments.optional_path(resume, "resume"),
    }
    lists = {"train": train, "goal": goal, "validate": validate}
    settings["command"] = _call({**lists, "problem": problem, "budget": budget, "resume": resume, **chosen, **reading})
    job = Job(progress)
    with _instances.opened(job, problem, reading, settings["threads"], **lists) as instances:
        domain = instances[0].domain()
        settings.update(zip(lists, instances, strict=True))
        settings["start_from"] = _config.solvers(start_from, domain, "start_from")
        settings["reference"] = _config.optional_solver(reference, domain, "reference")

        def advice(tuned: Tuned | None) -> str | None:
            folder = (tuned and tuned.folder) or settings["resume"] or settings["out"]
            return (
                _arguments.how_to_resume("tune", folder, lists, problem)
                if folder and _native.Tuned.exists_in(folder)
                else None
            )

        return job.run(lambda native: _native.tune(native, settings), Tuned, advice=advice, is_saved=out is not False)


def _call(arguments: dict[str, Any]) -> str:
    """The call, for the report, with "..." for what cannot be written down."""

    def written(value: object) -> str:
        if _arguments.is_path(value):
            return repr(str(value))
        if isinstance(value, (list, tuple)) and all(map(_arguments.is_path, value)):
            return f"[{', '.join(map(written, value))}]"
        return str(value) if isinstance(value, numbers.Number) else "..."

    return (
        f"cmcs.tune({', '.join(f'{name}={written(value)}' for name, value in arguments.items() if value is not None)})"
    )
