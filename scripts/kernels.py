#!/usr/bin/env python3
"""Component executions a second of paper-2row at each SIMD level, beside the yardstick (2 minutes)."""

import tempfile
from pathlib import Path
from statistics import geometric_mean, median

import yardstick
from common import FAMILIES, cmcs_json, generate, publish, table

# With the seconds of a run, and how many are made.
SIZES = {"200x500": (0.2, 3), "1000x1000": (0.3, 3), "5000x5000": (1.0, 1)}
LEVELS = ["avx512", "avx2", "off"]


def rates(instance: Path, seconds: float, seed: int) -> list[float]:
    """The yardstick's, then ours at each level."""
    ours = [
        cmcs_json("solve", instance, "--config", "paper-2row", "--time", seconds, "--seed", seed, "--simd", level)
        for level in LEVELS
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
                samples = [rates(instance, seconds, seed) for seed in range(repeats)]
            plain, *ours = map(median, zip(*samples, strict=True))
            ratios.append([rate / plain for rate in ours])
            rows.append([size, family, f"{ours[0]:,.0f}", *(f"{ratio:.1f}×" for ratio in ratios[-1])])
        means = map(geometric_mean, zip(*ratios, strict=True))
        rows.append([size, "**Geometric mean**", "", *(f"**{ratio:.1f}×**" for ratio in means)])
    publish(
        "kernels",
        "The speed of the published configuration",
        "scripts/kernels.py",
        "Component executions a second of `paper-2row` on one thread, as a multiple of those of the [yardstick](../benches/yardstick/README.md): "
        "the 2017 paper written down in plain C++. The two alternate on the same instances.",
        table(["Size", "Family", "Executions a second", *LEVELS], rows, text_columns=2),
    )


if __name__ == "__main__":
    main()
