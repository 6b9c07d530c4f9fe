#!/usr/bin/env python3
"""Writes the manifest of a new training suite, from groups of families, sizes and seeds.

    scripts/new_suite.py medium-training testbed:200x1000,400x1000:501,502
    scripts/new_suite.py odd 'max-cut,sparse-cut:300x100*1,2000x2000*30:701'

`testbed` is its five families. A star gives the length of an instance's runs, as a multiple of the suite's.
List it in src/bbqp/generate/suites.rs, rebuild, and raise its values from zero with best_known.py.
"""

import os
import subprocess
import sys
from itertools import product

from common import CMCS, FAMILIES, ROOT
from suites import Row, solution_columns, write_manifest


def row(family: str, size: str, seed: str) -> Row:
    size, _, length = size.partition("*")
    rows, columns = size.split("x")
    # A sparse family's file would be read back as a dense matrix, so only the generator knows the checksum.
    words = [str(CMCS), "generate", "--family", family, "--size", size, "--seed", seed, "-o", os.devnull]
    note = subprocess.run(words, capture_output=True, text=True, check=False).stderr
    if "checksum" not in note:
        raise SystemExit(note)
    zeros = solution_columns({"objective": 0, "x": [0] * int(rows), "y": [0] * int(columns)})
    lengths = {"length": length} if length else {}
    recipe = {"family": family, "rows": rows, "columns": columns, "seed": seed, **lengths}
    return {**recipe, "checksum": note.split()[-1], **zeros}


def rows(group: str) -> list[Row]:
    families, sizes, seeds = (words.split(",") for words in group.split(":"))
    return [row(*recipe) for recipe in product(FAMILIES if families == ["testbed"] else families, sizes, seeds)]


if __name__ == "__main__":
    if len(sys.argv) < 3:
        raise SystemExit(__doc__)
    write_manifest(ROOT / "training" / f"{sys.argv[1]}.csv", [one for group in sys.argv[2:] for one in rows(group)])
