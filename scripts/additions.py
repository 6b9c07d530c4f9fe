#!/usr/bin/env python3
"""What stages, portfolios and three of the components add, on an equal tuning budget (about four hours).

    scripts/additions.py FOLDER

The folder keeps the tunings, so the script can be stopped and started again.
"""

import json
import sys
from pathlib import Path
from statistics import geometric_mean, mean

from common import cmcs, cmcs_json, publish, table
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
LONG_RUN_TIME, LONG_RUNS, SPANS = "10ms", 6, [0.02, 0.2, 2]


def winner(folder: Path, options: str, seed: int) -> Path:
    out = folder / "-".join([*options.replace("--", "").replace(",", " ").split(), f"seed{seed}"])
    summary = out / "summary.json"
    if not summary.exists() or json.loads(summary.read_text())["phase"] != "done":
        cmcs(
            "tune", *(["--resume"] if out.exists() else [*TUNE.split(), *options.split(), "--seed", seed, "--out"]), out
        )
    return out / "best.yaml"


def by_kind(config: Path, run_time: str = RUN_TIME, runs: int = RUNS) -> list[float]:
    options = ["--suite", SUITE, "--time", run_time, "--clock", "work", "--runs", runs]
    found = gaps(SUITE, cmcs_json("evaluate", config, *options, cwd=config.parent)["runs"])
    return [mean(gap for name, gap in found.items() if name.startswith(families)) for families in KINDS.values()]


def annealing_cycle(folder: Path, span: float, others: list[str]) -> Path:
    components = [f"{{use: Anneal, hot: 0.16, span: {span}}}", *others]
    indices = range(len(components))
    matrix = [[int(column == (row + 1) % len(components)) for column in indices] for row in indices]
    path = folder / f"{'-'.join(others)}-{span}.yaml"
    path.write_text(f"components: [{', '.join(components)}]\nM_succ: {matrix}\nM_fail: {matrix}\n")
    return path


def long_runs(folder: Path, others: list[str]) -> list[str]:
    spans = [by_kind(annealing_cycle(folder, span, others), LONG_RUN_TIME, LONG_RUNS) for span in SPANS]
    return [
        ", ".join(f"`{name}`" for name in ["Anneal", *others]),
        *(f"{min(kind):.3f}" for kind in zip(*spans, strict=True)),
    ]


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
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
        f"`Crossover` needs longer runs than those. These chains are written by hand, and run their components in turn. "
        f"Each figure is the least mean gap of the spans {', '.join(map(str, SPANS))}, from {LONG_RUNS} runs of {LONG_RUN_TIME} times the suite's factor.",
        table(["Chain", *KINDS], [long_runs(folder, others) for others in (["FlpX"], ["FlpX", "Crossover"])]),
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]).resolve())
