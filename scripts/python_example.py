#!/usr/bin/env python3
"""The Python example, tuned for two minutes by us and by Optuna (35 minutes). It needs the package, and Optuna.

PYTHONPATH=examples scripts/python_example.py FOLDER     # keeps the winners, so a second start goes on
"""

import json
import os
import random
import sys
import time
from collections.abc import Callable
from concurrent.futures import Executor, ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import mean

import optuna

import cmcs
from common import mean_and_error, publish, table
from scheduling import problem, random_jobs

SECONDS, RUN_TIME, SEEDS = 120, "30ms", range(1, 6)
TRAINING = [random_jobs(seed) for seed in range(25)]
UNSEEN = [random_jobs(seed) for seed in range(1000, 1040)]
COMPONENTS = ["swap_neighbours", "try_moves", "scramble"]
# Optuna keeps the rest of its time for a final of its best ten.
SEARCH_SHARE, FINALISTS = 0.8, 10


def objective(config: cmcs.Config | str, index: int, seed: int) -> float:
    return cmcs.solve(TRAINING[index], problem, config=config, time=RUN_TIME, seed=seed).objective


def suggest(trial: optuna.Trial) -> cmcs.Config:
    def row(place: str) -> dict[str, int]:
        first, second = (trial.suggest_categorical(f"{place} {arc}", COMPONENTS) for arc in "ab")
        weight = trial.suggest_int(f"{place} weight", 0, 100)
        return {first: 100} if first == second else {first: weight, second: 100 - weight}

    tries, move = trial.suggest_int("tries", 1, 100, log=True), trial.suggest_categorical("move", ["insert", "swap"])
    settings = [{}, {"tries": tries, "move": move}, {"size": trial.suggest_int("size", 2, 20, log=True)}]
    start = trial.suggest_categorical("start", COMPONENTS)
    entries = [{"use": name, **own} for name, own in zip(COMPONENTS, settings, strict=True)]
    matrices = {key: {name: row(f"{key} {name}") for name in COMPONENTS} for key in ("M_succ", "M_fail")}
    document = {"components": sorted(entries, key=lambda entry: entry["use"] != start), **matrices}
    return cmcs.Config.from_yaml(json.dumps(document), problem)


def search(pool: Executor, pruner: optuna.pruners.BasePruner, seed: int) -> cmcs.Config:
    deadline, generator, indices = time.monotonic() + SECONDS, random.Random(seed), range(len(TRAINING))
    scales = list(pool.map(partial(objective, "uniform-choice", seed=seed), indices))
    screened: list[tuple[float, cmcs.Config]] = []

    def score(trial: optuna.Trial) -> float:
        config, ratios = suggest(trial), []
        for index in generator.sample(indices, len(indices)):
            ratios.append(pool.submit(objective, config, index, generator.randrange(2**31)).result() / scales[index])
            trial.report(ratios[-1], index)
            if trial.should_prune():
                break
        else:
            screened.append((mean(ratios), config))
        # The pruner's documentation advises a mean so far in place of a pruned trial.
        return mean(ratios)

    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed, multivariate=True), pruner=pruner)
    study.optimize(score, timeout=SEARCH_SHARE * SECONDS, n_jobs=-1)
    totals = {config: 0.0 for _, config in sorted(screened, key=lambda entry: entry[0])[:FINALISTS]}
    turn = 0
    while time.monotonic() < deadline:
        index, turn = turn % len(TRAINING), turn + 1
        run = partial(objective, index=index, seed=generator.randrange(2**31))
        for config, found in zip(list(totals), pool.map(run, totals), strict=True):
            totals[config] += found / scales[index]
    return min(totals, key=totals.__getitem__)


def tpe(pruner: optuna.pruners.BasePruner, seed: int) -> cmcs.Config:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    with ProcessPoolExecutor() as pool:
        return search(pool, pruner, seed)


def ours(seed: int) -> cmcs.Config:
    return cmcs.tune(TRAINING, problem, budget=SECONDS, run_time=RUN_TIME, seed=seed, out=False, progress=False).best


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    tuners: dict[str, Callable[[int], cmcs.Config]] = {
        "`cmcs.tune`": ours,
        "Optuna's TPE": lambda seed: tpe(optuna.pruners.NopPruner(), seed),
        "Optuna's TPE with pruning": lambda seed: tpe(optuna.pruners.WilcoxonPruner(), seed),
    }
    winners = {(name, seed): folder / f"{number}-{seed}.yaml" for seed in SEEDS for number, name in enumerate(tuners)}
    for (name, seed), path in winners.items():
        if not path.exists():
            tuners[name](seed).save(path)
    configs = {path.stem: str(path) for path in winners.values()} | {"uniform": "uniform-choice"}
    long_runs = cmcs.evaluate(winners["`cmcs.tune`", 1], UNSEEN, problem, time="2s").runs
    best_known = {run["instance"]: run["objective"] for run in long_runs}
    summary = cmcs.evaluate(configs, UNSEEN, problem, time=RUN_TIME, runs=10, best_known=best_known).summary
    gaps = {row["config"]: row["mean_gap"] for row in summary}
    each = {name: [gaps[winners[name, seed].stem] for seed in SEEDS] for name in tuners}
    rows = [[name, *(f"{gap:.2f}" for gap in own), mean_and_error(own)] for name, own in each.items()]
    rows.append(["A uniform random chain", *[""] * len(SEEDS), f"{gaps['uniform']:.3f}"])
    publish(
        "python-example",
        "A problem written in Python, beside Optuna",
        "scripts/python_example.py",
        f"`examples/scheduling.py` orders 60 jobs with three components. Each tuner has {SECONDS} s on {os.cpu_count()} cores, "
        f"{len(TRAINING)} instances, and runs of {RUN_TIME}. Each winner then makes 10 such runs on each of {len(UNSEEN)} unseen instances. "
        "Gaps are in percent, to the best of those runs and of one run of 2 s.",
        table(["Tuner", *(f"Seed {seed}" for seed in SEEDS), "Mean ± standard error"], rows),
        f"Optuna {optuna.__version__} uses multivariate TPE on 22 parameters: the first component, the components' own three, "
        "and for each of the six rows two targets and a weight. It runs a trial on every instance, or until its Wilcoxon pruner stops it, "
        "and spends the last fifth of its time on a final of its best ten. `cmcs.tune` holds five of the instances out for its verdict, "
        "and unlike Optuna may use a component twice, with other parameters. The uniform chain has the components' defaults.",
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]).resolve())
