#!/usr/bin/env python3
"""Measures the work clock against real time, for each component and size (about a minute)."""

import json
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean

from common import FAMILIES, cmcs, cmcs_json, generate, publish, table

# With the length of a run on each.
SIZES = {"50x50": "2ms", "200x500": "5ms", "1000x1000": "20ms", "5000x5000": "200ms"}
# Between them they use every component of the paper.
CONFIGS = ["paper-2row", "paper-2row-reduced", "paper-vns"]
# With the seconds of a run on each.
QUBO_SUITES = {"qubo-validation": 0.02, "qubo-medium-validation": 0.5}


def ratios(folder: Path, instance: Path, time: str) -> dict[str, float]:
    """Real time over modelled time, by component."""
    out = folder / instance.stem
    options = ["--time", time, "--runs", 5, "--clock", "work", "--threads", 1, "--out", out]
    cmcs("evaluate", *CONFIGS, "--instances", instance, *options)
    real: dict[str, float] = defaultdict(float)
    modelled: dict[str, float] = defaultdict(float)
    for config in json.loads((out / "statistics.json").read_text())["configs"]:
        for component in config["components"]:
            for name in (component["name"], "All"):
                real[name] += component["seconds"]
                modelled[name] += component["work_seconds"]
    return {name: real[name] / modelled[name] for name in real if modelled[name] > 0}


def qubo_ratios(suite: str, seconds: float) -> list[float]:
    """The same for a whole run on each instance."""
    options = ["--suite", suite, "--time", seconds, "--runs", 1, "--clock", "work", "--threads", 1]
    return [run["seconds"] / seconds for run in cmcs_json("evaluate", "best-qubo", *options)["runs"]]


def main() -> None:
    cells: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for size, time in SIZES.items():
        for family in FAMILIES:
            with tempfile.TemporaryDirectory() as folder:
                for name, ratio in ratios(Path(folder), generate(Path(folder), family, size), time).items():
                    cells[name][size].append(ratio)

    def cell(values: list[float]) -> str:
        return f"{geometric_mean(values):.2f} ({min(values):.2f}-{max(values):.2f})"

    names = sorted(cells, key=lambda name: (name == "All", name))
    each = [ratio for name in names[:-1] for values in cells[name].values() for ratio in values]
    within = sum(0.5 <= ratio <= 2 for ratio in each)
    publish(
        "work-clock",
        "The work clock against real time",
        "scripts/work_clock.py",
        "Real time divided by the time that the work clock charged: the geometric mean over the five families, "
        f"and their range. The components run inside {', '.join(CONFIGS)}.",
        table(["Component", *SIZES], ([name, *(cell(cells[name][size]) for size in SIZES)] for name in names)),
        f"{within} of the {len(each)} combinations of component, size and family are within a factor of two.",
        "The same for whole runs of `best-qubo`, over the instances of a suite.",
        table(
            ["Suite", "Seconds", "Ratio"],
            ([suite, seconds, cell(qubo_ratios(suite, seconds))] for suite, seconds in QUBO_SUITES.items()),
        ),
    )


if __name__ == "__main__":
    main()
