#!/usr/bin/env python3
"""Measures the work clock against real time, for each component and size (about three minutes)."""

import json
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean

from common import FAMILIES, cmcs, generate, publish, table

# With the length of a run on each.
SIZES = {"50x50": "2ms", "200x500": "5ms", "1000x1000": "20ms", "5000x5000": "100ms"}
QUBO_SUITES = {"qubo-validation": "20ms", "qubo-medium-validation": "200ms"}
# Each runs its components in turn. A component that seldom ran would be timed with its code out of the cache.
CYCLES = [
    "OptX MutX4 OptY MutY4 Repair",
    "OptX MutY16 OptY MutX16",
    "FlpX MutX4 FlpY MutY4",
    "ShakeX OptY ShakeY OptX Blend Crossover Return",
    "Restart OptX Star OptY",
    "Anneal BifurcateXY",
    "FloatAnneal Tabu MultiStart",
]
QUBO_CYCLES = ["Shake Descend ShakeGroup FlipGroup", "Scramble FlipTabu", "FlipAnneal Recombine", "Bifurcate Descend"]

Cells = dict[str, dict[str, list[float]]]


def write_cycle(folder: Path, cycle: str) -> Path:
    names = cycle.split()
    rows = {name: {following: 1} for name, following in zip(names, [*names[1:], names[0]], strict=True)}
    path = folder / f"{'-'.join(names)}.yaml"
    path.write_text(json.dumps({"components": names, "M_succ": rows, "M_fail": rows}))
    return path


def measure(cells: Cells, column: str, cycles: list[str], *options: object) -> None:
    """Adds each component's real time over its modelled time."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        configs = [write_cycle(folder, cycle) for cycle in cycles]
        cmcs("evaluate", *configs, *options, "--clock", "work", "--threads", 1, "--out", folder / "out")
        measured = json.loads((folder / "out/statistics.json").read_text())["configs"]
    real: dict[str, float] = defaultdict(float)
    modelled: dict[str, float] = defaultdict(float)
    for component in (component for config in measured for component in config["components"]):
        real[component["name"]] += component["seconds"]
        modelled[component["name"]] += component["work_seconds"]
    for name in real:
        cells[name][column].append(real[name] / modelled[name])


def report(cells: Cells) -> list[str]:
    def cell(values: list[float]) -> str:
        spread = f" ({min(values):.1f}-{max(values):.1f})" if len(values) > 1 else ""
        return f"{geometric_mean(values):.2f}{spread}"

    columns = list(next(iter(cells.values())))
    each = [ratio for row in cells.values() for values in row.values() for ratio in values]
    return [
        table(["Component", *columns], ([name, *map(cell, cells[name].values())] for name in sorted(cells))),
        f"{sum(0.5 <= ratio <= 2 for ratio in each)} of the {len(each)} single ratios are within a factor of two.",
    ]


def main() -> None:
    bbqp: Cells = defaultdict(lambda: defaultdict(list))
    qubo: Cells = defaultdict(lambda: defaultdict(list))
    with tempfile.TemporaryDirectory() as folder:
        for size, time in SIZES.items():
            for family in [*FAMILIES, "sparse-cut"]:
                instance = generate(Path(folder), family, size)
                measure(bbqp, size, CYCLES, "--instances", instance, "--time", time, "--runs", 5)
                instance.unlink()
    for suite, time in QUBO_SUITES.items():
        measure(qubo, suite, QUBO_CYCLES, "--suite", suite, "--time", time)
    publish(
        "work-clock",
        "The work clock against real time",
        "scripts/work_clock.py",
        "Real time divided by the time that the work clock charged. The components run in short cycles. A processor "
        "that is twice as fast as this one halves every figure.",
        "For BBQP: the geometric mean over the testbed's five families and `sparse-cut`, and their range.",
        *report(bbqp),
        "For QUBO: over all the instances of a suite.",
        *report(qubo),
    )


if __name__ == "__main__":
    main()
