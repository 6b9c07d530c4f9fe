"""A function of the user's, as the engine is told of it."""

import dataclasses
import functools
import inspect
import math
import numbers
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, TypeAlias

from . import _arguments
from ._wording import public, shown, with_help, wrong_type

Kind: TypeAlias = Literal["random", "deterministic", "idempotent"]

_KINDS = ("random", "deterministic", "idempotent")
_VARIADIC = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)


@public
class Component:
    """A climber or a mutation with more to it than its function. A plain function will do otherwise.

    Args:
        function: It is called with an instance and a solution, which it changes in place or replaces by returning one.
            By name it may also take `rng`, `best` (a copy of the run's best solution) and its parameters.
        name: Its name in YAML and pictures. The default is the function's.
        kind: For a climber, what it promises beyond never making the solution worse. A "random" one (the default)
            promises nothing. A "deterministic" one would fail again where it has just failed, and an "idempotent" one
            never gains twice in a row. Both also polish the end of each run.
        parameters: What the tuner may set, by name: `(least, most)`, which is whole if both are; a `range`; or a list
            of choices. Each starts at the function's own default.
        cost: What a call counts for with `clock="work"`.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        *,
        name: str | None = None,
        kind: Kind | None = None,
        parameters: Mapping[str, Sequence[object]] | None = None,
        cost: _arguments.Duration = "100us",
    ) -> None:
        if not callable(function):
            raise wrong_type("a component", function, "give a function, without calling it")
        if kind is not None and kind not in _KINDS:
            raise ValueError(with_help(f"unknown kind {shown(kind)}", f"choose from {', '.join(_KINDS)}"))
        if not isinstance(parameters, Mapping | None):
            raise wrong_type("parameters", parameters, 'give a dictionary such as {"size": (1, 10)}')
        self.function, self.kind = function, kind
        self.name = _arguments.text(name, "name") or name_of(function)
        self._nanoseconds = round(1e9 * (_arguments.seconds(cost, "cost") or 0))
        defaults = named_arguments(
            function, self.name, ("instance", "solution"), ("rng", "best"), [*(parameters or ())]
        )
        self._takes_rng, self._takes_best = "rng" in defaults, "best" in defaults
        self._parameters = [_parameter(self.name, key, span, defaults[key]) for key, span in (parameters or {}).items()]

    def __repr__(self) -> str:
        return f"<cmcs.Component {self.name!r}>"

    def _declaration(self, is_climber: bool) -> dict[str, Any]:
        own = self.function.func if isinstance(self.function, functools.partial) else self.function
        return {
            "name": self.name,
            "kind": (self.kind or "random") if is_climber else "mutation",
            "summary": (inspect.getdoc(own) or "").partition("\n")[0].rstrip("."),
            "nanoseconds": self._nanoseconds,
            "parameters": [parameter.declaration for parameter in self._parameters],
        }

    def _keywords(self, values: Sequence[float]) -> dict[str, Any]:
        return {one.declaration["name"]: one.value(value) for one, value in zip(self._parameters, values, strict=True)}


@dataclasses.dataclass
class _Parameter:
    declaration: dict[str, Any]
    choices: list[Any] | None = None

    def value(self, number: float) -> Any:
        if self.choices:
            return self.choices[int(number)]
        return int(number) if self.declaration["is_whole"] else number


def name_of(function: Any) -> str:
    own = function.func if isinstance(function, functools.partial) else function
    return str(getattr(own, "__name__", type(own).__name__))


def named_arguments(
    function: Callable[..., Any], name: str, leading: Sequence[str], offered: Sequence[str], wanted: Sequence[str] = ()
) -> dict[str, Any]:
    """Those that it takes after the `leading` ones, with their defaults. It must take all that are `wanted`."""
    try:
        signature = inspect.signature(function)
    except ValueError:
        # Some compiled functions do not tell.
        return dict.fromkeys(wanted, inspect.Parameter.empty)
    if "rng" in list(signature.parameters)[: len(leading)]:
        cure = (
            f"let it take ({', '.join(leading)}) first; give a method unbound, as Class.method, if self is the instance"
        )
        raise TypeError(with_help(f"`{name}` takes rng where the {leading[-1]} goes", cure))
    rest = list(signature.parameters.values())[len(leading) :]
    named = {one.name: one.default for one in rest if one.name in offered and one.kind not in _VARIADIC}
    for key in wanted:
        if key in offered:
            raise ValueError(with_help(f"`{name}` has a parameter named {key!r}", "give it another name"))
        named[key] = next((one.default for one in rest if one.name == key), inspect.Parameter.empty)
    try:
        signature.bind(*leading, **named)
    except TypeError as error:
        call = ", ".join([*leading, *(f"{key}=..." for key in named)])
        extra = f", and then any of {', '.join(offered)}" if offered else ""
        cure = f"let it take ({', '.join(leading)}){extra}; other arguments need defaults"
        raise TypeError(with_help(f"`{name}` cannot be called as {name}({call}): {error}", cure)) from None
    return named


def _parameter(owner: str, name: str, span: object, default: Any) -> _Parameter:
    what, has_default = f"the parameter {name!r} of `{owner}`", default is not inspect.Parameter.empty
    if isinstance(span, range) and span.step != 1:
        span = list(span)
    if isinstance(span, list):
        if has_default and default not in span:
            raise ValueError(with_help(f"{what} has the default {shown(default)}", "list it among the choices"))
        # The first is the default.
        choices = sorted(span, key=lambda choice: has_default and choice != default)
        words = [name_of(choice) if callable(choice) else str(choice) for choice in choices]
        if not words or len({word.lower() for word in words}) < len(words):
            raise ValueError(with_help(f"{what} has the choices {shown(words)}", "give one or more, all different"))
        return _Parameter({"name": name, "choices": words}, choices)
    ends = (span.start, span.stop - 1) if isinstance(span, range) else span
    if not (isinstance(ends, tuple) and len(ends) == 2 and all(isinstance(end, numbers.Real) for end in ends)):
        raise wrong_type(what, span, "give (least, most), a range, or a list of choices")
    least, most = (_arguments.number(end, what) for end in ends)
    is_whole = isinstance(least, int) and isinstance(most, int) and not isinstance(default, float)
    if not has_default:
        middle = math.sqrt(least * most) if 0 < least <= most else (least + most) / 2
        default = round(middle) if is_whole else middle
    if not (isinstance(default, numbers.Real) and least <= float(default) <= most):
        cause = f"{what} has the default {shown(default)} and the range {least} to {most}"
        raise ValueError(with_help(cause, "give a range that holds the default"))
    return _Parameter({"name": name, "default": default, "least": least, "most": most, "is_whole": is_whole})
