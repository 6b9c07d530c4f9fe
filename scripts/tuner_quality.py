#!/usr/bin/env python3
"""Tunes for five minutes with five seeds, and sets each winner beside paper-2row on the Medium suite (35 minutes)."""

import json
import tempfile
from pathlib import Path
from statistics import mean

from common import cmcs, publish, runs_of, table
from suites import evaluate, gaps

SEEDS = range(1, 6)
# Run lengths, and the runs on each instance.
PLAN = {"0.1s": 24, "1s": 6}


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folders = [Path(name) / f"seed-{seed}" for seed in SEEDS]
        for seed, out in zip(SEEDS, folders, strict=True):
            cmcs("tune", "--schema", "cmcs-2row", "--budget", "5m", "--seed", seed, "--name", out.name, "--out", out)
        summaries = [json.loads((out / "summary.json").read_text()) for out in folders]
        reports = [
            evaluate("medium", *folders, "paper-2row", "--time", time, "--runs", runs) for time, runs in PLAN.items()
        ]

    def gap(report: object, config: str) -> float:
        return mean(gaps("medium", runs_of(report, config)).values())

    def row(seed: int, summary: dict[str, float]) -> list[object]:
        both = ((gap(report, f"seed-{seed}"), gap(report, "paper-2row")) for report in reports)
        counts = [f"{summary['runs']:,}", f"{summary['candidates']:,}", f"{1000 * summary['run_time']:g} ms"]
        return [seed, *counts, *(f"{ours:.3f} ({ours / theirs:.2f}×)" for ours, theirs in both)]

    published = ["paper-2row", "", "", "", *(f"{gap(report, 'paper-2row'):.3f}" for report in reports)]
    publish(
        "tuner-quality",
        "Five minutes of tuning against the published configuration",
        "scripts/tuner_quality.py",
        "`cmcs tune --schema cmcs-2row --budget 5m`, with the paper's nine components, from random starts. Each winner then makes "
        f"{' and '.join(f'{runs} runs of {time}' for time, runs in PLAN.items())} on each instance of the Medium suite, which played no part in choosing it. "
        "Gaps are in percent, and as a multiple of `paper-2row`'s.",
        table(
            ["Tuner seed", "Runs", "Candidates", "Top rung", *(f"Gap at {time}" for time in PLAN)],
            [*map(row, SEEDS, summaries), published],
        ),
    )


if __name__ == "__main__":
    main()
