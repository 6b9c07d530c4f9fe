#!/usr/bin/env python3
"""Tunes a problem's default configuration into configs/, and describes it in results/. Rebuild after tuning.

    scripts/make_best.py bbqp FOLDER     # four hours
    scripts/make_best.py qubo FOLDER     # two hours
    scripts/make_best.py qubo            # measures the one in configs/ again (ten minutes)

The folder is a new one for the tuner, or that of an earlier start.
"""

import json
import sys
from pathlib import Path
from statistics import mean
from typing import Any, NamedTuple

from common import ROOT, cmcs, cmcs_json, publish, runs_of, sections, table
from suites import rows_of

COMPONENTS = "What each component adds"


class Tuning(NamedTuple):
    name: str
    options: str
    # What its winner is measured on, and against.
    suite: str
    rival: str
    run_options: str
    runs: int
    length_in_words: str


TUNINGS = {
    "bbqp": Tuning(
        "best",
        "--portfolio 7 --components extended --train varied --run-time 1ms --clock work --budget 800000runs --reference best-release-1",
        "varied-validation",
        "best-release-1",
        "--time 1ms --clock work",
        100,
        "1 ms by the work clock, times the instance's own multiple,",
    ),
    "qubo": Tuning(
        "best-qubo",
        "--problem qubo --portfolio 3 --budget 2h",
        "qubo-medium-validation",
        "annealing",
        "--time 380ms",
        28,
        "380 ms",
    ),
}


def interval(estimate: Any, sign: str = "") -> str:
    return f"{estimate['mean']:{sign}.3f} ± {estimate['margin']:.3f}"


def tune(command: str, config: Path, folder: Path) -> str:
    """Replaces the configuration, and returns the tuner's account of its components."""
    summary_file = folder / "summary.json"
    if not summary_file.exists() or json.loads(summary_file.read_text())["phase"] != "done":
        cmcs(*(["tune", "--resume"] if folder.exists() else [*command.split(), "--out"]), folder, cwd=ROOT)
    config.write_text(f"# Made by: cmcs {command}\n{(folder / 'best.yaml').read_text()}")
    ablations = (entry for entry in json.loads(summary_file.read_text())["ablations"] if entry["assessment"])
    rows = ([entry["without"], interval(entry["assessment"]["behind_winner"], "+")] for entry in ablations)
    return f"These are from the tuner's own assessment.\n\n{table(['Without', 'The gap grows by'], rows)}"


def measure(tuning: Tuning, config: Path) -> str:
    """Draws the diagram, and returns the table of gaps."""
    options = ["--suite", tuning.suite, *tuning.run_options.split()]
    report = cmcs_json("evaluate", config, tuning.rival, *options, "--runs", tuning.runs)
    cmcs("plot", "transitions", config, *options, "--runs", 4, "-o", ROOT / f"results/{tuning.name}.svg")
    families = {
        name: row["family"] + (f"-d{row['degree']}" if row.get("degree") else "")
        for name, row in rows_of(tuning.suite).items()
    }

    def gap(solver: str, family: str) -> str:
        return f"{mean(run['gap'] for run in runs_of(report, solver) if families[run['instance']] == family):.3f}"

    rows = ([family, gap(tuning.name, family), gap(tuning.rival, family)] for family in sorted(set(families.values())))
    overall = (interval({"mean": row["mean_gap"], "margin": row["mean_gap_margin"]}) for row in report["summary"])
    return table(["Family", tuning.name, tuning.rival], [*rows, ["All", *overall]])


def main(problem: str, folder: Path | None) -> None:
    tuning = TUNINGS[problem]
    name = tuning.name
    command, config = f"tune {tuning.options} --name {name}", ROOT / f"configs/{name}.yaml"
    components = tune(command, config, folder) if folder else sections(name)[COMPONENTS]
    publish(
        name,
        f"The tuned configuration `{name}`",
        f"scripts/make_best.py {problem}",
        f"    cmcs {command}",
        f"![The transitions of {name}]({name}.svg)",
        f"Gaps in percent, with 95% intervals, from {tuning.runs} runs of {tuning.length_in_words} on each instance of `{tuning.suite}`, "
        "which the search never saw.",
        measure(tuning, config),
        f"## {COMPONENTS}",
        components,
    )


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3) or sys.argv[1] not in TUNINGS:
        raise SystemExit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]).resolve() if len(sys.argv) == 3 else None)
