#!/usr/bin/env python3
"""What the tuner and MPI add to the cost of the runs (2 minutes). Build with `--features mpi` first."""

import json
import resource
import tempfile
from pathlib import Path

from common import CMCS, publish, run, table

MPIRUN = [
    "mpirun",
    "--oversubscribe",
    "--allow-run-as-root",
    "--bind-to",
    "none",
    "--mca",
    "btl",
    "self,vader",
    "--mca",
    "oob_tcp_if_include",
    "lo",
]
SETUPS: dict[str, list[object]] = {
    "One thread": [CMCS, "tune", "--threads", 1],
    "Two threads": [CMCS, "tune", "--threads", 2],
    "Two ranks of one thread": [*MPIRUN, "-n", 2, CMCS, "tune", "--threads", 1, "--backend", "mpi"],
}


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    rows, counts = [], []
    for name, command in SETUPS.items():
        with tempfile.TemporaryDirectory() as folder:
            before = processor_seconds()
            run(*command, "--budget", "40s", "--run-time", "2ms", "--out", folder)
            used = processor_seconds() - before
            summary = json.loads((Path(folder) / "summary.json").read_text())
        counts.append(summary["runs"])
        overhead = (used - summary["seconds_in_runs"]) / counts[-1] * 1e6
        rows.append(
            [
                name,
                f"{counts[-1]:,}",
                f"{counts[-1] / counts[0]:.2f}×",
                f"{summary['seconds_in_runs'] / used:.1%}",
                f"{overhead:.0f}",
            ]
        )
    publish(
        "scaling",
        "The tuner on threads and ranks",
        "scripts/scaling.py",
        "`cmcs tune --budget 40s --run-time 2ms`. Processor time is that of all the processes, from their start to the finished report.",
        table(
            ["Workers", "Runs", "Over one thread", "Processor time in runs", "Other processor time (µs a run)"], rows
        ),
        f"Two ranks make {counts[2] / counts[1]:.1%} of the runs of two threads.",
    )


if __name__ == "__main__":
    main()
