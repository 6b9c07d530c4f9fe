#!/usr/bin/env python3
"""Tunes the plant-location example for a minute on generated instances, and solves a published one.

cargo build --release --example plant_location
scripts/plant_location.py GA250A-3    # that file, from UflLib's Körkel-Ghosh set
"""

import json
import random
import sys
import tempfile
from pathlib import Path

from common import CMCS, publish, run, table

PROGRAM = CMCS.parent / "examples/plant_location"
BEST_KNOWN = 257953
SIZE = 250
INSTANCES = 20
SEEDS = range(1, 6)


def koerkel_ghosh(seed: int) -> str:
    """An asymmetric instance of class A: opening costs from 100 to 200, and serving costs from 1000 to 2000."""
    draw = random.Random(seed).randint
    rows = ([plant, draw(100, 200), *(draw(1000, 2000) for _ in range(SIZE))] for plant in range(1, SIZE + 1))
    return "\n".join([f"FILE: generated-{seed}", f"{SIZE} {SIZE} 0", *(" ".join(map(str, row)) for row in rows)]) + "\n"


def main(published: Path) -> None:
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        training = Path(scratch) / "training"
        training.mkdir()
        for seed in range(INSTANCES):
            (training / f"generated-{seed}").write_text(koerkel_ghosh(seed))
        for tuning in (1, 2, 3):
            out = Path(scratch) / f"tuned-{tuning}"
            run(PROGRAM, "tune", "--train", training, "--budget", "1m", "--seed", tuning, "--out", out)
            solve = [PROGRAM, "solve", published, "--config", out, "--time", "5s", "--json", "--seed"]
            values = [round(json.loads(run(*solve, seed))["objective"]) for seed in SEEDS]
            rows.append([tuning, *values, f"{sum(value <= BEST_KNOWN for value in values)} of {len(values)}"])
    publish(
        "plant-location",
        "A problem of one's own: plant location",
        "scripts/plant_location.py",
        f"The example was tuned for one minute on {INSTANCES} generated instances of Körkel and Ghosh's kind, with all defaults. "
        f"Each winner then made five runs of 5 s, on one thread, on `ga250a-3` from UflLib, whose best known cost is {BEST_KNOWN}. "
        "That is one instance, of the smallest size in its set.",
        table(["Tuning seed", *(f"Run {seed}" for seed in SEEDS), "Reached it"], rows),
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]))
