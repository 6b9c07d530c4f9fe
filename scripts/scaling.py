#!/usr/bin/env python3
"""What the tuner and MPI add to the cost of the runs (4 minutes). Build with `--features mpi` first."""

import csv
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
PROJECTED_CORES, PROJECTED_MILLISECONDS = (64, 1000), (2, 20, 100, 1000)


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def empty_generation(command: list[object]) -> tuple[float, float]:
    """The runs in a generation, and its milliseconds, when runs take almost no time."""
    with tempfile.TemporaryDirectory() as folder:
        run(
            *command,
            "--budget",
            "100000runs",
            "--train",
            "small",
            "--run-time",
            "0.001ms",
            "--clock",
            "work",
            "--out",
            folder,
        )
        last = list(csv.DictReader((Path(folder) / "history.csv").read_text().splitlines()))[-1]
    return int(last["runs"]) / int(last["generation"]), 1000 * float(last["seconds"]) / int(last["generation"])


def projection(seconds_a_run: float) -> list[str]:
    """The share of a batch's time in which cores work, if rank 0 spends that long on each run and nothing overlaps."""
    micros = f"{1e6 * seconds_a_run:.0f} µs"
    rows = (
        [f"{length:,} ms", *(f"{1 / (1 + cores * seconds_a_run * 1000 / length):.0%}" for cores in PROJECTED_CORES)]
        for length in PROJECTED_MILLISECONDS
    )
    return [
        "## A projection",
        f"So ranks add {micros} to a run. If all of that fell to rank 0 and never overlapped with runs, N cores making runs "
        f"of length t would work for a share 1 / (1 + N × {micros} / t) of a batch's time:",
        table(["Run length", *(f"{cores:,} cores" for cores in PROJECTED_CORES)], rows),
        "That is pessimistic about rank 0, since part of the cost is paid once for each batch. It leaves out a real network's latency.",
    ]


def main() -> None:
    rows, counts = [], []
    for name, command in SETUPS.items():
        with tempfile.TemporaryDirectory() as folder:
            before = processor_seconds()
            run(*command, "--budget", "75s", "--run-time", "2ms", "--out", folder)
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
    (size, on_threads), (_, on_ranks) = (empty_generation(command) for command in list(SETUPS.values())[1:])
    publish(
        "scaling",
        "The tuner on threads and ranks",
        "scripts/scaling.py",
        "`cmcs tune --budget 75s --run-time 2ms`. Processor time is that of all the processes, from their start to the finished report.",
        table(
            ["Workers", "Runs", "Over one thread", "Processor time in runs", "Other processor time (µs a run)"], rows
        ),
        f"Two ranks make {counts[2] / counts[1]:.1%} of the runs of two threads.",
        f"With runs of 1 µs, so that little but the overhead is left, a generation of {size:.0f} runs takes {on_threads:.1f} ms on two threads and {on_ranks:.1f} ms on two ranks.",
        *projection((on_ranks - on_threads) / 1000 / size),
    )


if __name__ == "__main__":
    main()
