"""Checks the plain arguments that several functions share."""

import datetime
import decimal
import math
import numbers
import os
import re
import secrets
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias

import numpy as np

from . import _native
from ._wording import shown, with_help, wrong_type

Duration: TypeAlias = float | datetime.timedelta | str
Path: TypeAlias = str | os.PathLike[str]
Clock: TypeAlias = Literal["time", "wall", "work"]
BestKnown: TypeAlias = Path | Mapping[Any, float]

# Where the command keeps what it is given no folder for.
DEFAULT_FOLDER = "cmcs-runs"
# As on the command line.
_MOST_THREADS = 4096


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def path(value: Any, name: str) -> str:
    if not is_path(value):
        raise wrong_type(name, value, "give a path")
    return os.path.expanduser(os.fsdecode(value))


def optional_path(value: object, name: str) -> str | None:
    return None if value is None else path(value, name)


def text(value: object, name: str) -> str | None:
    if value is None or isinstance(value, str):
        return value
    raise wrong_type(name, value, "give a string")


def flag(value: object, name: str) -> bool:
    if not isinstance(value, bool):
        raise wrong_type(name, value, "give True or False")
    return value


def names(value: object, name: str) -> list[str]:
    """From a list, or from one string with commas."""
    if value is None:
        return []
    listed: list[Any] = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    if not all(isinstance(one, str) for one in listed):
        raise wrong_type(name, value, "give a name, or a list of names")
    return [part.strip() for one in listed for part in one.split(",")]


def duration_text(value: object, name: str) -> str:
    """As the command line would have it."""
    if isinstance(value, str):
        return value
    if isinstance(value, np.timedelta64):
        value = value / np.timedelta64(1, "s")
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    if not isinstance(value, numbers.Real) or isinstance(value, bool):
        raise wrong_type(name, value, 'give seconds, a timedelta, or text such as "100ms"')
    if not 0 < float(value) < math.inf:
        raise ValueError(with_help(f"{name} is {value} seconds", "give a finite time above zero"))
    return re.sub(r"\.?0*$", "s", f"{float(value):.9f}", count=1)


def seconds(value: object, name: str) -> float | None:
    return None if value is None else _native.parse_duration(duration_text(value, name), name)


def whole(value: object, name: str, least: int, most: int = 2**64 - 1) -> int:
    if not isinstance(value, numbers.Integral) or isinstance(value, bool):
        raise wrong_type(name, value, "give a whole number")
    if not least <= int(value) <= most:
        raise ValueError(with_help(f"{name} is {shown(value)}", f"give a number from {least} to {most:,}"))
    return int(value)


def optional_whole(value: object, name: str, least: int, most: int = 2**64 - 1) -> int | None:
    return None if value is None else whole(value, name, least, most)


def seed(value: object) -> int:
    """None asks for a random one, short enough to be typed again."""
    return secrets.randbits(32) if value is None else whole(value, "seed", 0)


def threads(value: object) -> int:
    """None asks for one on each core."""
    return _native.cores() if value is None else whole(value, "threads", 1, _MOST_THREADS)


def number(value: object, name: str) -> int | float:
    if not isinstance(value, (numbers.Real, decimal.Decimal)):
        raise wrong_type(name, value, "give a number")
    if isinstance(value, numbers.Integral) and abs(int(value)) < 2**63:
        return int(value)
    if isinstance(value, numbers.Integral) or not math.isfinite(value):
        raise ValueError(with_help(f"{name} is {shown(value)}", "give a finite float, or a whole number below 2^63"))
    return float(value)


def best_known(value: Any) -> str | list[tuple[str, int | float]] | None:
    if value is None or is_path(value):
        return optional_path(value, "best_known")
    if not hasattr(value, "items"):
        raise wrong_type("best_known", value, "give a dictionary from the instances' names to values, or a file")
    return [(str(name), number(best, f"best_known[{name!r}]")) for name, best in value.items()]


def refuse_on_resuming(what: str, folder: object, **settings: object) -> None:
    if not is_path(folder):
        raise wrong_type("resume", folder, f"give the {what}'s folder")
    given = [f"{name}=" for name, value in settings.items() if value is not None]
    if given:
        raise ValueError(with_help(f"a resumed {what} keeps its settings", f"leave out {', '.join(given)}"))


def how_to_resume(function: str, folder: object, lists: Mapping[str, object], problem: object) -> str:
    def is_on_disk(given: object) -> bool:
        return given is None or all(map(is_path, given if isinstance(given, (list, tuple)) else [given]))

    again = [f"{name}=..." for name, given in lists.items() if not is_on_disk(given)]
    again += ["problem=..."] if again and problem is not None else []
    call = f"cmcs.{function}({', '.join([*again, f'resume={str(folder)!r}'])})"
    return f"Go on with {call}{', giving the same instances as before' if again else ''}."
