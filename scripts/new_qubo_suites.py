#!/usr/bin/env python3
"""Writes the manifests of the four QUBO suites, with first values from short runs.

Rebuild afterwards, and raise the values with best_known.py.
"""

import tempfile
from pathlib import Path

from common import ROOT, generate_qubo
from suites import Row, first_columns, write_manifest

# The family, its variables in the small and the medium suites, and its degree.
KINDS = [
    ("random-graph", 1000, 8000, 3),
    ("random-graph", 700, 6000, 6),
    ("random-graph", 400, 3000, 24),
    ("spin-glass", 500, 4000, 10),
    ("spin-glass", 300, 1500, None),
    ("planar", 500, 4000, 12),
    ("torus", 1200, 12000, 4),
    ("torus", 500, 3000, 6),
    ("gaussian-torus", 400, 2000, 6),
    ("geometric", 300, 2000, 20),
    ("chimera", 648, 4608, None),
    ("beasley", 700, 4000, None),
    ("independent-set", 400, 1500, 20),
    ("colouring", 2000, 16000, None),
    ("labelling", 400, 3000, 20),
]
# Whether it has the medium sizes, and its seeds.
SUITES = {
    "qubo-training": (False, [101, 102, 103]),
    "qubo-validation": (False, [201, 202]),
    "qubo-medium-training": (True, [501, 502, 503]),
    "qubo-medium-validation": (True, [601, 602]),
}


def row(family: str, variables: int, degree: int | None, seed: int) -> Row:
    with tempfile.TemporaryDirectory() as folder:
        path, options = generate_qubo(Path(folder), family, variables, degree, seed)
        recipe = {"family": family, "variables": str(variables), "degree": str(degree or ""), "seed": str(seed)}
        return recipe | first_columns(path, *options, "--time", variables / 5000)


if __name__ == "__main__":
    for name, (is_medium, seeds) in SUITES.items():
        kinds = [(family, medium if is_medium else small, degree) for family, small, medium, degree in KINDS]
        write_manifest(ROOT / "training" / f"{name}.csv", [row(*kind, seed) for kind in kinds for seed in seeds])
