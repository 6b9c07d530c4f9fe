"""Public max-cut, QUBO and Ising files, with readers that share nothing with cmcs.

It needs NumPy. The files are not in this repository. Gset is by Helmberg and Rendl, K2000 by Inagaki and others, mannino by Mannino, bqp1000
by Beasley, a51 from qbsolv, the two .qs files from ZIB's QOBLIB, and droplet from tnac4o. The values are the best known.

Copies are in these GitHub repositories: 0816keisuke/max-cut-problem-benchmark (Gset), hariby/SA-complete-graph (WK2000_1, which
is read here as a matrix that numpy.save wrote), CharJon/ScientificMaxcutSolver (mannino), dwavesystems/qbsolv (bqp1000 and a51),
ZIB-AOPT/QOBLIB and marekrams/tnac4o.
"""

import gzip
import lzma
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy

GSET = {
    "G1": 11624,
    "G11": 564,
    "G13": 582,
    "G14": 3064,
    "G22": 13359,
    "G32": 1410,
    "G35": 7687,
    "G48": 6000,
    "G55": 10299,
    "G63": 27047,
    "G70": 9595,
    "G81": 14060,
}


@dataclass
class File:
    path: Path
    best: float
    problem: str = "max-cut"
    maximises: bool = True

    @property
    def name(self) -> str:
        return self.path.name.split(".")[0]

    @property
    def options(self) -> list[object]:
        return [self.path, "--problem", self.problem, "--maximize" if self.maximises else "--minimize"]

    @property
    def target(self) -> str:
        return f"--target={self.best}"

    def gap(self, objective: float) -> float:
        """In percent. The Ising value is published to five digits."""
        gap = 100 * (self.best - objective) / abs(self.best) * (1 if self.maximises else -1)
        return 0 if abs(gap) < 1e-5 else gap

    def terms(self) -> tuple[Any, Any, Any]:
        """The two variables and the weight of each edge or term. Each counts once."""
        if ".npy" in self.path.suffixes:
            with gzip.open(self.path) if self.path.suffix == ".gz" else self.path.open("rb") as file:
                matrix = numpy.load(file).astype(float)
            matrix = numpy.triu(matrix) + (numpy.triu(matrix, 1) if self.problem == "qubo" else 0)
            first, second = matrix.nonzero()
            return first, second, matrix[first, second]
        text = lzma.decompress(self.path.read_bytes()).decode() if self.path.suffix == ".xz" else self.path.read_text()
        lines = (line.split() for line in text.splitlines() if not line.startswith(("c", "p", "#")))
        first, second, weights = numpy.array([line for line in lines if len(line) == 3], dtype=float).T
        first, second = numpy.unique([first, second], return_inverse=True)[1].reshape(2, -1)
        return first, second, weights * (1 + (first != second) if ".qs" in self.path.suffixes else 1)


def gset(folder: Path, *names: str) -> list[File]:
    return [File(folder / f"{name}.txt", GSET[name]) for name in names]


def k2000(folder: Path) -> File:
    return File(folder / "K2000.npy.gz", 33337)


def p3000(folder: Path) -> File:
    """The first of Palubeckis's (2004) dense QUBOs, written into this folder from his generator and seed."""
    state, matrix = 31000, numpy.zeros((3000, 3000), dtype=numpy.int8)

    def fraction() -> float:
        nonlocal state
        state = state * 16807 % (2**31 - 1)
        return state / 2**31

    for row, column in zip(*numpy.triu_indices(3000), strict=True):
        if row == column or fraction() <= 0.5:
            matrix[row, column] = matrix[column, row] = int(201 * fraction()) - 100
    numpy.save(folder / "p3000.npy", matrix)
    return File(folder / "p3000.npy", 3931583, "qubo")


def all_files(folder: Path, blocks: Path, scratch: Path) -> list[File]:
    """`blocks` is a QUBO of a hundred independent parts, whose optimum comes from enumerating each."""
    return [
        *gset(folder, "G1", "G14", "G22", "G35", "G55", "G63", "G70"),
        k2000(folder),
        File(folder / "mannino_k487b.mc", 3655475),
        File(folder / "bqp1000_1.qubo", 371438, "qubo"),
        p3000(scratch),
        File(folder / "a51.qubo", -3108, "qubo", maximises=False),
        File(folder / "keller4.qs.xz", -11, "qubo", maximises=False),
        File(folder / "R_500_005_1.qs.xz", -91, "qubo", maximises=False),
        File(blocks, -439, "qubo", maximises=False),
        File(folder / "droplet512_002.txt", -833.84, "ising", maximises=False),
    ]
