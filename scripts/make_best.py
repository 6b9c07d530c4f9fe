#!/usr/bin/env python3
"""Tunes a problem's default configuration into configs/, and describes it in results/. Rebuild afterwards.

    scripts/make_best.py bbqp FOLDER     # four hours
    scripts/make_best.py qubo FOLDER     # two hours

The folder is a new one for the tuner, or that of an earlier start.
"""

import json
import shutil
import sys
from pathlib import Path
from typing import Any

from common import ROOT, cmcs, publish, table

# The winner's name, the suite that it is assessed on, the reference, and the options.
TUNINGS = {
    "bbqp": (
        "best",
        "varied-validation",
        "best-release-1",
        "--portfolio 7 --components extended --train varied --run-time 1ms --clock work --budget 800000runs --reference best-release-1",
    ),
    "qubo": ("best-qubo", "qubo-medium-validation", "annealing", "--problem qubo --portfolio 3 --budget 2h"),
}


def interval(estimate: Any, sign: str = "") -> str:
    return f"{estimate['mean']:{sign}.3f} ± {estimate['margin']:.3f}"


def main(problem: str, folder: Path) -> None:
    name, suite, rival, options = TUNINGS[problem]
    command, summary_file = f"tune {options} --name {name}", folder / "summary.json"
    if not summary_file.exists() or json.loads(summary_file.read_text())["phase"] != "done":
        cmcs(*(["tune", "--resume"] if folder.exists() else [*command.split(), "--out"]), folder, cwd=ROOT)
    (ROOT / f"configs/{name}.yaml").write_text(f"# Made by: cmcs {command}\n{(folder / 'best.yaml').read_text()}")
    shutil.copy(folder / "transitions.svg", ROOT / f"results/{name}.svg")
    summary = json.loads(summary_file.read_text())
    winner, reference = summary["finalists"][0]["assessment"], summary["reference"]["assessment"]
    families = (
        [family, f"{gap:.3f}", f"{reference['by_family'][family]:.3f}"] for family, gap in winner["by_family"].items()
    )
    ablations = [entry for entry in summary["ablations"] if entry["assessment"]]
    publish(
        name,
        f"The tuned configuration `{name}`",
        f"scripts/make_best.py {problem}",
        f"    cmcs {command}",
        f"![The transitions of {name}]({name}.svg)",
        f"Gaps in percent, with 95% intervals, from {winner['runs']} runs of {1000 * summary['rungs'][-1]['run_time']:g} ms on `{suite}`, "
        "which played no part in choosing it.",
        table(["Family", name, rival], [*families, ["All", interval(winner["gap"]), interval(reference["gap"])]]),
        table(
            ["Without", "The gap grows by"],
            ([entry["without"], interval(entry["assessment"]["behind_winner"], "+")] for entry in ablations),
        ),
    )


if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[1] not in TUNINGS:
        raise SystemExit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]).resolve())
