#!/usr/bin/env python3
"""`best` with a tenth of the time of four QUBO samplers, on an instance of each family that cmcs generates.

It takes half an hour, on an idle machine. samplers.py says what to install.
"""

import tempfile
from pathlib import Path
from statistics import mean

from against_samplers import PILOT_SECONDS, SEEDS, ours, packages, theirs
from common import cmcs_json, generate_qubo, publish, table
from public_qubos import File
from samplers import SAMPLERS, spin_model

FAMILIES = (
    "random-graph spin-glass planar torus gaussian-torus geometric chimera beasley independent-set colouring labelling"
)
VARIABLES, INSTANCE_SEED, THEIR_SECONDS, REFERENCE_SECONDS = 2000, 9001, 1, 20


def gaps(family: str, folder: Path) -> list[float]:
    """Ours, and then each sampler's."""
    path, options = generate_qubo(folder, family, VARIABLES, None, INSTANCE_SEED)
    best = cmcs_json("solve", path, *options, "--time", REFERENCE_SECONDS, "--threads", 2)["objective"]
    with path.open() as lines:
        maximises = options[1] == "max-cut" or any(line.startswith("c sense: maximize") for line in lines)
    file = File(path, best, options[1], maximises)
    model = spin_model(file)
    rivals = (theirs(file, sampler(model), [THEIR_SECONDS])[1] for sampler in SAMPLERS.values())
    return [mean(runs.gaps) for results in (ours(file, [THEIR_SECONDS / 10]), *rivals) for runs in results.values()]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = {family: gaps(family, Path(folder)) for family in FAMILIES.split()}
    losses = [family for family, (own, *others) in rows.items() if own > min(others) + 1e-9]
    publish(
        "generated-qubos",
        "Beside other QUBO solvers, on generated instances",
        "scripts/generated_qubos.py",
        f"`best` has {THEIR_SECONDS / 10:g} s on one core, and each sampler {THEIR_SECONDS} s. The figures are mean gaps in percent, "
        f"from {len(SEEDS)} runs, to what `best` finds in {REFERENCE_SECONDS} s on two threads. Each instance has about {VARIABLES:,} "
        "variables. `best` was tuned on other instances of these families; [public files](against-samplers.md) test it further. "
        f"Each sampler has the best of [its settings](against-samplers.md#their-settings) in pilot runs of {PILOT_SECONDS} s, "
        f"which are not charged. The packages are {packages()}.",
        table(
            ["Family", "best", *SAMPLERS], ([family, *(f"{gap:.3f}" for gap in row)] for family, row in rows.items())
        ),
        f"`best` loses on {', '.join(losses) or 'none'}.",
    )


if __name__ == "__main__":
    main()
