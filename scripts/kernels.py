#!/usr/bin/env python3
"""Component executions a second of paper-2row at each SIMD level, beside the yardstick (2 minutes). It needs g++.

The lead depends on the processor, so the page keeps a table for each that it was measured on.
"""

import tempfile
from pathlib import Path
from statistics import geometric_mean, median

import yardstick
from common import FAMILIES, cmcs_json, generate, machine, publish, sections, table

# With the seconds of a run, and how many are made.
SIZES = {"200x500": (0.2, 3), "1000x1000": (0.3, 3), "5000x5000": (1.0, 1)}
# Those that a processor has, by its best.
LEVELS = {"avx512": ["avx512", "avx2", "off"], "avx2": ["avx2", "off"], "neon": ["neon", "off"], "off": ["off"]}


def rates(instance: Path, seconds: float, seed: int, levels: list[str]) -> list[float]:
    """The yardstick's, then ours at each level."""
    ours = [
        cmcs_json("solve", instance, "--config", "paper-2row", "--time", seconds, "--seed", seed, "--simd", level)
        for level in levels
    ]
    plain = yardstick.search(instance, seconds)
    return [plain["steps"] / seconds, *(result["steps"] / result["seconds"] for result in ours)]


def main() -> None:
    rows = []
    for size, (seconds, repeats) in SIZES.items():
        ratios = []
        for family in FAMILIES:
            with tempfile.TemporaryDirectory() as folder:
                instance = generate(Path(folder), family, size)
                levels = LEVELS[cmcs_json("solve", instance, "--steps", 0)["simd"]]
                samples = [rates(instance, seconds, seed, levels) for seed in range(repeats)]
            plain, *ours = map(median, zip(*samples, strict=True))
            ratios.append([rate / plain for rate in ours])
            rows.append([size, family, f"{ours[0]:,.0f}", *(f"{ratio:.1f}×" for ratio in ratios[-1])])
        means = map(geometric_mean, zip(*ratios, strict=True))
        rows.append([size, "**Geometric mean**", "", *(f"**{ratio:.1f}×**" for ratio in means)])
    tables = sections("kernels")
    tables[machine()] = table(["Size", "Family", "Executions a second", *levels], rows, text_columns=2)
    publish(
        "kernels",
        "The speed of the published configuration",
        "scripts/kernels.py",
        "Component executions a second of `paper-2row` on one thread, as a multiple of those of the [yardstick](../benches/yardstick/README.md): "
        "the 2017 paper written down in plain C++. The two alternate on the same instances.",
        *(f"## {processor}\n\n{figures}" for processor, figures in tables.items()),
        where="each of these",
    )


if __name__ == "__main__":
    main()
