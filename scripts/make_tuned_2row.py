#!/usr/bin/env python3
"""Tunes configs/tuned-2row.yaml for four hours, and then sets it beside paper-2row (40 minutes). Rebuild afterwards.

scripts/make_tuned_2row.py FOLDER     # a new folder, or that of an earlier start, which goes on where it ended
"""

import csv
import json
import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import mean

from common import CMCS, FAMILIES, ROOT, cmcs, machine, publish, run, runs_of, table
from suites import by_family, evaluate, gaps

COMMAND = "tune --schema cmcs-2row --budget 4h"
SECONDS_BETWEEN_SAMPLES = 10
# The runs of 10 s on each instance.
SUITES = {"medium": 3, "large": 3}
WINNER, REFERENCE = "tuned-cmcs-2row", "paper-2row"


def tune(out: Path, samples: Path) -> None:
    """Runs the tuner to its end, and notes what it uses as it goes."""
    checkpoint = out / "checkpoint.json"
    words = ["tune", "--resume"] if checkpoint.exists() else [*COMMAND.split(), "--out"]
    began = time.time()
    with subprocess.Popen([CMCS, *words, out]) as tuner, samples.open("a", buffering=1) as file:
        while True:
            try:
                if tuner.wait(SECONDS_BETWEEN_SAMPLES):
                    raise SystemExit("the tuner did not finish; start this script again to go on")
                return
            except subprocess.TimeoutExpired:
                seconds, kibibytes = run("ps", "-o", "cputimes=,rss=", "-p", tuner.pid).split()
                csv.writer(file).writerow([began, seconds, 1024 * int(kibibytes), checkpoint.stat().st_size, machine()])


def resources(samples: Path) -> list[str]:
    lines = list(csv.reader(samples.read_text().splitlines()))
    rows, machines = [[float(cell) for cell in line[:-1]] for line in lines], sorted({line[-1] for line in lines})
    pieces = {began: seconds for began, seconds, _, _ in rows}
    hours = [rows[hour * len(rows) // 4 : (hour + 1) * len(rows) // 4] for hour in range(4)]
    largest = (
        [name, *(f"{max(row[column] for row in hour) / 1e6:.{digits}f}" for hour in hours)]
        for name, column, digits in [("Resident memory", 2, 0), ("The checkpoint", 3, 2)]
    )
    return [
        f"It was made in {len(pieces)} pieces with `--resume`, on {' and on '.join(machines)}, and used {sum(pieces.values()) / 3600:.2f} hours of processor time. "
        f"These are the largest sizes in megabytes, sampled every {SECONDS_BETWEEN_SAMPLES} s:",
        table(["Hour", 1, 2, 3, 4], largest),
    ]


def comparison(suite: str, winner: Path) -> list[str]:
    report = evaluate(suite, winner, REFERENCE, "--time", "10s", "--runs", SUITES[suite])
    ours, theirs = (gaps(suite, runs_of(report, config)) for config in (WINNER, REFERENCE))
    rows = [[family, f"{by_family(ours)[family]:.4f}", f"{by_family(theirs)[family]:.4f}"] for family in FAMILIES]
    rows.append(["**Average**", *(f"{mean(each.values()):.4f}" for each in (ours, theirs))])
    rows.append(["**Max**", *(f"{max(each.values()):.4f}" for each in (ours, theirs))])
    better, worse = sum(ours[name] < theirs[name] for name in ours), sum(ours[name] > theirs[name] for name in ours)
    return [
        f"## {suite.title()}, 10 s a run",
        f"Gaps to the best known values, in percent, from {SUITES[suite]} runs on each of {len(ours)} instances. "
        f"`tuned-2row` is better on {better} of them, and worse on {worse}.",
        table(["Family", "tuned-2row", REFERENCE], rows),
    ]


def main(folder: Path) -> None:
    out, samples = folder / "tuning", folder / "resources.csv"
    folder.mkdir(parents=True, exist_ok=True)
    if not (out / "summary.json").exists() or json.loads((out / "summary.json").read_text())["phase"] != "done":
        tune(out, samples)
    shutil.copy(out / "best.yaml", ROOT / "configs/tuned-2row.yaml")
    cmcs("plot", "transitions", out, "--probabilities", "--no-title", "-o", ROOT / "results/tuned-2row.svg")
    cmcs("plot", "progress", out, "-o", ROOT / "results/tuned-2row-progress.svg")
    summary = json.loads((out / "summary.json").read_text())
    verdict = summary["verdict"]
    rungs = ", ".join(f"{1000 * rung['run_time']:g} ms on `{rung['suite']}`" for rung in summary["rungs"])
    publish(
        "tuned-2row",
        "Four hours of tuning: `tuned-2row`",
        "scripts/make_tuned_2row.py",
        f"    cmcs {COMMAND}",
        "![The transitions of tuned-2row](tuned-2row.svg)",
        f"The tuner's own verdict, from {verdict['runs']:,} paired runs on `medium-validation` at the top rung's length, is a gap of "
        f"{verdict['winner_gap']:.3f}% against {verdict['reference_gap']:.3f}% for `{REFERENCE}`.",
        *(block for suite in SUITES for block in comparison(suite, out / "best.yaml")),
        "## The tuning",
        "![The leader against the reference](tuned-2row-progress.svg)",
        f"It scored {summary['candidates']:,} candidates in {summary['runs']:,} runs, which took {summary['seconds_in_runs'] / 3600:.2f} hours. The rungs were {rungs}.",
        *resources(samples),
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]).resolve())
