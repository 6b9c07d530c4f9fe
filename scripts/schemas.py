#!/usr/bin/env python3
"""The 2017 paper's Table 2: every schema tuned on an equal budget (5 minutes)."""

import tempfile
from pathlib import Path

from common import cmcs, evaluate_at_2ms, paired_difference, publish, table

BUDGET = "30000runs"
CLOCK = "work"
# With the paper's own figure, at 100 ms on its instances.
SCHEMAS = {
    "vns": "0.598",
    "op-prob": "0.448",
    "mchh": "0.395",
    "cmcs-2row-reduced": "0.256",
    "cmcs-2row": "0.242",
    "cmcs-1row": "",
    "cmcs-3row": "",
    "cmcs-full": "",
}


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        for schema in SCHEMAS:
            cmcs(
                "tune",
                "--schema",
                schema,
                "--budget",
                BUDGET,
                "--run-time",
                "2ms",
                "--clock",
                CLOCK,
                "--name",
                schema,
                "--out",
                Path(name) / schema,
            )
        winners = [Path(name) / schema / "best.yaml" for schema in SCHEMAS]
        report = evaluate_at_2ms([*winners, "paper-2row"], "validation", 100, 1000, CLOCK)
    ranked = sorted(report["summary"], key=lambda row: row["mean_gap"])

    def behind(config: str) -> str:
        return paired_difference(report, config, ranked[0]["config"]) if config != ranked[0]["config"] else ""

    rows = (
        [row["config"], f"{row['mean_gap']:.3f}", behind(row["config"]), SCHEMAS.get(row["config"], "")]
        for row in ranked
    )
    publish(
        "schemas",
        "The 2017 paper's Table 2",
        "scripts/schemas.py",
        f"Each schema is tuned once, from random starts, with `--budget {BUDGET} --run-time 2ms --clock work`. Each winner then makes 100 runs on each "
        "validation instance; `paper-2row` is there as published, untuned. Gaps are in percent. The 95% intervals cover these runs, not other tuner seeds. "
        "The paper's figures are for its own instances and run length, so only their order compares.",
        table(["Schema", "Mean gap", "Behind the first", "In the paper"], rows),
    )


if __name__ == "__main__":
    main()
