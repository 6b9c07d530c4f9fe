#!/usr/bin/env python3
"""Our tuner beside irace, Optuna and random search (an hour). It needs R with irace 3.5, and Optuna.

scripts/against_irace.py FOLDER     # keeps the rivals' winners, so a second start measures only our tuner
"""

import csv
import json
import random
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import mean
from typing import Any

import optuna

from common import CMCS, ROOT, cmcs_json, mean_and_error, mean_gaps_at_2ms, publish, run, table, tune_at_2ms
from suites import rows_of, write_instance

RUNS, SEEDS = 15_000, range(1, 6)
# Optuna and random search keep the rest of their runs for a final of their best ten.
SEARCH_RUNS, FINALISTS = RUNS * 4 // 5, 10
INSTANCES = len(rows_of("training"))
COMPONENTS = ["OptX", "OptY", "FlpX", "FlpY", "Repair", "MutX4", "MutY4", "MutX16", "MutY16"]


def write_config(path: Path, choose: Callable[[str, list[str]], Any], percent: Callable[[str], int]) -> Path:
    """A point of the rivals' space, from a way to choose a component and a way to choose a weight."""

    def row(source: str, key: str) -> dict[str, int]:
        is_futile = source.startswith("Opt") or (source.startswith("Flp") and key == "M_fail")
        targets = [name for name in COMPONENTS if name != source or not is_futile]
        first, second = (choose(f"{key} {source} {arc}", targets) for arc in "ab")
        weight = percent(f"{key} {source} weight")
        return {first: 100} if first == second else {first: weight, second: 100 - weight}

    start = choose("start", COMPONENTS)
    matrices = {key: {source: row(source, key) for source in COMPONENTS} for key in ("M_succ", "M_fail")}
    path.write_text(json.dumps({"components": sorted(COMPONENTS, key=lambda name: name != start), **matrices}))
    return path


def final(screened: list[tuple[float, Path]], seed: int) -> Path:
    leaders = [path for _, path in sorted(screened)[:FINALISTS]]
    gaps = mean_gaps_at_2ms(leaders, "training", (RUNS - SEARCH_RUNS) // FINALISTS // INSTANCES, 100 + seed)
    return min(zip(gaps, leaders, strict=True))[1]


def irace(scratch: Path, instances: Path, seed: int) -> Path:
    run("Rscript", ROOT / "scripts/irace.R", CMCS, instances, RUNS, seed, scratch / "irace.yaml", cwd=scratch)
    return scratch / "irace.yaml"


def random_search(scratch: Path, _: Path, seed: int) -> Path:
    generator = random.Random(seed)
    drawn = [
        write_config(
            scratch / f"{number}.yaml", lambda _, names: generator.choice(names), lambda _: generator.randrange(101)
        )
        for number in range(SEARCH_RUNS // INSTANCES)
    ]
    return final(list(zip(mean_gaps_at_2ms(drawn, "training", 1, seed), drawn, strict=True)), seed)


def tpe(scratch: Path, instances: Path, seed: int, pruner: optuna.pruners.BasePruner) -> Path:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed, multivariate=True), pruner=pruner)
    files, generator = list(csv.DictReader(instances.read_text().splitlines())), random.Random(seed)
    screened, runs = [], 0
    while runs + INSTANCES <= SEARCH_RUNS:
        trial, gaps = study.ask(), []
        percent = partial(trial.suggest_int, low=0, high=100)
        config = write_config(scratch / f"{trial.number}.yaml", trial.suggest_categorical, percent)
        for index in generator.sample(range(INSTANCES), INSTANCES):
            options = ["--config", config, "--time", "2ms", "--clock", "work", "--seed", generator.randrange(2**31)]
            found = cmcs_json("solve", files[index]["path"], *options)["objective"]
            gaps.append(100 * (1 - found / int(files[index]["best_known"])))
            trial.report(gaps[-1], index)
            if trial.should_prune():
                break
        else:
            screened.append((mean(gaps), config))
        # The pruner's documentation advises a mean so far in place of a pruned trial.
        study.tell(trial, mean(gaps))
        runs += len(gaps)
    return final(screened, seed)


RIVALS: dict[str, Callable[[Path, Path, int], Path]] = {
    "irace": irace,
    "Optuna's TPE": partial(tpe, pruner=optuna.pruners.NopPruner()),
    "Optuna's TPE with pruning": partial(tpe, pruner=optuna.pruners.WilcoxonPruner()),
    "Random search": random_search,
}


def rival(folder: Path, name: str, seed: int) -> Path:
    winner = folder / f"{name} {seed}.yaml"
    if not winner.exists():
        with tempfile.TemporaryDirectory() as scratch:
            winner.write_text(RIVALS[name](Path(scratch), folder / "instances.csv", seed).read_text())
    return winner


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    lines = [f"{write_instance(folder, row)},{row['best_known']}\n" for row in rows_of("training").values()]
    (folder / "instances.csv").write_text("path,best_known\n" + "".join(lines))
    with ProcessPoolExecutor() as pool:
        pending = {name: pool.map(partial(rival, folder, name), SEEDS) for name in RIVALS}
        winners = {(name, RUNS): list(paths) for name, paths in pending.items()}
    with tempfile.TemporaryDirectory() as scratch:
        for runs in (RUNS // 5, RUNS):
            winners["cmcs tune", runs] = [tune_at_2ms(Path(scratch), "cmcs-2row", runs, seed) for seed in SEEDS]
        gaps = {tuner: mean_gaps_at_2ms(paths, "validation", 50, 1000) for tuner, paths in winners.items()}
    best_rival = min(mean(gaps[name, RUNS]) for name in RIVALS)
    rows = (
        [name, f"{runs:,}", *(f"{gap:.3f}" for gap in each), mean_and_error(each), f"{mean(each) / best_rival:.2f}"]
        for (name, runs), each in gaps.items()
    )
    header = ["Tuner", "Runs", *(f"Seed {seed}" for seed in SEEDS), "Mean ± standard error", "Over the best rival"]
    publish(
        "against-irace",
        "Beside irace, Optuna and random search",
        "scripts/against_irace.py",
        "All search CMCS[2-row] over the paper's nine components, on the 40 training instances, with runs of 2 ms of the work clock. "
        "Each winner then makes 50 runs on each validation instance. Gaps are in percent. Our runs include the final and the assessment.",
        table(header, rows),
        "The rivals have 55 parameters: the first component, and for each of the 18 rows two targets and the weight of the first, to two digits. "
        "Prohibited transitions are left out of the domains, so every configuration is valid, and equal targets make a deterministic row. "
        "irace 3.5 races with the t-test, which suits a mean gap, and otherwise has its defaults. "
        f"Optuna {optuna.__version__} uses multivariate TPE, and runs a trial on every instance, or until its Wilcoxon pruner stops it. "
        "Random search draws uniformly, and runs each candidate on every instance. "
        "Those two spend a fifth of their runs on a final of their best ten.",
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]).resolve())
