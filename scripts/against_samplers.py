#!/usr/bin/env python3
"""`best` beside four QUBO samplers on public files, one after another on one core (under two hours).

    scripts/against_samplers.py DATA BLOCKS FOLDER

DATA holds the files that public_qubos.py lists, and samplers.py says what to install. The folder keeps each file's runs, so
that a stopped comparison goes on with the next file.
"""

import pickle
import sys
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from statistics import mean
from time import perf_counter

from common import cmcs, cmcs_json, publish, table
from public_qubos import File, all_files
from samplers import SAMPLERS, Setting, spin_model

THEIR_SECONDS = [0.1, 1, 10]
OUR_SECONDS = [0.01, 0.1, 1, 10]
SEEDS = range(1, 6)
PILOT_SECONDS = 1


@dataclass
class Runs:
    """Those of one solver on one file, with one time limit."""

    gaps: list[float]
    seconds: list[float]

    @staticmethod
    def of(results: list[tuple[float, float]]) -> "Runs":
        return Runs([gap for gap, _ in results], [seconds for _, seconds in results])


# By time limit.
Results = dict[float, Runs]


def theirs(file: File, settings: list[Setting], lengths: list[float]) -> tuple[str, Results]:
    """The setting that did best in pilot runs, and its runs."""

    def run(setting: Setting, seconds: float, seed: int) -> tuple[float, float]:
        energy, taken = setting.run(seconds, seed)
        return file.gap(-energy if file.maximises else energy), taken

    best = min(settings, key=lambda setting: sum(run(setting, PILOT_SECONDS, seed)[0] for seed in (101, 102)))
    results: Results = {}
    for seconds in lengths:
        # Longer runs cannot do better than all reaching the best known value.
        solved = [runs for runs in results.values() if max(runs.gaps) <= 0]
        results[seconds] = solved[0] if solved else Runs.of([run(best, seconds, seed) for seed in SEEDS])
    return best.name, results


def ours(file: File, lengths: list[float]) -> Results:
    def run(seconds: float, seed: int) -> tuple[float, float]:
        found = cmcs_json("solve", *file.options, "--time", seconds, "--seed", seed, file.target)
        return file.gap(found["objective"]), found["seconds"]

    return {seconds: Runs.of([run(seconds, seed) for seed in SEEDS]) for seconds in lengths}


def packages() -> str:
    return ", ".join(f"{name} {version(name)}" for name in ("dwave-samplers", "openjij", "simulated-bifurcation"))


def loading(file: File) -> str:
    started = perf_counter()
    cmcs("solve", *file.options, "--steps", 0)
    return f"{perf_counter() - started:.2f}"


def time_to_best(results: Results) -> str:
    hits = [(sum(runs.seconds), sum(gap <= 0 for gap in runs.gaps)) for runs in results.values()]
    times = [seconds / count for seconds, count in hits if count]
    return f"{max(min(times), 0.001):.3f}" if times else "-"


@dataclass
class Comparison:
    """All solvers on one file."""

    own: Results
    loading: str
    # For each sampler.
    settings: tuple[str, ...]
    rivals: tuple[Results, ...]


def compare(file: File, folder: Path) -> Comparison:
    kept = folder / f"{file.name}.pickle"
    if not kept.exists():
        model = spin_model(file)
        settings, rivals = zip(
            *(theirs(file, sampler(model), THEIR_SECONDS) for sampler in SAMPLERS.values()), strict=True
        )
        kept.write_bytes(pickle.dumps(Comparison(ours(file, OUR_SECONDS), loading(file), settings, rivals)))
    comparison: Comparison = pickle.loads(kept.read_bytes())
    return comparison


def main(data: Path, blocks: Path, folder: Path) -> None:
    gaps: dict[float, list[list[str]]] = {seconds: [] for seconds in THEIR_SECONDS[1:]}
    times, settings, losses = [], [], []
    folder.mkdir(parents=True, exist_ok=True)
    for file in all_files(data, blocks, folder):
        found = compare(file, folder)
        for seconds, rows in gaps.items():
            figures = [mean(found.own[seconds / 10].gaps), *(mean(results[seconds].gaps) for results in found.rivals)]
            rows.append([file.name, *(f"{figure:.3f}" for figure in figures)])
            if figures[0] > min(figures[1:]) + 1e-9:
                losses.append(f"{file.name} at {seconds / 10} s")
            print(seconds, *rows[-1], flush=True)
        times.append([file.name, *map(time_to_best, [found.own, *found.rivals]), found.loading])
        settings.append([file.name, *found.settings])
    publish(
        "against-samplers",
        "Beside other QUBO solvers",
        "scripts/against_samplers.py",
        f"Mean gaps to the best known values, in percent, from {len(SEEDS)} runs on one core. The packages are {packages()}. "
        "Only the time of a search counts, not that of reading, building or simplifying a model.",
        *(
            f"## {seconds / 10:g} s against their {seconds} s\n\n{table(['File', 'best', *SAMPLERS], rows)}"
            for seconds, rows in reversed(gaps.items())
        ),
        f"`best` loses on {', '.join(losses)}." if losses else "`best` loses on no file, at either length.",
        "## Seconds to the best known value",
        "The time of all runs with one limit, over the number that reached the value, at the limit where that is least. "
        "A dash means that no run of up to 10 s did. With so few runs these are good to a factor of two or three. Our runs "
        "stop at the value, and theirs cannot. The last column is our whole command without a search.",
        table(["File", "best", *SAMPLERS, "Our loading"], times),
        "## Their settings",
        f"On each file, each sampler has the best of its settings in two pilot runs of {PILOT_SECONDS} s, which are not charged. The annealers "
        "try their own range of temperatures and four that start elsewhere, with one read or ten. Tabu tries two tenures. "
        "Bifurcation tries both modes, three time steps, and one agent or sixteen, on a sparse matrix where the file is sparse.",
        table(["File", *SAMPLERS], settings, text_columns=1 + len(SAMPLERS)),
    )


if __name__ == "__main__":
    if len(sys.argv) != 4:
        raise SystemExit(__doc__)
    main(*map(Path, sys.argv[1:]))
