#!/usr/bin/env python3
"""Our tuner beside irace and random search, which get three times its runs (15 minutes). It needs R and irace 3.5."""

import json
import random
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean, stdev

from common import CMCS, ROOT, cmcs, evaluate_at_2ms, publish, run, table
from suites import rows_of, write_instance

RUNS, SEEDS = 15_000, range(1, 6)
COMPONENTS = ["OptX", "OptY", "FlpX", "FlpY", "Repair", "MutX4", "MutY4", "MutX16", "MutY16"]


def mean_gaps(configs: list[Path], suite: str, runs: int, seed: int) -> list[float]:
    report = evaluate_at_2ms(configs, suite, runs, seed, "work")
    return [row["mean_gap"] for row in report["summary"]]


def ours(folder: Path, seed: int, runs: int) -> Path:
    out = folder / f"ours-{runs}-{seed}"
    cmcs(
        "tune",
        "--budget",
        f"{runs}runs",
        "--run-time",
        "2ms",
        "--clock",
        "work",
        "--seed",
        seed,
        "--name",
        out.name,
        "--out",
        out,
    )
    return out / "best.yaml"


def irace(folder: Path, seed: int) -> Path:
    winner = folder / f"irace-{seed}.yaml"
    run("Rscript", ROOT / "scripts/irace.R", CMCS, folder / "instances.csv", RUNS, seed, winner, cwd=folder)
    return winner


def draw(path: Path, generator: random.Random) -> Path:
    def row(source: str, key: str) -> dict[str, float]:
        is_futile = source.startswith("Opt") or (source.startswith("Flp") and key == "M_fail")
        first, second = generator.choices([name for name in COMPONENTS if name != source or not is_futile], k=2)
        weight = generator.randrange(101)
        return {first: 100} if first == second else {first: weight, second: 100 - weight}

    matrices = {key: {source: row(source, key) for source in COMPONENTS} for key in ("M_succ", "M_fail")}
    path.write_text(json.dumps({"components": generator.sample(COMPONENTS, len(COMPONENTS)), **matrices}))
    return path


def random_search(folder: Path, seed: int) -> Path:
    """Four fifths of the runs screen candidates on each instance once. The rest go to the best ten."""
    generator, instances = random.Random(seed), len(rows_of("training"))
    drawn = [draw(folder / f"random-{seed}-{number}.yaml", generator) for number in range(RUNS * 4 // 5 // instances)]
    leaders = [path for _, path in sorted(zip(mean_gaps(drawn, "training", 1, seed), drawn, strict=True))[:10]]
    return min(zip(mean_gaps(leaders, "training", RUNS // 50 // instances, 100 + seed), leaders, strict=True))[1]


def main() -> None:
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(2) as pool:
        folder = Path(name)
        lines = [f"{write_instance(folder, row)},{row['best_known']}\n" for row in rows_of("training").values()]
        (folder / "instances.csv").write_text("path,best_known\n" + "".join(lines))
        raced = pool.map(lambda seed: irace(folder, seed), SEEDS)
        winners = {
            ("cmcs tune", RUNS // 3): [ours(folder, seed, RUNS // 3) for seed in SEEDS],
            ("cmcs tune", RUNS): [ours(folder, seed, RUNS) for seed in SEEDS],
            ("Random search", RUNS): [random_search(folder, seed) for seed in SEEDS],
            ("irace", RUNS): list(raced),
        }
        gaps = {tuner: mean_gaps(paths, "validation", 25, 1000) for tuner, paths in winners.items()}
    rows = (
        [
            tuner,
            f"{runs:,}",
            *(f"{gap:.3f}" for gap in each),
            f"{mean(each):.3f} ± {stdev(each) / len(each) ** 0.5:.3f}",
        ]
        for (tuner, runs), each in gaps.items()
    )
    publish(
        "against-irace",
        "Beside irace and random search",
        "scripts/against_irace.py",
        "All three search CMCS[2-row] over the paper's nine components, on the 40 training instances, with runs of 2 ms of the work clock. "
        "Each winner then makes 25 runs on each validation instance. Gaps are in percent. Our runs include the final and the assessment.",
        table(["Tuner", "Runs", *(f"Seed {seed}" for seed in SEEDS), "Mean ± standard error"], rows),
        "irace 3.5 has 55 parameters: the first component, and for each of the 18 rows two targets and the weight of the first, to two digits. "
        "Prohibited transitions are left out of the domains, so every configuration is valid, and equal targets make a deterministic row. "
        "It races with the t-test, which suits a mean gap, and otherwise has its defaults. "
        "Random search draws uniformly from the same space, screens each candidate on every instance, and spends a fifth of its runs on the best ten.",
    )


if __name__ == "__main__":
    main()
