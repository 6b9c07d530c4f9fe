"""Configurations, and whatever stands for one."""

import collections
import dataclasses
import html
import os
import pathlib
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, Union

from . import _arguments, _native, _options, _pickles
from ._optional import require
from ._problem import Problem
from ._wording import public, warn, with_help, wrong_type

if TYPE_CHECKING:
    import pandas

    from ._tuned import Tuned

Matrix: TypeAlias = tuple[tuple[float, ...], ...]


@public
@dataclasses.dataclass(frozen=True, repr=False)
class Config:
    """A configuration, such as a tuning's `best`. It prints as its YAML. Make one with `load` or `from_yaml`.

    Attributes:
        name: What results call it.
        yaml: The text of its file.
        components: The names of the rows and columns of the matrices. An algorithm that is no chain has none.
        M_succ: The probability of each next component after a success.
        M_fail: The same after a failure.
    """

    name: str
    yaml: str
    components: tuple[str, ...]
    M_succ: Matrix
    M_fail: Matrix

    @staticmethod
    def load(name: _arguments.Path, problem: str | Problem | None = None) -> "Config":
        """That of a built-in name, a YAML file or a tuning's folder. A `Problem` of your own must be given."""
        return of_solver(solver(name, domain_of(problem), "name"))

    @staticmethod
    def from_yaml(text: str, problem: str | Problem | None = None) -> "Config":
        """That of a YAML text. A `Problem` of your own must be given."""
        if not isinstance(text, str):
            raise wrong_type("text", text, "give YAML as a string, or a file to Config.load")
        return of_solver(domain_of(problem).solver_from_yaml(text))

    def save(self, path: _arguments.Path) -> None:
        """Writes the YAML file that the command reads."""
        pathlib.Path(_arguments.path(path, "path")).write_text(self.yaml, encoding="utf-8")

    def to_pandas(self) -> "pandas.DataFrame":
        """Both matrices, with a row for each outcome and component, and a column for each next component."""
        pandas = require("pandas", "to_pandas()")
        index = pandas.MultiIndex.from_product([["success", "failure"], self.components], names=["after", "of"])
        return pandas.DataFrame([*self.M_succ, *self.M_fail], index=index, columns=list(self.components))

    def __repr__(self) -> str:
        return f"<cmcs.Config {self.name!r}{': ' * bool(self.components)}{', '.join(self.components)}>"

    def __str__(self) -> str:
        return self.yaml.rstrip("\n")

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"

    def __getstate__(self) -> _pickles.State:
        return _pickles.state(**vars(self))

    def __setstate__(self, state: _pickles.State) -> None:
        vars(self).update(_pickles.fields(state))


AnyConfig: TypeAlias = Union[Config, "Tuned", _arguments.Path]
Configs: TypeAlias = AnyConfig | Iterable[object] | Mapping[str, object]


def domain_of(problem: str | Problem | None, reading: Mapping[str, Any] | None = None) -> _native.Domain:
    if not isinstance(problem, Problem):
        return _native.Domain.of_models(_options.native(_options.checked(problem, reading or {})))
    for name in _options.checked(None, reading or {}):
        raise TypeError(with_help(f"{name}= is not for a Problem of your own", "leave it out"))
    return _native.Domain.of_components(problem._declarations(), problem.maximize)


def of_solver(solver: _native.Solver) -> Config:
    after_success, after_failure = (tuple(map(tuple, solver.matrix(outcome))) for outcome in (True, False))
    return Config(solver.name, solver.to_yaml(), tuple(solver.components()), after_success, after_failure)


def solver(config: object, domain: _native.Domain, name: str) -> _native.Solver:
    config = getattr(config, "best", config)
    if isinstance(config, Config):
        try:
            return domain.solver_from_yaml(config.yaml).named(config.name)
        except ValueError as error:
            cure = "a Config for a Problem of your own needs that problem=, and its instances"
            cause = str(error).partition("\n")[0]
            raise ValueError(
                with_help(f"the configuration {config.name!r} is for other components: {cause}", cure)
            ) from None
    if not _arguments.is_path(config):
        raise wrong_type(name, config, "give a built-in name, a YAML file, a tuning's folder, or a tuning's .best")
    path = _arguments.path(config, name)
    if "\n" in path:
        raise ValueError(with_help(f"{name} has several lines", "if it is YAML, give cmcs.Config.from_yaml(text)"))
    if path.lower() in domain.solver_names() and os.path.exists(path):
        if not isinstance(config, str):
            # A Path has dropped any "./".
            return domain.solver(os.path.join(".", path))
        cause = f"`{path}` is the built-in configuration, though you have a file or folder of that name"
        warn(with_help(cause, f"for your own, write ./{path}"))
    return domain.solver(path)


def optional_solver(config: object, domain: _native.Domain, name: str) -> _native.Solver | None:
    return None if config is None else solver(config, domain, name)


def as_list(configs: object) -> list[Any]:
    return list(configs) if isinstance(configs, Iterable) and not isinstance(configs, (str, bytes)) else [configs]


def solvers(configs: object, domain: _native.Domain, name: str) -> list[_native.Solver]:
    """Each under a name of its own: its key, or else its name, its path, or its name and its position."""
    if isinstance(configs, Mapping):
        return [solver(one, domain, f"{name}[{key!r}]").named(str(key)) for key, one in configs.items()]
    given = [] if configs is None else as_list(configs)
    found = [solver(one, domain, name) for one in given]
    paths = [os.fspath(one) if _arguments.is_path(one) else own.name for one, own in zip(given, found, strict=True)]
    names = _unless_repeated([one.name for one in found], paths)
    names = _unless_repeated(names, [f"{own} ({number})" for number, own in enumerate(names, 1)])
    return [one.named(own) for one, own in zip(found, names, strict=True)]


def _unless_repeated(names: list[str], others: list[str]) -> list[str]:
    counts = collections.Counter(names)
    return [name if counts[name] == 1 else other for name, other in zip(names, others, strict=True)]
