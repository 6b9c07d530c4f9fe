#!/usr/bin/env python3
"""Raises a suite's best-known values: evaluates on it, and writes each new record into its manifest.

    scripts/best_known.py medium paper-2row --time 10s --runs 4

The words after the suite go to `cmcs evaluate`. Rebuild afterwards, since the manifests are built in.
"""

import csv
import json
import sys
import tempfile
from pathlib import Path

from common import ROOT, cmcs_json


def hexadecimal(bits: list[int]) -> str:
    """Four variables to a digit, the first in the highest bit."""
    text = "".join(map(str, bits))
    return "".join(f"{int(text[start : start + 4].ljust(4, '0'), 2):x}" for start in range(0, len(text), 4))


def main(suite: str, options: list[str]) -> None:
    manifest = ROOT / ("training" if suite in ("training", "validation") else "benchmark") / f"{suite}.csv"
    with tempfile.TemporaryDirectory() as folder:
        runs = cmcs_json("evaluate", *options, "--suite", suite, "--out", folder)["runs"]
        rows = list(csv.DictReader(manifest.read_text().splitlines()))
        for row in rows:
            name = f"{row['family']}-{row['rows']}x{row['columns']}-{row['seed']}"
            for path in Path(folder).glob(f"records/{name}-*.json"):
                record = json.loads(path.read_text())
                if record["objective"] > int(row["best_known"]):
                    print(f"{name}: {row['best_known']} -> {record['objective']}")
                    row.update(best_known=record["objective"], x=hexadecimal(record["x"]), y=hexadecimal(record["y"]))
            if any(run["instance"] == name and run["optimal"] for run in runs):
                row["proven"] = "true"
    with manifest.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        raise SystemExit(__doc__)
    main(sys.argv[1], sys.argv[2:])
