#!/usr/bin/env python3
"""What each part of the tuner is worth: the same tunings, by copies of the program that differ in a few constants.

scripts/tuner_variants.py search FOLDER     # the search on one rung, and its starts (two hours)
scripts/tuner_variants.py ladder FOLDER     # the rungs and their shares of the budget (two hours, on an idle machine)

The folder keeps the programs and the tunings, so a new line in a table below costs only its own tunings.
"""

import itertools
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import mean, median

from common import cmcs_json, mean_and_error, mean_gaps_at_2ms, publish, summary_at_2ms, table, tune_at_2ms, tune_once
from variants import build

SEARCH_RUNS, SEARCH_SEEDS = 5000, range(1, 21)
ONE_NICHE, NO_SCREENING, NO_NOVELTY = "NICHES=1.0", "PROPOSALS=1", "NOVELTY=0.0 SIBLING_DISTANCE=0.0"
NO_LOCAL_SEARCHES, EVEN_INSTANCES = "LOCAL_SEARCHES=0.0", "EVEN_PART=100.0"
SEARCHES = {
    "As it is": "",
    "One niche": ONE_NICHE,
    "Every child is run, unscreened": NO_SCREENING,
    "No bonus for new behaviour": NO_NOVELTY,
    "No start in the form of a local search": NO_LOCAL_SEARCHES,
    "Instances are drawn evenly": EVEN_INSTANCES,
    "None of those five": " ".join([ONE_NICHE, NO_SCREENING, NO_NOVELTY, NO_LOCAL_SEARCHES, EVEN_INSTANCES]),
    "No charge for an arc": "ARC_PENALTY=0.0",
}

LONG_RUNS, LONG_SEEDS = 100_000, range(1, 11)
ONE_START = "MOST_STARTS=1"

LADDER_BUDGET, LADDER_SEEDS = "2m", range(1, 13)
# This keeps the third rung when its share is smaller.
THREE_RUNGS = "RUNS_FOR_GROWTH=5.0"
# The constants, and further options.
LADDERS = {
    "One rung": ("", "--run-time 2ms"),
    "Two rungs, 1 : 4": ("", "--for-time 12ms"),
    "Two rungs, 1 : 20": ("FIRST_WEIGHT=0.05", "--for-time 12ms"),
    "Two rungs, 3 : 1": ("FIRST_WEIGHT=3.0", "--for-time 12ms"),
    "Three rungs, 1 : 4 : 4 (as it is)": ("", ""),
    "Three rungs, 1 : 4 : 4, ranked by the top alone": ("MOST_RATIO=1.0", ""),
    "Three rungs, 1 : 4 : 16": ("TOP_WEIGHT=4.0", ""),
    "Three rungs, 4 : 4 : 4, and the first is trusted fully": (f"{THREE_RUNGS} FIRST_WEIGHT=1.0 CARRIED=1.0", ""),
}


def arcs(winner: Path) -> int:
    rows = winner.read_text().partition("M_succ:")[2].splitlines()
    return sum(row.count(",") + 1 for row in rows if "{" in row)


def tunings(folder: Path, changes: str, schema: str, runs: int, seeds: range) -> list[Path]:
    program = build(folder, changes)
    with ThreadPoolExecutor(2) as pool:
        return list(
            pool.map(partial(tune_at_2ms, program.with_suffix(".search"), schema, runs, program=program), seeds)
        )


def search(folder: Path) -> None:
    (reference,) = summary_at_2ms(["paper-2row"], "validation", 100, 1000)

    def row(name: str, changes: str) -> list[object]:
        winners = tunings(folder, changes, "cmcs-2row", SEARCH_RUNS, SEARCH_SEEDS)
        results = summary_at_2ms(winners, "validation", 20, 1000)
        gaps = [result["mean_gap"] for result in results]
        slow = sum(result["mean_steps"] < reference["mean_steps"] / 3 for result in results)
        return [name, mean_and_error(gaps), f"{max(gaps):.3f}", slow, f"{mean(map(arcs, winners)):.1f}"]

    publish(
        "search",
        "What each part of the search is worth",
        "scripts/tuner_variants.py search",
        f"Each variant tunes `cmcs-2row` with {len(SEARCH_SEEDS)} seeds and `--budget {SEARCH_RUNS}runs --run-time 2ms --clock work`. "
        f"Each winner then makes 20 runs on each validation instance, where `paper-2row` has a gap of {reference['mean_gap']:.3f}%. "
        "A slow winner makes less than a third of its steps in a run.",
        table(
            ["Variant", "Mean gap ± standard error", "Worst", "Slow winners", "Arcs"],
            [row(*variant) for variant in SEARCHES.items()],
        ),
        *starts(folder),
    )


def starts(folder: Path) -> list[str]:
    def comparison(variants: dict[str, str], schema: str, runs: int, seeds: range) -> list[str]:
        winners = [path for changes in variants.values() for path in tunings(folder, changes, schema, runs, seeds)]
        gaps = [mean_gaps_at_2ms(winners, suite, 50, 1000) for suite in ("training", "validation")]

        def row(position: int, name: str) -> list[str]:
            own = (each[position * len(seeds) :][: len(seeds)] for each in gaps)
            return [name, *(cell for each in own for cell in (mean_and_error(each), f"{max(each):.3f}"))]

        return [
            f"`{schema}` with {runs:,} runs and {len(seeds)} seeds:",
            table(["Variant", "Training", "Worst", "Validation", "Worst"], map(row, itertools.count(), variants)),
        ]

    return [
        "## Several starts",
        "Here each winner makes 50 fresh runs on each training and each validation instance. "
        "Gaps are in percent: the mean over seeds with its standard error, and the worst seed's.",
        *comparison({"As it is": "", "One start": ONE_START}, "cmcs-2row", LONG_RUNS, LONG_SEEDS),
        "## First candidates in the form of a local search",
        "A random deterministic chain seldom has that form.",
        *comparison({"As it is": "", "None": NO_LOCAL_SEARCHES}, "cmcs-1row", SEARCH_RUNS, SEARCH_SEEDS),
    ]


def ladder(folder: Path) -> None:
    def row(name: str, changes: str, options: str) -> list[object]:
        program = build(folder, changes)

        def tune(seed: int) -> Path:
            out = program.with_suffix(".ladder") / f"{options.replace(' ', '').strip('-')}seed{seed}"
            return tune_once(
                out, "--budget", LADDER_BUDGET, "--threads", 1, "--seed", seed, *options.split(), program=program
            )

        with ThreadPoolExecutor(2) as pool:
            winners = list(pool.map(tune, LADDER_SEEDS))
        rungs = json.loads(winners[0].with_name("summary.json").read_text())["rungs"]
        gaps = medium_gaps(winners, 4)
        lengths = ", ".join(f"{1000 * rung['run_time']:g}" for rung in rungs)
        small = mean_gaps_at_2ms(winners, "validation", 20, 1000)
        on_medium = [mean_and_error(gaps), f"{median(gaps):.3f}", f"{max(gaps):.3f}"]
        return [name, lengths, *on_medium, mean_and_error(small), f"{max(small):.3f}"]

    rows = [row(name, *variant) for name, variant in LADDERS.items()]
    publish(
        "ladder",
        "How the budget is best divided among the rungs",
        "scripts/tuner_variants.py ladder",
        f"Each variant tunes `cmcs-2row` with {len(LADDER_SEEDS)} seeds and `--budget {LADDER_BUDGET} --threads 1`. The first rung is on `training`, and the others on `medium-training`. "
        f"Each winner then makes 4 runs of 0.1 s on each instance of `medium-validation`, where `paper-2row` has a gap of {medium_gaps(['paper-2row'], 20)[0]:.3f}%. "
        "The last two columns are for 20 runs of 2 ms by the work clock on each instance of `validation` (200×500), "
        f"where `paper-vns` has {mean_gaps_at_2ms(['paper-vns'], 'validation', 100, 1000)[0]:.3f}%.",
        table(
            [
                "Shares of the search, lowest rung first",
                "Run lengths (ms)",
                "Mean gap ± standard error",
                "Median",
                "Worst",
                "Mean gap at 200×500",
                "Worst there",
            ],
            rows,
            2,
        ),
    )


def medium_gaps(configs: list[Path] | list[str], runs: int) -> list[float]:
    report = cmcs_json("evaluate", *configs, "--suite", "medium-validation", "--time", "0.1s", "--runs", runs)
    return [row["mean_gap"] for row in report["summary"]]


if __name__ == "__main__":
    experiments = {"search": search, "ladder": ladder}
    if len(sys.argv) != 3 or sys.argv[1] not in experiments:
        raise SystemExit(__doc__)
    experiments[sys.argv[1]](Path(sys.argv[2]).resolve())
