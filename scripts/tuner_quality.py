#!/usr/bin/env python3
"""Tunes from random starts with five seeds, and sets each winner beside paper-2row on unseen instances (27 minutes)."""

import json
import tempfile
from pathlib import Path

from common import cmcs, evaluate_at_2ms, paired_difference, publish, table

SEEDS = range(1, 6)


def main() -> None:
    rows, wins = [], 0
    for seed in SEEDS:
        with tempfile.TemporaryDirectory() as folder:
            cmcs(
                "tune",
                "--schema",
                "cmcs-2row",
                "--budget",
                "5m",
                "--run-time",
                "2ms",
                "--threads",
                2,
                "--seed",
                seed,
                "--out",
                folder,
            )
            summary = json.loads((Path(folder) / "summary.json").read_text())
            report = evaluate_at_2ms([Path(folder) / "best.yaml", "paper-2row"], "validation", 100, 1000 + seed)
        tuned, paper = (row["mean_gap"] for row in report["summary"])
        wins += tuned < paper
        counts = [f"{summary[key]:,}" for key in ("runs", "candidates")]
        rows.append(
            [
                seed,
                *counts,
                f"{tuned:.3f}",
                f"{paper:.3f}",
                paired_difference(report, *(row["config"] for row in report["summary"])),
            ]
        )
        print(rows[-1], flush=True)
    publish(
        "tuner-quality",
        "Five minutes of tuning against the published configuration",
        "scripts/tuner_quality.py",
        "`cmcs tune --schema cmcs-2row --budget 5m --run-time 2ms --threads 2` with the paper's nine components, from random starts. "
        "Each winner then makes 100 runs of 2 ms on each of the 40 validation instances, which played no part in choosing it. "
        "Gaps are in percent; the difference has its 95% interval over the paired runs.",
        table(["Tuner seed", "Runs", "Candidates", "Winner's gap", "paper-2row", "Difference"], rows),
        f"The winner has the lower mean gap for {wins} of {len(SEEDS)} seeds.",
    )


if __name__ == "__main__":
    main()
