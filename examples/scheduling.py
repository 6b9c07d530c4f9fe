"""Designs an algorithm that orders jobs on one machine, for the least total weighted tardiness.

python examples/scheduling.py 2m
"""

import dataclasses
import random
import sys

import cmcs


@dataclasses.dataclass
class Jobs:
    """An instance. A solution is a list of the jobs' numbers, in the order in which they run."""

    lengths: list[int]
    weights: list[int]
    due: list[int]

    def shuffled(self, rng: random.Random) -> list[int]:
        return rng.sample(range(len(self.due)), len(self.due))

    def tardiness(self, order: list[int], now: int = 0) -> int:
        total = 0
        for job in order:
            now += self.lengths[job]
            total += self.weights[job] * max(0, now - self.due[job])
        return total

    def swap_neighbours(self, order: list[int]) -> None:
        """One pass that swaps each two neighbours if that gains."""
        now = 0
        for at in range(len(order) - 1):
            pair = order[at : at + 2]
            order[at : at + 2] = min(pair, pair[::-1], key=lambda two: self.tardiness(two, now))
            now += self.lengths[order[at]]

    def try_moves(self, order: list[int], rng: random.Random, tries: int = 10, move: str = "insert") -> None:
        """Moves a job elsewhere, or swaps two, if that is no worse."""
        for _ in range(tries):
            first, last = sorted(rng.sample(range(len(order)), 2))
            old, now = order[first : last + 1], sum(self.lengths[job] for job in order[:first])
            inserted = rng.choice([old[1:] + old[:1], old[-1:] + old[:-1]])
            new = inserted if move == "insert" else [old[-1], *old[1:-1], old[0]]
            if self.tardiness(new, now) <= self.tardiness(old, now):
                order[first : last + 1] = new

    def scramble(self, order: list[int], rng: random.Random, size: int = 5) -> None:
        """Shuffles some consecutive jobs."""
        at = rng.randrange(len(order) - size + 1)
        order[at : at + size] = rng.sample(order[at : at + size], size)


def random_jobs(seed: int, count: int = 60) -> Jobs:
    rng = random.Random(seed)
    lengths, weights = ([rng.randint(1, most) for _ in range(count)] for most in (100, 10))
    return Jobs(lengths, weights, [round(sum(lengths) * rng.uniform(0.1, 0.7)) for _ in lengths])


problem = cmcs.Problem(
    start=Jobs.shuffled,
    objective=Jobs.tardiness,
    climbers=[
        Jobs.swap_neighbours,
        cmcs.Component(Jobs.try_moves, parameters={"tries": (1, 100), "move": ["insert", "swap"]}),
    ],
    mutations=[cmcs.Component(Jobs.scramble, parameters={"size": (2, 20)})],
)

if __name__ == "__main__":
    budget = sys.argv[1] if len(sys.argv) > 1 else "2m"
    tuned = cmcs.tune([random_jobs(seed) for seed in range(25)], problem, budget=budget, run_time="30ms")
    print(tuned, cmcs.solve(random_jobs(100), problem, config=tuned.best, time="1s"), sep="\n\n")
