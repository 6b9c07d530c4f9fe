#!/usr/bin/env python3
"""What stages, portfolios and three of the components add, on an equal tuning budget (about three hours).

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
    "Portfolio": "--portfolio 6",
    "Portfolio of two-stage chains": "--portfolio 6 --schema cmcs-2stage",
    "Portfolio without `BifurcateXY`": "--portfolio 6 --without BifurcateXY",
    "Portfolio without `Crossover`": "--portfolio 6 --without Crossover",
    "Portfolio without `Star`": "--portfolio 6 --without Star",
}
KINDS = {
    "Random, induced, factor": ("random", "max-induced", "matrix-factor"),
    "Max-cut": ("max-cut",),
    "Biclique": ("biclique",),
    "Sparse cut": ("sparse-cut",),
    "Sparse biclique": ("sparse-biclique", "hub-biclique"),
    "Doubled QUBO": ("doubled-qubo",),
}


def winner(folder: Path, options: str, seed: int) -> Path:
    out = folder / "-".join([*options.replace("--", "").replace(",", " ").split(), f"seed{seed}"])
    summary = out / "summary.json"
    if not summary.exists() or json.loads(summary.read_text())["phase"] != "done":
        cmcs(
            "tune", *(["--resume"] if out.exists() else [*TUNE.split(), *options.split(), "--seed", seed, "--out"]), out
        )
    return out / "best.yaml"


def by_kind(config: Path) -> list[float]:
    options = ["--suite", SUITE, "--time", RUN_TIME, "--clock", "work", "--runs", RUNS]
    found = gaps(SUITE, cmcs_json("evaluate", config, *options, cwd=config.parent)["runs"])
    return [mean(gap for name, gap in found.items() if name.startswith(families)) for families in KINDS.values()]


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
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]).resolve())
