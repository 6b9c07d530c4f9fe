#!/usr/bin/env python3
"""Time and memory on big files, and our generators against the published instances (5 minutes). It needs GNU time."""

import random
import tempfile
from pathlib import Path
from statistics import mean

from common import CMCS, FAMILIES, cmcs_json, generate, generate_qubo, publish, run, table
from suites import rows_of

# The best values of the testbed's own 1000×1000 instances (Glover, Ye, Punnen and Kochenberger, 2015).
PUBLISHED = dict(zip(FAMILIES, [1_830_236, 8_680_142, 1_415_622, 1_816_688, 18_813], strict=True))


def usage(*words: object) -> tuple[str, str]:
    """Seconds, and megabytes at the peak."""
    with tempfile.NamedTemporaryFile("r") as log:
        run("/usr/bin/time", "-f", "%e %M", "-o", log.name, CMCS, *words)
        seconds, kibibytes = log.read().split()
    return seconds, f"{int(kibibytes) * 1024 / 1e6:.0f}"


def measured(label: str, path: Path, generating: str = "", problem: str = "bbqp") -> list[str]:
    loading, _ = usage("solve", path, "--problem", problem, "--config", "trivial")
    _, memory = usage("solve", path, "--problem", problem, "--time", "1s")
    return [label, f"{path.stat().st_size / 1e6:.0f}", generating, loading, memory]


def cut_row(folder: Path, vertices: int) -> list[str]:
    """Medians of three runs."""
    path, options = generate_qubo(folder, "random-graph", vertices, 10)
    # The sweeps of the longer run are enough to anneal in lockstep, which takes the most memory.
    plans = [["--steps", 0], ["--steps", 100], ["--time", vertices / 50_000, "--threads", 2]]
    runs = [[usage("solve", path, *options, "--json", *plan) for _ in range(3)] for plan in plans]
    cells = (sorted(figures, key=float)[1] for plan in runs for figures in zip(*plan, strict=True))
    return [f"{vertices:,}", f"{5 * vertices:,}", *cells]


def write_sparse(path: Path, side: int, entries: int) -> Path:
    cells = random.Random(1).sample(range(side * side), entries)
    with path.open("w") as file:
        file.write(f"%%MatrixMarket matrix coordinate pattern general\n{side} {side + 1} {entries}\n")
        file.writelines(f"{cell // side + 1} {cell % side + 1}\n" for cell in cells)
    return path


def biclique_spread(folder: Path) -> str:
    paths = (generate(folder, "biclique", "1000x1000", seed) for seed in range(1, 9))
    values = [cmcs_json("solve", path, "--time", "2s")["objective"] for path in paths]
    return (
        f"A biclique's value varies much from one instance to the next. Seeds 1 to {len(values)}, each solved for 2 s, give "
        f"{min(values):,} to {max(values):,}, and their mean differs from the published value by {mean(values) / PUBLISHED['biclique'] - 1:+.1%}."
    )


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        path = folder / "dense.bbqp"
        for family, size in [*((family, "5000x5000") for family in FAMILIES), ("random", "15812x15812")]:
            generating, _ = usage("generate", "--family", family, "--size", size, "-o", path)
            rows.append(measured(f"{family}, {size}", path, generating))
            path.unlink()
        path = write_sparse(folder / "sparse.mtx", 100_000, 1_000_000)
        rows += [
            measured(f"{problem}, 100,000 a side, 1 million entries", path, "", problem)
            for problem in ("bbqp", "biclique", "rank-one")
        ]
        path = write_sparse(path, 1_000_000, 10_000_000)
        rows.append(measured("biclique, 1 million a side, 10 million entries", path, "", "biclique"))
        graphs = [cut_row(folder, vertices) for vertices in (100_000, 1_000_000)]
        spread = biclique_spread(folder)
    ours = {row["family"]: int(row["best_known"]) for row in rows_of("medium").values() if row["rows"] == "1000"}
    values = (
        [family, f"{ours[family]:,}", f"{value:,}", f"{ours[family] / value - 1:+.1%}"]
        for family, value in PUBLISHED.items()
    )
    publish(
        "sizes",
        "Big instances",
        "scripts/sizes.py",
        "Loading is a whole `solve --config trivial`. Memory is the peak of a one-second `solve`. 15812×15812 has ten times the cells of the largest Large instance.",
        table(["Instance", "File (MB)", "Generating (s)", "Loading (s)", "Memory (MB)"], rows),
        "Max-cut on a random graph: the whole command with no search, with 100 steps, and on two threads for a second for each 50,000 vertices. Medians of three runs.",
        table(["Vertices", "Edges", "Loading (s)", "MB", "100 steps (s)", "MB", "Two threads (s)", "MB"], graphs, 0),
        "Our 1000×1000 instances are drawn as the testbed's were, so their best known values should be near the published ones.",
        table(["Family", "Ours", "Published", "Difference"], values),
        spread,
    )


if __name__ == "__main__":
    main()
