#!/usr/bin/env python3
"""Times branch and bound on the Small suite, on one thread, and marks what it proves in the manifest."""

from common import FAMILIES, publish, table
from suites import evaluate, rows_of


def main() -> None:
    runs = {
        run["instance"]: run for run in evaluate("small", "branch-and-bound", "--time", "1m", "--threads", 1)["runs"]
    }
    sizes = dict.fromkeys(f"{row['rows']}x{row['columns']}" for row in rows_of("small").values())

    def cell(family: str, size: str) -> str:
        run = next(run for name, run in runs.items() if name.startswith(f"{family}-{size}-"))
        return f"{run['seconds']:.3f}" if run["optimal"] else "unproven"

    publish(
        "exact",
        "Branch and bound on Small",
        "scripts/exact.py",
        "Seconds to a proof of optimality on one thread, with a limit of one minute.",
        table(["Size", *FAMILIES], ([size, *(cell(family, size) for family in FAMILIES)] for size in sizes)),
        f"{sum(run['optimal'] for run in runs.values())} of the {len(runs)} instances are proven.",
    )


if __name__ == "__main__":
    main()
