"""A problem that is written in Python."""

import copy
import functools
import random
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

from ._component import Component, name_of, named_arguments
from ._wording import public, with_help, wrong_type

AnyComponent: TypeAlias = Callable[..., Any] | Component
Components: TypeAlias = AnyComponent | Iterable[object] | Mapping[str, object]


@public
class Problem:
    """A problem of your own. Give it as `problem=` to `tune`, `evaluate`, `solve` and the pictures.

    Instances and solutions are any objects. Each function takes the instance first, so the methods of the instances'
    class will do, as in `start=Tour.start`. One that has an argument named `rng` is given the run's random numbers.
    Unless the start and all the mutations have one, `random` and `numpy.random` are seeded for each run too.

    Args:
        start: `start(instance)` returns a first solution.
        objective: `objective(instance, solution)` returns its value.
        climbers: Components that never make the solution worse: a list of functions or `Component`s, or a dictionary
            from names to them. `climber(instance, solution)` changes the solution in place, or returns a new one.
        mutations: Components that may make it worse.
        maximize: Whether a greater objective is better.
        value: A quicker `objective` to call after each step, for solutions that keep their own value up to date.
            A tuning first checks that the two agree.
        copy: `copy(solution)`, in place of a deep copy that shares the instance's own objects.
        distance: `distance(instance, first, second)`, for `plot.landscape`. The default counts the numbers that differ.
        features: `features(instance)` returns a few named numbers, by which a portfolio chooses a chain. Without it,
            a portfolio chooses by a short trial of each.
        rng: Makes a run's `rng` from its seed, such as `numpy.random.default_rng`.
    """

    # A pickle may lack it.
    _features: Callable[[Any], Mapping[str, float]] | None = None

    def __init__(
        self,
        start: Callable[..., Any],
        objective: Callable[..., Any],
        climbers: Components = (),
        mutations: Components = (),
        *,
        maximize: bool = False,
        value: Callable[..., Any] | None = None,
        copy: Callable[[Any], Any] | None = None,
        distance: Callable[..., float] | None = None,
        features: Callable[[Any], Mapping[str, float]] | None = None,
        rng: Callable[[int], Any] = random.Random,
    ) -> None:
        self._start_takes_rng = "rng" in _arguments_of(start, "start", ["instance"], ["rng"])
        _arguments_of(objective, "objective", ["instance", "solution"])
        if not callable(rng):
            raise wrong_type("rng", rng, "give a function from a seed to a generator, such as random.Random")
        for function, name, leading in (
            (value, "value", ["instance", "solution"]),
            (copy, "copy", ["solution"]),
            (distance, "distance", ["instance", "first", "second"]),
            (features, "features", ["instance"]),
        ):
            if function is not None:
                _arguments_of(function, name, leading)
        if not isinstance(maximize, bool):
            raise wrong_type("maximize", maximize, "give True or False")
        self.start, self.objective, self.maximize = start, objective, maximize
        self.climbers, self.mutations = _components(climbers, "climbers"), _components(mutations, "mutations")
        self._value, self._copy, self._distance, self._rng = value or objective, copy, distance, rng
        self._features = features
        _check(self.climbers, self.mutations)

    def __repr__(self) -> str:
        names = ", ".join(component.name for component in (*self.climbers, *self.mutations))
        return f"<cmcs.Problem: {'maximise' if self.maximize else 'minimise'} {name_of(self.objective)} with {names}>"

    def _declarations(self) -> list[dict[str, Any]]:
        return [one._declaration(True) for one in self.climbers] + [one._declaration(False) for one in self.mutations]

    def _draws_globally(self) -> bool:
        """Whether a function that needs random numbers seems to take them from `random` or `numpy.random`."""
        return not (self._start_takes_rng and all(mutation._takes_rng for mutation in self.mutations))

    def _starting_at(self, start: object) -> "Problem":
        """The same problem, whose runs all begin at a solution or at that of an answer."""
        problem = copy.copy(self)
        solution = start.solution if type(start).__module__ == "cmcs" and hasattr(start, "solution") else start
        problem.start, problem._start_takes_rng = functools.partial(_constant, solution), False
        return problem


def _constant(solution: object, _: object) -> object:
    return solution


def _arguments_of(function: object, name: str, leading: list[str], offered: Iterable[str] = ()) -> dict[str, Any]:
    if not callable(function):
        raise wrong_type(name, function, f"give a function of ({', '.join(leading)})")
    return named_arguments(function, name, leading, list(offered))


def _components(given: object, name: str) -> tuple[Component, ...]:
    def made(one: Any, key: object = None) -> Component:
        if not isinstance(one, Component):
            return Component(one, name=None if key is None else str(key))
        renamed = copy.copy(one)
        renamed.name = one.name if key is None else str(key)
        return renamed

    if isinstance(given, Mapping):
        return tuple(made(one, key) for key, one in given.items())
    if callable(given) or isinstance(given, Component):
        return (made(given),)
    if not isinstance(given, Iterable) or isinstance(given, str):
        raise wrong_type(name, given, "give a list of functions, or a dictionary from names to functions")
    return tuple(map(made, given))


def _check(climbers: tuple[Component, ...], mutations: tuple[Component, ...]) -> None:
    names = [component.name.lower() for component in (*climbers, *mutations)]
    if not names:
        raise ValueError(with_help("the problem has no components", "give climbers= and mutations="))
    for component in (*climbers, *mutations):
        if component.name == "<lambda>" or not component.name.strip():
            raise ValueError(with_help("a component has no name", 'give a dictionary, as in {"swap": lambda ...}'))
        if names.count(component.name.lower()) > 1:
            cure = "name them in a dictionary; letter case does not count"
            raise ValueError(with_help(f"two components are named `{component.name}`", cure))
    for mutation in mutations:
        if mutation.kind is not None:
            raise ValueError(
                with_help(f"the mutation `{mutation.name}` has a kind", "leave it out: it is for climbers")
            )
