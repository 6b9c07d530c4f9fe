#!/usr/bin/env python3
"""Writes the manifest of a new training suite, from groups of families, sizes and seeds.

    scripts/new_suite.py medium-training testbed:200x1000,400x1000:501,502
    scripts/new_suite.py odd 'max-cut,sparse-cut:300x100*1,2000x2000*30:701'

`testbed` is its five families. A star gives the length of an instance's runs, as a multiple of the suite's.
List it in src/bbqp/generate/suites.rs, rebuild, and raise its values with best_known.py.
"""

import sys
import tempfile
from itertools import product
from pathlib import Path

from common import FAMILIES, ROOT, generate
from suites import Row, first_columns, write_manifest


def row(family: str, size: str, seed: str) -> Row:
    size, _, length = size.partition("*")
    rows, columns = size.split("x")
    with tempfile.TemporaryDirectory() as folder:
        found = first_columns(generate(Path(folder), family, size, int(seed)), "--time", "1ms")
    lengths = {"length": length} if length else {}
    return {"family": family, "rows": rows, "columns": columns, "seed": seed, **lengths, **found}


def rows(group: str) -> list[Row]:
    families, sizes, seeds = (words.split(",") for words in group.split(":"))
    return [row(*recipe) for recipe in product(FAMILIES if families == ["testbed"] else families, sizes, seeds)]


if __name__ == "__main__":
    if len(sys.argv) < 3:
        raise SystemExit(__doc__)
    write_manifest(ROOT / "training" / f"{sys.argv[1]}.csv", [one for group in sys.argv[2:] for one in rows(group)])
