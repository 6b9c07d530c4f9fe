#!/usr/bin/env python3
"""What a call from Python costs (five minutes). It needs the package, with dimod, and an idle machine."""

import os
import signal
import statistics
import tempfile
import threading
import time
import timeit
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from typing import Any

import dimod
import numpy as np

import cmcs
from common import publish, table

REPEATS, TRIALS, SIDE = 5, 21, 5000
RANDOM = np.random.default_rng(1)


def seconds(call: Callable[[], object], number: int = 1) -> list[float]:
    return [total / number for total in timeit.repeat(call, number=number, repeat=REPEATS)]


def overhead() -> str:
    matrix = RANDOM.integers(-100, 101, (10, 10))
    model, bqm = cmcs.Model(matrix), dimod.BQM(matrix, "BINARY")
    calls = {
        "`solve(Q, steps=1)`": lambda: cmcs.solve(matrix, steps=1),
        '`solve(Q, "qubo", steps=1)`': lambda: cmcs.solve(matrix, "qubo", steps=1),
        '`solve(Q, config="paper-2row", steps=1)`': lambda: cmcs.solve(matrix, config="paper-2row", steps=1),
        "`solve(model, steps=1)`": lambda: cmcs.solve(model, steps=1),
        "`Sampler().sample(bqm, num_sweeps=1)`": lambda: cmcs.Sampler().sample(bqm, num_sweeps=1),
    }
    rows = ([name, f"{1e3 * statistics.median(seconds(call, 500)):.2f}"] for name, call in calls.items())
    return table(["Call on a 10×10 array", "Milliseconds"], rows)


def handing_over() -> str:
    whole, floats = RANDOM.integers(-100, 101, (SIDE, SIDE)), RANDOM.normal(size=(SIDE, SIDE))
    arrays = {
        "`int8`": whole.astype(np.int8),
        "`int64`": whole,
        "`float64`, two decimals": whole / 100,
        "`float32`, all digits": floats.astype(np.float32),
        "`float64`, all digits": floats,
        "`float64`, all digits, Fortran order": np.asfortranarray(floats),
    }

    def cell(array: Any, problem: str) -> str:
        if problem == "max-cut":
            upper = np.triu(array, 1)
            array = np.asarray(upper + upper.T, order="F" if array.flags.f_contiguous else "C")
        taken = seconds(lambda: cmcs.Model(array, problem))
        solved = statistics.median(seconds(lambda: cmcs.solve(array, problem, time="1ms")))
        return f"{statistics.median(taken):.2f} ({max(taken):.2f}); {solved:.2f}"

    problems = ["bbqp", "qubo", "max-cut"]
    rows = ([name, *(cell(array, problem) for problem in problems)] for name, array in arrays.items())
    return table([f"{SIDE}×{SIDE} array", *problems], rows)


def search(seed: int) -> cmcs.Answer:
    return cmcs.solve(np.random.default_rng(seed).integers(-100, 101, (200, 500)), steps=300_000)


def two_threads() -> str:
    def timed(mapper: Callable[..., Any]) -> float:
        return timeit.timeit(lambda: list(mapper(search, [1, 2])), number=1)

    with ProcessPoolExecutor(2) as processes, ThreadPoolExecutor(2) as threads:
        timed(processes.map)
        trials = [(timed(map), timed(threads.map), timed(processes.map)) for _ in range(TRIALS)]
    of_threads, of_processes = (sorted(trial[0] / trial[way] for trial in trials) for way in (1, 2))
    return (
        f"Two Python threads make two searches of 300,000 steps at 200×500 **{statistics.median(of_threads):.2f}×** as fast as one does "
        f"({of_threads[0]:.2f} to {of_threads[-1]:.2f} in {TRIALS} trials). Two processes reach {statistics.median(of_processes):.2f}×."
    )


def stuck(*_: object) -> None:
    time.sleep(60)


def interruptions(folder: str) -> str:
    # A shell's background job starts with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    matrix, bqm = RANDOM.normal(size=(SIDE, SIDE)), dimod.generators.ran_r(1, 1000)
    own = cmcs.Problem(lambda _: [0], lambda *_: 1, {"climb": stuck}, [stuck])
    quiet: dict[str, Any] = {"progress": False}
    calls: dict[str, Callable[[], object]] = {
        f"`solve`, {SIDE}×{SIDE} floats": lambda: cmcs.solve(matrix, time=60),
        "`solve`, the same as a QUBO": lambda: cmcs.solve(matrix, "qubo", time=60),
        "`tune`": lambda: cmcs.tune(budget=600, out=tempfile.mkdtemp(dir=folder), **quiet),
        "`evaluate` on the Large suite": lambda: cmcs.evaluate("best", suite="large", **quiet),
        "`Sampler`": lambda: cmcs.Sampler().sample(bqm, time_limit=60),
        "`solve`, in a Python component that sleeps": lambda: cmcs.solve(0, own, time=60, threads=2),
        "`tune`, likewise": lambda: cmcs.tune(range(5), own, budget=600, out=tempfile.mkdtemp(dir=folder), **quiet),
    }

    def delay(call: Callable[[], object], after: float) -> float:
        began = time.perf_counter()
        threading.Timer(after, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            call()
        except KeyboardInterrupt:
            return time.perf_counter() - began - after
        raise SystemExit("the work ended by itself")

    rows = ([name, f"{max(delay(call, after) for after in (0.1, 1, 5)):.2f}"] for name, call in calls.items())
    return table(["Work", "Seconds to `KeyboardInterrupt`"], rows)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        publish(
            "python-calls",
            "What a call from Python costs",
            "scripts/python_calls.py",
            f"Figures are medians of {REPEATS}.",
            overhead(),
            "Handing an array over is `Model(array, problem)`, which checks, copies and simplifies it. Each cell has its seconds, "
            'the slowest of them in brackets, and then those of a whole `solve(array, problem, time="1ms")`. '
            "The slowest wait for the system to supply new memory. "
            "Floats that are no short decimals are searched as 64-bit integers, so they take the most memory and time.",
            handing_over(),
            two_threads(),
            "The longest wait after Ctrl-C at 0.1, 1 and 5 s into the work:",
            interruptions(folder),
        )


if __name__ == "__main__":
    main()
