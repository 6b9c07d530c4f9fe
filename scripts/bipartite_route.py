#!/usr/bin/env python3
"""Which components cut a bipartite graph better, by its degree (ten minutes)."""

import random
import subprocess
import tempfile
from pathlib import Path
from statistics import mean

from common import CMCS, cmcs_json, publish, table

# The two sides, and the mean degree of the first.
GRAPHS = [
    (4000, 4000, 4),
    (2000, 2000, 20),
    (1000, 1000, 60),
    (400, 4000, 120),
    (1000, 1000, 200),
    (100, 4000, 200),
    (40, 4000, 500),
    (400, 400, 400),
    (1000, 1000, 1000),
    (200, 2000, 2000),
    (40, 4000, 4000),
]
# Seconds, and runs.
LENGTHS = [(0.01, 40), (0.1, 20), (1, 10)]
CONFIGS = ["best-qubo", "best-bbqp"]


def write_graph(path: Path, rows: int, columns: int, degree: int, seed: int) -> Path:
    draw = random.Random(seed)
    cells = draw.sample(range(rows * columns), rows * degree)
    lines = (f"{cell // columns + 1} {rows + cell % columns + 1} {draw.randint(-100, 100) or 1}\n" for cell in cells)
    path.write_text(f"{rows + columns} {len(cells)}\n" + "".join(lines))
    return path


def row(rows: int, columns: int, degree: int) -> list[object]:
    with tempfile.TemporaryDirectory() as folder:
        paths = [write_graph(Path(folder) / f"{seed}.txt", rows, columns, degree, seed) for seed in range(4)]
        options = [*CONFIGS, "--instances", *paths, "--problem", "max-cut"]
        reports = [
            cmcs_json("evaluate", *options, "--time", seconds, "--runs", runs)["runs"] for seconds, runs in LENGTHS
        ]
        chosen = subprocess.run(
            [CMCS, "solve", paths[0], "--problem", "max-cut", "--steps", "0"],
            capture_output=True,
            text=True,
            check=True,
        ).stderr
    best = {
        path.stem: max(run["objective"] for runs in reports for run in runs if run["instance"] == path.stem)
        for path in paths
    }
    gaps = (
        " / ".join(
            f"{mean(100 - 100 * run['objective'] / best[run['instance']] for run in runs if run['config'] == config):.3f}"
            for config in CONFIGS
        )
        for runs in reports
    )
    return [f"{rows}×{columns}", degree, *gaps, "QUBO" if "as a QUBO" in chosen else "BBQP"]


if __name__ == "__main__":
    publish(
        "bipartite-route",
        "The route for bipartite graphs",
        "scripts/bipartite_route.py",
        "Random bipartite graphs with weights from -100 to 100, four of each kind. Mean gaps in percent to the best cut that any "
        f"run found, as {' / '.join(f'`{config}`' for config in CONFIGS)}. The last column is the route that `best` takes.",
        table(
            ["Sides", "Degree of the first", *(f"{seconds} s" for seconds, _ in LENGTHS), "Route"],
            [row(*graph) for graph in GRAPHS],
        ),
    )
