#!/usr/bin/env python3
"""How long a fresh clone takes to build, beside release 1 (15 minutes)."""

import tempfile
import time
from pathlib import Path
from statistics import median

from common import ROOT, publish, run, table

RELEASE_1 = "cfa1b20"
ROUNDS = 3


def build_seconds(commit: str) -> float:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        run("git", "clone", ROOT, folder)
        run("git", "checkout", commit, cwd=folder)
        run("cargo", "fetch", "--locked", cwd=folder)
        started = time.monotonic()
        run("cargo", "build", "--release", "--locked", "--target-dir", "target", cwd=folder)
        return time.monotonic() - started


def main() -> None:
    commits = {"Release 1": RELEASE_1, "This version": "HEAD"}
    rounds = [[build_seconds(commit) for commit in commits.values()] for _ in range(ROUNDS)]
    times = dict(zip(commits, zip(*rounds, strict=True), strict=True))
    first = median(times["Release 1"])
    rows = (
        [name, f"{median(seconds):.0f}", f"{min(seconds):.0f} to {max(seconds):.0f}", f"{median(seconds) / first:.2f}"]
        for name, seconds in times.items()
    )
    publish(
        "build-time",
        "Build time",
        "scripts/build_time.py",
        f"`cargo build --release` in a fresh clone, with the crates already downloaded: {ROUNDS} builds of each, in turn, by {run('rustc', '--version').split(' (')[0]}.",
        table(["Version", "Median (s)", "Range (s)", "Ratio"], rows),
    )


if __name__ == "__main__":
    main()
