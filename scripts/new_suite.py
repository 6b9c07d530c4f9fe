#!/usr/bin/env python3
"""Writes the manifest of a new training suite: every family, at each size, with each seed.

    scripts/new_suite.py medium-training 200x1000,400x1000 501,502

List it in src/bbqp/generate/suites.rs, rebuild, and raise its values with best_known.py.
"""

import sys
import tempfile
from itertools import product
from pathlib import Path

from common import FAMILIES, ROOT, generate
from suites import Row, first_columns, write_manifest


def row(family: str, size: str, seed: str) -> Row:
    rows, columns = size.split("x")
    with tempfile.TemporaryDirectory() as folder:
        found = first_columns(generate(Path(folder), family, size, int(seed)), "--time", "1ms")
    return {"family": family, "rows": rows, "columns": columns, "seed": seed, **found}


if __name__ == "__main__":
    if len(sys.argv) != 4:
        raise SystemExit(__doc__)
    recipes = product(FAMILIES, sys.argv[2].split(","), sys.argv[3].split(","))
    write_manifest(ROOT / "training" / f"{sys.argv[1]}.csv", [row(*recipe) for recipe in recipes])
