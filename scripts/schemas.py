#!/usr/bin/env python3
"""The 2017 paper's Table 2: every schema tuned on an equal budget, with three seeds (an hour).

scripts/schemas.py FOLDER     # keeps the tunings, so a second start goes on where the first ended
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import mean, variance

from common import mean_and_error, mean_gaps_at_2ms, publish, table, tune_at_2ms

RUNS, SEEDS, RUNS_ON_EACH = 100_000, range(1, 4), 100
# The paper's own figure, at 100 ms on its instances, and the widest schemas that each contains.
SCHEMAS = {
    "vns": ("0.598", []),
    "op-prob": ("0.448", []),
    "mchh": ("0.395", ["op-prob"]),
    "cmcs-1row": ("", ["vns"]),
    "cmcs-2row-reduced": ("0.256", []),
    "cmcs-2row": ("0.242", ["cmcs-1row", "cmcs-2row-reduced"]),
    "cmcs-3row": ("", ["cmcs-2row"]),
    "cmcs-full": ("", ["cmcs-3row", "mchh"]),
}
# Student's t at 95%, with the four degrees of freedom of two samples of three.
T = 2.776


def contained(schema: str) -> set[str]:
    return {name for part in SCHEMAS[schema][1] for name in {part} | contained(part)}


def comparison(suite: str, winners: list[Path]) -> list[str]:
    *tuned, published = mean_gaps_at_2ms([*winners, "paper-2row"], suite, RUNS_ON_EACH, 1000)
    gaps = {schema: tuned[index * len(SEEDS) :][: len(SEEDS)] for index, schema in enumerate(SCHEMAS)}

    def against_contained(schema: str) -> list[str]:
        if not contained(schema):
            return ["", ""]
        best = min(sorted(contained(schema)), key=lambda name: mean(gaps[name]))
        margin = T * ((variance(gaps[schema]) + variance(gaps[best])) / len(SEEDS)) ** 0.5
        return [best, f"{mean(gaps[schema]) - mean(gaps[best]):+.3f} ± {margin:.3f}"]

    rows = (
        [name, *(f"{gap:.3f}" for gap in each), mean_and_error(each), *against_contained(name), SCHEMAS[name][0]]
        for name, each in sorted(gaps.items(), key=lambda item: mean(item[1]))
    )
    seeds = (f"Seed {seed}" for seed in SEEDS)
    header = ["Schema", *seeds, "Mean ± standard error", "The best that it contains", "Difference from that"]
    return [
        f"## On `{suite}`",
        table([*header, "In the paper"], rows),
        f"`paper-2row`, as published, has {published:.3f}.",
    ]


def main(folder: Path) -> None:
    with ThreadPoolExecutor(2) as pool:
        pending = [pool.map(partial(tune_at_2ms, folder, schema, RUNS), SEEDS) for schema in SCHEMAS]
        winners = [winner for of_schema in pending for winner in of_schema]
    publish(
        "schemas",
        "The 2017 paper's Table 2",
        "scripts/schemas.py",
        f"Each schema is tuned from random starts with `--budget {RUNS}runs --run-time 2ms --clock work`. Each winner then makes {RUNS_ON_EACH} fresh runs on each "
        "training instance, which is the paper's measure, and on each held-out one. Gaps are in percent. Differences have their 95% interval over tuner seeds. "
        "The paper's figures are for its own training instances and run length, so only their order compares.",
        *comparison("training", winners),
        *comparison("validation", winners),
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]).resolve())
