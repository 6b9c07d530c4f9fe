"""Runs a problem's code on one instance, at the engine's request. `problem.rs` is the other half."""

import dataclasses
import math
import numbers
import random
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _plain
from ._component import name_of
from ._problem import Problem
from ._sharing import Sharing
from ._wording import shown, with_help

_SCALARS = (bool, int, float, np.generic)
_SEEDS_FOR_A_FINGERPRINT = (1, 2, 3)


@dataclasses.dataclass(slots=True)
class Run:
    solution: Any
    rng: Any


class Binding:
    def __init__(self, problem: Problem, instance: object) -> None:
        self._problem, self._instance = problem, instance
        self._components = (*problem.climbers, *problem.mutations)
        self.declarations, self.maximize = problem._declarations(), problem.maximize
        self.sharing = Sharing(instance)
        self._features: list[tuple[str, float]] | None = None

    def fingerprint(self, position: int) -> int:
        """What resumed work knows the instance by: its data, or else its position and the values of some starts."""
        # What the start and the objective keep in the instance is then there, whether it is new or has been used.
        self.start(0)
        digest = _plain.digest([self.maximize, self._instance])
        if digest is None:
            first, again = ([self.start(seed)[1] for seed in _SEEDS_FOR_A_FINGERPRINT] for _ in range(2))
            digest = _plain.digest([self.maximize, position, first if first == again else None])
        return digest or 0

    def start(self, seed: int) -> tuple[Run, float]:
        problem, rng = self._problem, self._problem._rng(seed)
        if problem._draws_globally():
            # Neither repeats the numbers of `rng`.
            random.seed(seed + 1)
            np.random.seed(divmod(seed, 2**32))
        solution = problem.start(self._instance, rng=rng) if problem._start_takes_rng else problem.start(self._instance)
        if solution is None:
            raise TypeError(with_help(f"`{name_of(problem.start)}` returned None", "return the first solution"))
        # It may be a part of the instance, which the components must not change.
        run = Run(self._copy(solution), rng)
        return run, self._value(run, "start")

    def apply(self, run: Run, position: int, values: tuple[float, ...], best: object) -> float:
        component = self._components[position]
        keywords = component._keywords(values) if values else {}
        if component._takes_rng:
            keywords["rng"] = run.rng
        if component._takes_best:
            keywords["best"] = self._copy(run.solution if best is None else best)
        result = component.function(self._instance, run.solution, **keywords)
        if result is not None:
            if isinstance(result, _SCALARS) and not isinstance(run.solution, _SCALARS):
                cure = (
                    "return the new solution, or nothing if it changes in place; the objective tells whether it gained"
                )
                raise TypeError(with_help(f"the component `{component.name}` returned {shown(result)}", cure))
            run.solution = self._copy(result) if self.sharing.is_of_instance(result) else result
        return self._value(run, component.name)

    def save(self, run: Run) -> object:
        return self._copy(run.solution)

    def restore(self, run: Run, solution: object) -> float:
        run.solution = self._copy(solution)
        return self._value(run, "copy")

    def objective(self, solution: object) -> float:
        return _checked(self._problem.objective(self._instance, solution), self._problem.objective, "copy")

    def distance(self, first: object, second: object) -> float | None:
        distance = self._problem._distance
        return None if distance is None else _checked(distance(self._instance, first, second), distance, "copy")

    def features(self) -> list[tuple[str, float]]:
        function = self._problem._features
        if self._features is None:
            self._features = [] if function is None else _checked_features(function(self._instance), function)
        return self._features

    def to_json(self, solution: object) -> str:
        return _plain.to_json(solution, None if solution is self._instance else self._instance)

    def _copy(self, solution: object) -> Any:
        return (self._problem._copy or self.sharing.copy)(solution)

    def _value(self, run: Run, after: str) -> float:
        return _checked(self._problem._value(self._instance, run.solution), self._problem._value, after)


def _checked(value: Any, function: object, after: str) -> float:
    is_number = isinstance(value, (float, int)) or hasattr(value, "__float__") and getattr(value, "ndim", 0) == 0
    if is_number and math.isfinite(value) and (abs(value) <= 2**53 or not isinstance(value, numbers.Integral)):
        return float(value)
    cause = f"`{name_of(function)}` returned {shown(value)} after `{after}`"
    if not is_number:
        raise TypeError(with_help(cause, "return a number"))
    if isinstance(value, numbers.Integral):
        raise ValueError(with_help(cause, "whole numbers are exact up to 2^53, so return a smaller one or a float"))
    raise ValueError(with_help(cause, "return a finite number, with a penalty if the solution is not feasible"))


def _checked_features(found: object, function: object) -> list[tuple[str, float]]:
    if not isinstance(found, Mapping):
        cause = f"`{name_of(function)}` returned {shown(found)}"
        raise TypeError(with_help(cause, 'return a dictionary, such as {"size": 40}'))
    for name, value in found.items():
        if not isinstance(name, str) or not re.fullmatch(r"[^\W\d_][\w-]*", name) or name.lower() == "and":
            cause = f"`{name_of(function)}` named a feature {shown(name)}"
            raise ValueError(with_help(cause, "use one word that begins with a letter, other than `and`"))
        if not isinstance(value, (numbers.Real, np.bool_)) or not math.isfinite(value):
            cause = f"`{name_of(function)}` gave the feature `{name}` the value {shown(value)}"
            raise ValueError(with_help(cause, "give a finite number"))
    return [(name, float(value)) for name, value in found.items()]
