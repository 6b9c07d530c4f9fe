#!/usr/bin/env python3
"""Tables 3 to 6 of the 2017 paper on our suites, with `best` beside the published configurations (3 minutes)."""

from statistics import mean

from common import publish, runs_of, table
from suites import evaluate, gaps

CONFIGS = ["paper-vns", "paper-op-prob", "paper-mchh", "paper-2row-reduced", "paper-2row", "best"]
# Milliseconds, and the paper's two tables for the suite.
SUITES = {"medium": (500, 3, 5), "large": (1000, 4, 6)}
FRACTIONS = [100, 10]


def gap_table(columns: dict[str, dict[str, float]]) -> str:
    names = next(iter(columns.values()))
    rows = [[name, *(f"{column[name]:.3f}" for column in columns.values())] for name in names]
    for label, total in (("Average", mean), ("Max", max)):
        rows.append([f"**{label}**", *(f"{total(column.values()):.3f}" for column in columns.values())])
    return table(["Instance", *columns], rows)


def main() -> None:
    blocks = ["Gaps to the best known values, in percent, from one run for each cell. Two runs are made at a time."]
    for suite, (time, equal_table, scaled_table) in SUITES.items():
        full = evaluate(suite, *CONFIGS, "hybrid", "--time", f"{time}ms")
        short = {
            time // part: evaluate(suite, "paper-2row", "best", "--time", f"{time // part}ms") for part in FRACTIONS
        }
        equal = {config: gaps(suite, runs_of(full, config)) for config in CONFIGS}
        scaled = {f"hybrid, {time} ms": gaps(suite, runs_of(full, "hybrid"))}
        for config in ("paper-2row", "best"):
            for length, report in {**short, time: full}.items():
                scaled[f"{config}, {length} ms"] = gaps(suite, runs_of(report, config))
        losses = [name for name, gap in equal["best"].items() if gap > min(each[name] for each in equal.values())]
        blocks += [
            f"## Table {equal_table}: {suite.title()}, {time / 1000:g} s a run",
            gap_table(equal),
            f"A published configuration beats `best` on: {', '.join(losses) or 'no instance'}.",
            f"## Table {scaled_table}: {suite.title()}, shorter runs against the tabu paper's hybrid",
            gap_table(scaled),
        ]
    publish("paper-tables", "The 2017 paper's Tables 3 to 6", "scripts/paper_tables.py", *blocks)


if __name__ == "__main__":
    main()
