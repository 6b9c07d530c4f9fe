"""An evaluation."""

import os
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _arguments, _config, _instances, _native, _options
from ._arguments import BestKnown, Clock, Duration, Path
from ._comparison import Comparison
from ._job import Job
from ._problem import Problem
from ._progress import Shown
from ._wording import with_help

if TYPE_CHECKING:
    from typing_extensions import Unpack


def evaluate(
    configs: _config.Configs | None = None,
    instances: object = None,
    problem: str | Problem | None = None,
    *,
    suite: str | None = None,
    time: Duration | None = None,
    runs: int | None = None,
    seed: SupportsIndex | None = None,
    clock: Clock | None = None,
    best_known: BestKnown | None = None,
    out: Path | None = None,
    resume: Path | None = None,
    threads: int | None = None,
    progress: Shown = True,
    **reading: "Unpack[_options.Options]",
) -> Comparison:
    """Runs configurations on instances with the same seeds, and compares their gaps, as `cmcs evaluate` does.

    Args:
        configs: A list of whatever `solve` takes as `config`. A dictionary gives them other names.
        instances: Files or folders, or a list of whatever `solve` takes. A dictionary gives them names.
        problem: As for `solve`: a name such as "qubo", or a `Problem` of your own.
        suite: A built-in suite, in place of `instances`. The default is the problem's validation suite.
        time: The length of each run. The default is the suite's own, or one second.
        runs: Runs of each configuration on each instance. The default is 1.
        seed: The seed that the runs' seeds come from. The default is 1.
        clock: What `time` is measured in: "time" (each run's processor time), "wall" or "work".
        best_known: The values that gaps are measured from, by the instances' names, or a file of them.
        out: Keep each run as it finishes, and the tables, in this new folder.
        resume: Go on with the evaluation in this folder. Instances that were in memory must be given again.
        threads: The default is one for each core. For a `Problem` they are processes, unless there is only one.
        progress: Whether to show a bar, or a function that is given each `Progress`.
        **reading: How the instances are read, as for `Model`.

    Raises:
        KeyboardInterrupt: After Ctrl-C. Its `result` is the `Comparison` of the runs that were finished.
    """
    chosen = {"time": time, "runs": runs, "seed": seed, "clock": clock, "best_known": best_known, "out": out}
    if resume is not None:
        _arguments.refuse_on_resuming("evaluation", resume, configs=configs, suite=suite, **chosen)
    elif configs is None:
        raise TypeError(with_help("evaluate() needs configurations", 'give a list, such as ["best", "paper-2row"]'))
    if suite is not None and instances is not None:
        raise ValueError(with_help("suite= and instances are both given", "give one of them"))
    settings = settings_of(threads=threads, resume=resume, **chosen)
    folder = settings["resume"] or settings["out"]

    def advice(_: object) -> str | None:
        has_begun = folder and os.path.isdir(folder) and os.listdir(folder)
        return _arguments.how_to_resume("evaluate", folder, {"instances": instances}, problem) if has_begun else None

    job = Job(progress)
    with _instances.opened(job, problem, reading, settings["threads"], instances=instances) as [listed]:
        domain = listed.domain()
        name = _arguments.text(suite, "suite")
        settings["instances"] = listed if name is None else _native.Instances.suite(domain, name)
        settings["configs"] = _config.solvers(configs, domain, "configs")
        return job.run(
            lambda native: _native.evaluate(native, settings),
            lambda comparison: Comparison(comparison, problem),
            advice=advice,
        )


def settings_of(**given: object) -> dict[str, Any]:
    """All but the configurations and the instances."""
    return {
        "time": _arguments.seconds(given.get("time"), "time"),
        "runs": _arguments.optional_whole(given.get("runs"), "runs", 1, 1_000_000),
        "seed": _arguments.optional_whole(given.get("seed"), "seed", 0),
        "clock": _arguments.text(given.get("clock"), "clock"),
        "best_known": _arguments.best_known(given.get("best_known")),
        "threads": _arguments.threads(given.get("threads")),
        "out": _arguments.optional_path(given.get("out"), "out"),
        "resume": _arguments.optional_path(given.get("resume"), "resume"),
        "records": _arguments.DEFAULT_FOLDER,
    }
