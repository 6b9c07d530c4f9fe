#!/usr/bin/env python3
"""`best` with a fraction of the time that the yardstick gets (25 minutes, on an idle machine). It needs g++."""

import tempfile
from pathlib import Path
from statistics import mean

import yardstick
from common import FAMILIES, cmcs_json, publish, run, table

# With the paper's seconds for a run.
SIZES = {(600, 1000): 10, (1000, 1000): 10, (5000, 5000): 100}
PARTS, INSTANCE_SEEDS, RUNS = [300, 1000], [1, 2], 5


def measure(family: str, size: tuple[int, int], seed: int) -> tuple[list[float], float]:
    """The lead in percent for each part of the time, and the longest run as a multiple of its limit."""
    with tempfile.TemporaryDirectory() as folder:
        instance, leads, longest = Path(folder) / "instance.bbqp", [], 0.0
        instance.write_text(run(yardstick.program(), "generate", family, *size, seed))
        theirs = yardstick.search(instance, SIZES[size])["objective"]
        for seconds in (SIZES[size] / part for part in PARTS):
            runs = [cmcs_json("solve", instance, "--time", seconds, "--seed", number) for number in range(RUNS)]
            sides = ("".join(map(str, runs[0][side])) for side in "xy")
            if int(run(yardstick.program(), "value", instance, *sides)) != runs[0]["objective"]:
                raise SystemExit(f"the yardstick gives our solution of {family} {size} another value")
            leads.append(100 * (mean(found["objective"] for found in runs) / theirs - 1))
            longest = max(longest, *(found["seconds"] / seconds for found in runs))
    print(family, size, seed, leads, flush=True)
    return leads, longest


def main() -> None:
    results = {
        (size, seed): [measure(family, size, seed) for family in FAMILIES] for size in SIZES for seed in INSTANCE_SEEDS
    }
    blocks = []
    for index, part in enumerate(PARTS):
        rows = []
        for (size, seed), of_families in results.items():
            leads = [leads[index] for leads, _ in of_families]
            rows.append([f"{size[0]}×{size[1]}", seed, *(f"{lead:+.3f}" for lead in leads), f"**{mean(leads):+.3f}**"])
        blocks += [f"## With 1/{part} of the time", table(["Size", "Instance seed", *FAMILIES, "Mean"], rows)]
    longest = max(longest for of_families in results.values() for _, longest in of_families)
    publish(
        "champion",
        "`best` against the 2017 champion",
        "scripts/champion.py",
        "The [yardstick](../benches/yardstick/README.md) is the published CMCS[2-row] in plain C++. It makes one run on an "
        "instance from its own generator, with the paper's time: 100 s at 5000×5000, and 10 s at the other sizes. "
        f"`best` makes {RUNS} runs on one thread. The figures are its mean lead in objective, in percent.",
        *blocks,
        f"The longest of our runs took {longest:.2f} times its limit. Loading is not counted for either.",
    )


if __name__ == "__main__":
    main()
