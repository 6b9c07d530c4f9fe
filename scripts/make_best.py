#!/usr/bin/env python3
"""Tunes configs/best.yaml, and describes it in results/best.md (10 minutes). Rebuild afterwards.

scripts/make_best.py FOLDER     # a new folder for the tuner, or the one of an earlier start
"""

import json
import shutil
import sys
from pathlib import Path
from typing import Any

from common import ROOT, cmcs, publish, table

COMMAND = (
    "tune --components extended --train mixed --start-from training/episodes.yaml "
    "--run-time 1.5ms --clock work --budget 70000runs --name best"
)


def interval(estimate: Any, sign: str = "") -> str:
    return f"{estimate['mean']:{sign}.3f} ± {estimate['margin']:.3f}"


def main(folder: Path) -> None:
    if not (folder / "summary.json").exists():
        cmcs(*(["tune", "--resume"] if folder.exists() else [*COMMAND.split(), "--out"]), folder, cwd=ROOT)
    (ROOT / "configs/best.yaml").write_text(f"# Made by: cmcs {COMMAND}\n{(folder / 'best.yaml').read_text()}")
    shutil.copy(folder / "transitions.svg", ROOT / "results/best.svg")
    summary = json.loads((folder / "summary.json").read_text())
    winner, reference = summary["finalists"][0]["assessment"], summary["reference"]["assessment"]
    families = (
        [name, f"{gap:.3f}", f"{reference['by_family'][name]:.3f}"] for name, gap in winner["by_family"].items()
    )
    ablations = [entry for entry in summary["ablations"] if entry["assessment"]]
    publish(
        "best",
        "The tuned configuration `best`",
        "scripts/make_best.py",
        f"    cmcs {COMMAND}",
        "![The transitions of best](best.svg)",
        f"Gaps in percent, with 95% intervals, from {winner['runs']} runs on `mixed-validation`, which played no part in choosing it.",
        table(
            ["Family", "best", "paper-2row"], [*families, ["All", interval(winner["gap"]), interval(reference["gap"])]]
        ),
        table(
            ["Without", "The gap grows by"],
            ([entry["without"], interval(entry["assessment"]["behind_winner"], "+")] for entry in ablations),
        ),
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]).resolve())
