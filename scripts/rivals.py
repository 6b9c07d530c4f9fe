#!/usr/bin/env python3
"""The literature's algorithms on Medium at equal time, and whether the published findings reproduce (2 minutes)."""

import tempfile
from pathlib import Path
from statistics import mean

from common import FAMILIES, publish, runs_of, table
from suites import by_family, evaluate, gaps

TIME = "0.5s"
# Tabu depths to set beside the default, which the paper leaves open.
DEPTHS = [0.1, 1, 100]
OF_2013 = [
    "multi-start-row-merge",
    "row-merge-local-search",
    "clustering-row-merge",
    "multi-start",
    "vnd",
    "random-portions",
]
LATER = ["tabu", "flip-float", "hybrid", "ils", "ils-c1", "paper-2row", "best"]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        alternating = Path(folder) / "alternating-from-random.yaml"
        alternating.write_text("algorithm: alternating\nstart: random\n")
        depths = [Path(folder) / f"hybrid-depth-{depth}.yaml" for depth in DEPTHS]
        for path, depth in zip(depths, DEPTHS, strict=True):
            path.write_text(f"algorithm: hybrid\ndepth: {depth}\n")
        report = evaluate("medium", alternating, *OF_2013, *LATER, *depths, "--time", TIME)
    names = [row["config"] for row in report["summary"]]
    each = {name: gaps("medium", runs_of(report, name)) for name in names}
    family = {name: by_family(column) for name, column in each.items()}
    overall = {name: mean(column.values()) for name, column in each.items()}

    def duel(first: str, second: str) -> list[str]:
        differences = [each[second][name] - gap for name, gap in each[first].items()]
        record = f"better on {sum(d > 0 for d in differences)}, worse on {sum(d < 0 for d in differences)}"
        verdict = "yes" if overall[first] < overall[second] else "no"
        return [f"{first} beats {second}", verdict, f"{overall[first]:.3f} against {overall[second]:.3f}; {record}"]

    def collapse(name: str) -> list[str]:
        gap = family[name]["biclique"]
        return [f"{name} collapses on bicliques", "yes" if gap > 20 else "no", f"a gap of {gap:.1f}"]

    leader = min(OF_2013, key=lambda name: family[name]["biclique"])
    findings = [
        collapse(alternating.stem),
        collapse("tabu"),
        [
            f"{OF_2013[0]} is the best 2013 method on bicliques",
            "yes" if leader == OF_2013[0] else "no",
            f"the best is {leader}",
        ],
        *(duel("hybrid", part) for part in ("tabu", "flip-float")),
        *(duel("paper-2row", rival) for rival in ("hybrid", "ils")),
    ]
    rows = (
        [name, *(f"{gap:.3f}" for gap in [*family[name].values(), overall[name], max(each[name].values())])]
        for name in each
    )
    publish(
        "rivals",
        "The literature's algorithms on Medium",
        "scripts/rivals.py",
        f"Gaps to the best known values, in percent: one run of at most {TIME} on each of the 25 instances, with default parameters.",
        table(["Algorithm", *FAMILIES, "Mean", "Max"], rows),
        table(["Published finding", "Reproduces", "Evidence"], findings, text_columns=3),
    )


if __name__ == "__main__":
    main()
