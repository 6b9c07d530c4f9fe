#!/usr/bin/env python3
"""Writes the manifest of a new training suite: every family, at each size, with each seed.

    scripts/new_suite.py medium-training 200x1000,400x1000 501,502

List it in src/bbqp/generate/suites.rs, rebuild, and raise its values with best_known.py.
"""

import json
import sys
import tempfile
from itertools import product
from pathlib import Path

from common import FAMILIES, ROOT, cmcs, generate
from suites import Row, hexadecimal, write_manifest


def row(family: str, size: str, seed: str) -> Row:
    with tempfile.TemporaryDirectory() as name:
        folder, out = Path(name), Path(name) / "out"
        cmcs(
            "evaluate", "best", "--instances", generate(folder, family, size, int(seed)), "--time", "1ms", "--out", out
        )
        checksum = json.loads((out / "plan.json").read_text())["cases"][0]["checksum"]
        solution = json.loads(next(out.glob("solutions/*.json")).read_text())
    rows, columns = size.split("x")
    recipe = {"family": family, "rows": rows, "columns": columns, "seed": seed, "checksum": checksum}
    bits = {side: hexadecimal(solution[side]) for side in "xy"}
    return {**recipe, "best_known": solution["objective"], "proven": "false", **bits}


if __name__ == "__main__":
    if len(sys.argv) != 4:
        raise SystemExit(__doc__)
    recipes = product(FAMILIES, sys.argv[2].split(","), sys.argv[3].split(","))
    write_manifest(ROOT / "training" / f"{sys.argv[1]}.csv", [row(*recipe) for recipe in recipes])
