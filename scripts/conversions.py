#!/usr/bin/env python3
"""Checks each command that an error gives for a format that cmcs does not read.

    pip install dimod h5py networkx openpyxl pandas pyarrow pyqplib scipy
    scripts/conversions.py

It saves one small problem in every such format, runs the command as it is printed, and solves what comes out.
"""

import itertools
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import dimod
import h5py
import networkx as nx
import numpy as np
import pandas as pd
import scipy

from common import CMCS

Q = np.array([[-3, -5, 6, 0, 0], [0, 2.5, -3, 4, 0], [0, 0, -4, 0, 3], [0, 0, 0, 1, -6], [0, 0, 0, 0, -2]])
PAIRS = [(i, j) for i, j in itertools.combinations(range(5), 2) if Q[i, j]]
BITS = [np.array(bits) for bits in itertools.product([0, 1], repeat=5)]
LEAST, GREATEST = (extreme(bits @ Q @ bits for bits in BITS) for extreme in (min, max))
CUT = max(sum(Q[i, j] for i, j in PAIRS if bits[i] != bits[j]) for bits in BITS)

Case = tuple[str, list[str], float]


def graphs(folder: Path) -> Iterator[Case]:
    graph = nx.Graph((f"vertex {i}", f"vertex {j}", {"weight": float(Q[i, j])}) for i, j in PAIRS)
    writers = {"gml": nx.write_gml, "graphml": nx.write_graphml, "gexf": nx.write_gexf, "net": nx.write_pajek}
    for extension, write in writers.items():
        write(graph, folder / f"graph.{extension}")
    (folder / "graph.json").write_text(json.dumps(nx.node_link_data(graph, edges="links")))
    yield from ((f"graph.{extension}", ["--problem", "max-cut"], CUT) for extension in [*writers, "json"])
    nx.write_adjlist(nx.cycle_graph(5), folder / "cycle.adjlist")
    yield "cycle.adjlist", ["--problem", "max-cut"], 4


def matrices(folder: Path) -> Iterator[Case]:
    scipy.io.savemat(folder / "dense.mat", {"Q": Q})
    scipy.io.savemat(folder / "sparse.mat", {"Q": scipy.sparse.csc_matrix(Q)})
    with h5py.File(folder / "q.h5", "w") as file:
        file["Q"] = Q
    table = pd.DataFrame(Q, index=list("abcde"), columns=list("abcde"))
    table.to_excel(folder / "q.xlsx")
    table.to_parquet(folder / "q.parquet")
    return ((name, ["--problem", "qubo"], LEAST) for name in ["dense.mat", "sparse.mat", "q.h5", "q.xlsx", "q.parquet"])


def models(folder: Path) -> Iterator[Case]:
    (folder / "q.bqm").write_bytes(dimod.BQM(Q, "BINARY").to_file().read())
    linear = " ".join(f"{Q[i, i]:+} x{i}" for i in range(5))
    products = " ".join(f"{2 * Q[i, j]:+} x{i} * x{j}" for i, j in PAIRS)
    lp = f"Minimize\n obj: {linear} + [ {products} ] / 2 + 4\nSubject To\nBinary\n x0 x1 x2 x3 x4\nEnd\n"
    (folder / "q.lp").write_text(lp)
    terms = [f"{j + 1} {i + 1} {2 * Q[i, j]}" for i, j in PAIRS]
    costs = [f"{i + 1} {Q[i, i]}" for i in range(5)]
    # After the constant: infinity, then the starting values, the duals and the names, which it has none of.
    lines = ["q", "QBN", "maximize", 5, len(terms), *terms, 0.0, 5, *costs, 4.0, 1e30, 0.0, 0, 0.0, 0, 0, 0]
    (folder / "q.qplib").write_text("".join(f"{line}\n" for line in lines))
    yield from [("q.bqm", [], LEAST), ("q.lp", [], LEAST + 4), ("q.qplib", [], GREATEST + 4)]


def check(folder: Path, name: str, options: list[str], optimum: float) -> bool:
    refusal = subprocess.run([CMCS, "solve", name], cwd=folder, capture_output=True, text=True, check=False).stderr
    command = refusal.partition("convert it with: ")[2].replace("FILE", name).replace("VARIABLE", "Q")
    subprocess.run(command.replace("python3", sys.executable, 1), cwd=folder, shell=True, check=True)
    solve = [str(CMCS), "solve", "converted.txt", *options, "--time", "20ms", "--json"]
    done = subprocess.run(solve, cwd=folder, capture_output=True, text=True, check=True)
    (folder / "converted.txt").unlink()
    found = json.loads(done.stdout)["objective"]
    print(f"{refusal.splitlines()[0]}: {found}, and {optimum} by brute force")
    return bool(found == optimum) and "warning" not in done.stderr


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        results = [check(folder, *case) for save in (graphs, matrices, models) for case in save(folder)]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
