"""The instances that work is given: suites, files, data in memory, and those of a problem written in Python."""

import contextlib
import dataclasses
import functools
import itertools
import random
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from . import _arguments, _config, _inputs, _native, _options
from ._binding import Binding
from ._job import Job
from ._model import Model
from ._problem import Problem
from ._wording import add_note, with_help, wrong_type
from ._workers import runner


@dataclasses.dataclass
class _Members:
    items: list[Any]
    # Without them, the library numbers the instances.
    names: list[str] | None = None


def model_of(
    data: object, problem: str | None, reading: Mapping[str, Any], c: object = None, d: object = None
) -> Model:
    if not isinstance(data, Model):
        return Model(data, problem, c=c, d=d, **reading)
    options = _options.checked(problem, reading)
    if options.pop("problem", data.problem) != data.problem or options or c is not None or d is not None:
        raise ValueError(
            with_help(f"the Model has been read already, as {data.problem}", "give the options to Model()")
        )
    return data


@contextlib.contextmanager
def delegated(
    job: Job, problem: Problem, instances: Sequence[object], threads: int, *, is_one_search: bool = False
) -> Iterator[list[_native.Instance]]:
    """Instances whose runs can be made until the block ends. One search is never resumed, and its result counts even
    if it is cut short."""
    bindings = [Binding(problem, instance) for instance in instances]
    with contextlib.ExitStack() as stack:
        if problem._draws_globally():
            stack.callback(random.setstate, random.getstate())
            stack.callback(np.random.set_state, np.random.get_state())
        fingerprints = [0 if is_one_search else binding.fingerprint(at) for at, binding in enumerate(bindings)]
        run = stack.enter_context(runner(job.native, bindings, threads, wants_partial=is_one_search))
        yield [
            _native.delegated(binding, fingerprints[at], functools.partial(run, at), job.native.flag)
            for at, binding in enumerate(bindings)
        ]


@contextlib.contextmanager
def opened(
    job: Job, problem: str | Problem | None, reading: Mapping[str, Any], threads: int, **lists: object
) -> Iterator[list[_native.Instances]]:
    """Each of the lists, where None stands for the usual suite."""
    domain = _config.domain_of(problem, reading)
    if not isinstance(problem, Problem):
        yield _of_models(problem, reading, lists)
        return
    members = [_members(given, name) for name, given in lists.items()]
    everything = [instance for some in members for instance in some.items]
    if not everything:
        raise ValueError(with_help("a Problem of your own has no built-in instances", "give a list of them"))
    with delegated(job, problem, everything, threads) as instances:
        remaining = iter(instances)
        yield [_joined(domain, list(itertools.islice(remaining, len(some.items))), some.names, []) for some in members]


def _members(given: object, name: str) -> _Members:
    if given is None:
        return _Members([])
    if isinstance(given, Mapping):
        members = _Members(list(given.values()), [str(key) for key in given])
    elif isinstance(given, Iterable) and not isinstance(given, (str, bytes)):
        members = _Members(list(given))
    else:
        raise wrong_type(name, given, "give a list of instances, or a dictionary from their names to them")
    if not members.items:
        raise ValueError(with_help(f"{name} is empty", "give one instance or more"))
    return members


def _of_models(problem: str | None, reading: Mapping[str, Any], lists: Mapping[str, object]) -> list[_native.Instances]:
    def is_single(given: object) -> bool:
        return _arguments.is_path(given) or isinstance(given, Model) or _inputs.is_one_instance(given)

    loaded = []
    for name, given in lists.items():
        members = _members([given] if is_single(given) else given, name)
        models, paths = [], []
        for key, data in zip(members.names or itertools.count(), members.items, strict=False):
            if _arguments.is_path(data) and members.names is None:
                paths.append(_arguments.path(data, name))
            else:
                models.append(_member(data, problem, reading, f"{name}[{key!r}]"))
        loaded.append((models, members.names, paths))
    # Models that say what they are choose the default components and suites.
    asked = problem or next((model.problem for models, _, _ in loaded for model in models), None)
    has_files = any(paths for _, _, paths in loaded)
    flags = {name: value for name, value in reading.items() if has_files or name != "columns"}
    domain = _config.domain_of(problem if has_files else asked, flags)
    return [
        _joined(domain, [model._native.instance() for model in models], names, paths) for models, names, paths in loaded
    ]


def _member(data: object, problem: str | None, reading: Mapping[str, Any], place: str) -> Model:
    """Options that are for other members of its list do not apply."""
    if isinstance(data, Model):
        reading = {}
    elif not _arguments.is_path(data):
        reading = {name: value for name, value in reading.items() if name not in _options.FOR_FILES}
    try:
        return model_of(data, problem, reading)
    except (TypeError, ValueError) as error:
        if type(error) in (TypeError, ValueError):
            raise type(error)(f"{place}: {error}").with_traceback(error.__traceback__) from None
        add_note(error, f"This is about {place}.")
        raise


def _joined(
    domain: _native.Domain, in_memory: list[_native.Instance], names: list[str] | None, paths: list[str]
) -> _native.Instances:
    files = _native.Instances.files(domain, paths)
    return files.joined(_native.Instances.in_memory(in_memory, names)) if in_memory else files
