#!/usr/bin/env python3
"""How near `best` comes to the best known cuts in a minute on two threads (20 minutes).

scripts/qubo_records.py FOLDER     # it holds the Gset graphs and K2000 that public_qubos.py lists
"""

import sys
from pathlib import Path

from common import cmcs_json, publish, table
from public_qubos import GSET, File, gset, k2000

SEEDS = [1, 2, 3]


def row(file: File) -> tuple[list[object], list[bool]]:
    """And whether each run reached the value."""
    runs = [
        cmcs_json("solve", *file.options, "--time", 60, "--threads", 2, "--seed", seed, file.target) for seed in SEEDS
    ]
    reached = [run["objective"] >= file.best for run in runs]
    cells = (
        f"{run['objective']:,}"
        + (f" in {run['seconds']:.2f} s" if is_best else f" ({file.gap(run['objective']):.3f}%)")
        for run, is_best in zip(runs, reached, strict=True)
    )
    return [file.name, f"{file.best:,}", *cells], reached


def main(folder: Path) -> None:
    rows, reached = zip(*map(row, [*gset(folder, *GSET), k2000(folder)]), strict=True)
    counts = ", ".join(str(sum(of_seed)) for of_seed in zip(*reached[: len(GSET)], strict=True))
    publish(
        "qubo-records",
        "The best known cuts",
        "scripts/qubo_records.py",
        "`solve --time 60 --threads 2`, stopped at the best known value. A run that falls short shows its gap.",
        table(["Graph", "Best known", *(f"Seed {seed}" for seed in SEEDS)], rows),
        f"Of the {len(GSET)} Gset graphs, the seeds reach {counts}.",
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]))
