#!/usr/bin/env python3
"""What stages, portfolios and three of the components add, on an equal tuning budget (about five hours).

    scripts/additions.py FOLDER

The folder keeps the tunings, so the script can be stopped and started again.
"""

import sys
from pathlib import Path
from statistics import geometric_mean, mean

from common import cmcs_json, generate_qubo, mean_and_error, publish, table, tune_once
from suites import gaps

SEEDS = [1, 2, 3]
RUN_TIME = "0.5ms"
TUNE = f"--components extended --train varied --run-time {RUN_TIME} --clock work --budget 80000runs"
SUITE, RUNS = "varied-validation", 12
VARIANTS = {
    "One chain, without the three components": "--without BifurcateXY,Crossover,Star",
    "One chain": "",
    "Two stages": "--schema cmcs-2stage",
    "Portfolio": "--portfolio 7",
    "Portfolio of two-stage chains": "--portfolio 7 --schema cmcs-2stage",
    "Portfolio without `BifurcateXY`": "--portfolio 7 --without BifurcateXY",
    "Portfolio without `Crossover`": "--portfolio 7 --without Crossover",
    "Portfolio without `Star`": "--portfolio 7 --without Star",
}
KINDS = {
    "Random, induced, factor": ("random", "max-induced", "matrix-factor"),
    "Max-cut": ("max-cut",),
    "Biclique": ("biclique",),
    "Sparse cut": ("sparse-cut", "weighted-cut"),
    "Sparse random": ("sparse-random",),
    "Sparse biclique": ("sparse-biclique", "hub-biclique"),
    "Doubled QUBO": ("doubled-qubo",),
}
# Recombination needs many good solutions, which the tunings' runs are too short for.
LONG_RUN_TIME, LONG_RUNS, VARIABLES, DEGREES = "100ms", 4000, 2000, (6, 12)
TRAINING_SEEDS, UNSEEN_SEEDS = range(1, 9), range(201, 231)


def winner(folder: Path, options: str, seed: int) -> Path:
    out = folder / "-".join([*options.replace("--", "").replace(",", " ").split(), f"seed{seed}"])
    return tune_once(out, *TUNE.split(), *options.split(), "--seed", seed)


def by_kind(config: Path) -> list[float]:
    options = ["--suite", SUITE, "--time", RUN_TIME, "--clock", "work", "--runs", RUNS]
    found = gaps(SUITE, cmcs_json("evaluate", config, *options, cwd=config.parent)["runs"])
    return [mean(gap for name, gap in found.items() if name.startswith(families)) for families in KINDS.values()]


def sparse_qubos(folder: Path, seeds: range) -> list[Path]:
    return [generate_qubo(folder, "beasley", VARIABLES, DEGREES[seed % 2], seed)[0] for seed in seeds]


def long_run_winner(folder: Path, last: str, seed: int) -> Path:
    """Tuned from a cycle that ends in this component. Only a cycle with `Crossover` has it in its pool."""
    start, cycle = folder / f"cycle-{last}.yaml", [[0, 1, 0], [0, 0, 1], [1, 0, 0]]
    start.write_text(f"components: [FloatAnneal, FlpX, {last}]\nM_succ: {cycle}\nM_fail: {cycle}\n")
    return tune_once(
        folder / f"{last}-seed{seed}",
        *[
            "--problem",
            "qubo",
            "--components",
            "extended",
            *([] if last == "Crossover" else ["--without", "Crossover"]),
        ],
        *["--start-from", start, "--train", *sparse_qubos(folder, TRAINING_SEEDS)],
        *["--run-time", LONG_RUN_TIME, "--clock", "work", "--budget", f"{LONG_RUNS}runs", "--seed", seed],
    )


def long_runs(folder: Path) -> list[list[str]]:
    folder.mkdir(exist_ok=True)
    winners = [long_run_winner(folder, last, seed) for last in ("Return", "Crossover") for seed in SEEDS]
    options = ["--instances", *sparse_qubos(folder, UNSEEN_SEEDS), "--time", LONG_RUN_TIME, "--clock", "work"]
    summary = cmcs_json("evaluate", "best-bbqp", *winners, "--problem", "qubo", *options, "--runs", RUNS)["summary"]
    best, *tuned = (row["mean_gap"] for row in summary)
    return [
        ["`best-bbqp`", f"{best:.3f}"],
        ["Tuned without `Crossover`", mean_and_error(tuned[: len(SEEDS)])],
        ["Tuned with `Crossover`", mean_and_error(tuned[len(SEEDS) :])],
    ]


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    long_rows = long_runs(folder / "long-runs")
    winners = {(name, seed): winner(folder, options, seed) for seed in SEEDS for name, options in VARIANTS.items()}
    rows = []
    for name in VARIANTS:
        seeds = [by_kind(winners[name, seed]) for seed in SEEDS]
        overall = [geometric_mean(max(gap, 0.001) for gap in kinds) for kinds in seeds]
        spread = f"{geometric_mean(overall):.3f} ({min(overall):.3f}-{max(overall):.3f})"
        rows.append([name, *(f"{mean(kind):.3f}" for kind in zip(*seeds, strict=True)), spread])
    publish(
        "additions",
        "What stages, portfolios and components add",
        "scripts/additions.py",
        f"Each row is `cmcs tune {TUNE}`, from random matrices, with {len(SEEDS)} seeds. The figures are the winners' "
        f"mean gaps in percent on `{SUITE}`, which no search saw, from {RUNS} runs on each instance. The last column is "
        "the geometric mean of the others, with its range over the seeds.",
        table(["Tuning", *KINDS, "All"], rows),
        f"`Crossover` needs longer runs than those, and a large sparse instance. Here each tuning has {LONG_RUNS} runs of "
        f"{LONG_RUN_TIME} on doubled QUBOs of {VARIABLES} variables, and starts from a cycle of `FloatAnneal`, `FlpX` and either "
        f"`Return` or `Crossover`. Gaps are to the best value seen on {len(UNSEEN_SEEDS)} other instances, with the standard "
        "error over the seeds.",
        table(["Configuration", "Mean gap (%)"], long_rows),
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]).resolve())
