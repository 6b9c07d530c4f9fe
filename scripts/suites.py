"""Runs on the built-in suites. Every record that they find goes into the suite's manifest."""

import csv
import json
import tempfile
from collections.abc import Iterable
from pathlib import Path
from statistics import mean
from typing import Any

from common import FAMILIES, ROOT, cmcs_json, generate

Row = dict[str, str]


def manifest(suite: str) -> Path:
    return next(path for folder in ("training", "benchmark") for path in (ROOT / folder).glob(f"{suite}.csv"))


def rows_of(suite: str) -> dict[str, Row]:
    """By instance name."""
    rows = csv.DictReader(manifest(suite).read_text().splitlines())
    return {name_of(row): row for row in rows}


def name_of(row: Row) -> str:
    size = row["variables"] if "variables" in row else f"{row['rows']}x{row['columns']}"
    return "-".join([row["family"], *([f"d{row['degree']}"] if row.get("degree") else []), size, row["seed"]])


def write_manifest(path: Path, rows: list[Row]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def write_instance(folder: Path, row: Row) -> Path:
    return generate(folder, row["family"], f"{row['rows']}x{row['columns']}", int(row["seed"]))


def hexadecimal(bits: list[int]) -> str:
    """Four variables to a digit, the first in the highest bit."""
    text = "".join(map(str, bits))
    return "".join(f"{int(text[start : start + 4].ljust(4, '0'), 2):x}" for start in range(0, len(text), 4))


def solution_columns(solution: Any) -> Row:
    bits = {key: hexadecimal(solution[key]) for key in ("x", "y", "assignment") if key in solution}
    return {"best_known": solution["objective"], "proven": "false", **bits}


def first_columns(path: Path, *options: object) -> Row:
    """What follows a new instance's recipe in its manifest, from one run of `best`."""
    with tempfile.TemporaryDirectory() as folder:
        cmcs_json("evaluate", "best", "--instances", path, *options, "--out", folder)
        checksum = json.loads((Path(folder) / "plan.json").read_text())["cases"][0]["checksum"]
        solution = json.loads(next(Path(folder).glob("solutions/*.json")).read_text())
    return {"checksum": checksum, **solution_columns(solution)}


def evaluate(suite: str, *options: object) -> Any:
    """The JSON of `cmcs evaluate`."""
    with tempfile.TemporaryDirectory() as folder:
        report = cmcs_json("evaluate", *options, "--suite", suite, "--out", folder)
        rows = rows_of(suite)
        for name, row in rows.items():
            for path in Path(folder).glob(f"records/{name}-*.json"):
                record = json.loads(path.read_text())
                if record["objective"] > int(row["best_known"]):
                    print(f"{name}: {row['best_known']} -> {record['objective']}")
                    row.update(solution_columns(record))
            if any(run["instance"] == name and run["optimal"] for run in report["runs"]):
                row["proven"] = "true"
    write_manifest(manifest(suite), list(rows.values()))
    return report


def gaps(suite: str, runs: Iterable[Any]) -> dict[str, float]:
    """Each instance's mean gap, in percent, to the manifest as it is now."""
    rows, found = rows_of(suite), list(runs)
    values = {name: [run["objective"] for run in found if run["instance"] == name] for name in rows}
    return {name: 100 * (1 - mean(values[name]) / int(rows[name]["best_known"])) for name in rows if values[name]}


def by_family(instance_gaps: dict[str, float]) -> dict[str, float]:
    return {family: mean(gap for name, gap in instance_gaps.items() if name.startswith(family)) for family in FAMILIES}
