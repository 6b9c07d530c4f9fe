"""What the caller says about how data is to be read."""

import functools
import json
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict

import numpy as np

from . import _arguments, _native
from ._wording import with_help, wrong_type


class Options(TypedDict, total=False):
    """The command's flags of the same names, and `weight`, the attribute of a graph's edges."""

    maximize: bool
    minimize: bool
    bipartite: bool
    unipartite: bool
    pairs: Literal["once", "twice"]
    binary: bool
    columns: str | Sequence[Any]
    weight: str | None
    format: str
    index: int
    header: bool
    row_labels: bool
    totals: bool


FOR_FILES = ("format", "index", "header", "row_labels", "totals")
_ONE_SET = ("max-cut", "ising", "qubo")


def checked(problem: str | None, given: Mapping[str, Any]) -> dict[str, Any]:
    """With the problem under its usual name. An option that is None is dropped, except `weight`."""
    options: dict[str, Any] = {}
    for name, value in given.items():
        if name not in Options.__annotations__:
            known = ", ".join(Options.__annotations__)
            raise TypeError(with_help(f"unknown argument {name!r}", f"see help(); the options for reading are {known}"))
        if value is None and name != "weight":
            continue
        if name == "index":
            value = _arguments.whole(value, name, 1, 2**32 - 1)
        elif name in ("format", "pairs"):
            value = _arguments.text(value, name)
        elif name == "columns":
            value = list(value) if isinstance(value, (list, tuple)) else _arguments.names(value, name)
        elif name != "weight":
            if not isinstance(value, (bool, np.bool_)):
                raise wrong_type(name, value, "give True or False")
            value = bool(value)
        options[name] = value
    if problem is not None:
        if not isinstance(problem, str):
            raise wrong_type("problem", problem, 'give a name such as "max-cut", or a cmcs.Problem')
        options["problem"] = native({"problem": problem}).problem
    return options


def native(options: Mapping[str, Any]) -> _native.Options:
    flags = {name: value for name, value in options.items() if name != "weight"}
    if "columns" in flags:
        flags["columns"] = ",".join(map(str, flags["columns"]))
    return _parsed(json.dumps(flags))


_parsed = functools.lru_cache(maxsize=64)(_native.Options)


def wants_one_set(options: Mapping[str, Any]) -> bool:
    """Whether both labels of a pair name the same variables."""
    return bool(options.get("unipartite") or (options.get("problem") in _ONE_SET and not options.get("bipartite")))
