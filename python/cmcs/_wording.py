"""Errors and warnings, in Python's terms."""

import os
import re
import reprlib
import sys
import types
import warnings
from typing import TypeVar

_Class = TypeVar("_Class", bound=type)


def public(cls: _Class) -> _Class:
    """Has pickles and tracebacks name a class as users do, so that its private module is free to move."""
    cls.__module__ = "cmcs"
    return cls


@public
class CmcsWarning(UserWarning):
    """Something that may spoil a result. A second line gives the cure."""


_PHRASES = {
    "give the problem a hill climber": "give the problem climbers=",
    "--no-check": "check=False",
    "with --files-in and its folder": "and give its new folder with the instances",
    "give its folder with --files-in": "give its folder with the instances",
    "`evaluate --out`": "evaluate(out=...)",
    "give files: with --train to tune, otherwise with --instances": "give a list of instances",
    "give the file and the --problem that the solution was found for": "give a solution of this model",
    "implement `Problem::solution_distance`": "give the problem a distance=",
    "declare it a `Mutation`, or check `Problem::SENSE`": "list it among the mutations, or check maximize=",
    "declare it a `DeterministicClimber`": 'give it kind="deterministic"',
    "declare it a `RandomClimber`": 'give it kind="random"',
    "without `Problem::fingerprint`, changed code": "unless they are plain data, a changed start or objective",
    "mend `start`, `save` or `objective`": "mend `start`, `value` or `objective`",
    "make `restore` set all that the state keeps": "make `copy` copy all that a solution keeps",
}
_KEYWORDS = {"for": "goal", "for-time": "goal_time"}
_SWITCHES = {"binary", "bipartite", "maximize", "minimize", "unipartite"}
_VALUES = {
    "budget": r"\d[\w.]*\w",
    "clock": "wall|work",
    "columns": r"\S+,\S*\w",
    "format": "baskets|bbqp|edges|gset|matrix|orlib",
    "header": "yes|no",
    "pairs": "once|twice",
    "problem": "bbqp|ising|max-cut|qubo",
    "row-labels": "yes|no",
    "totals": "yes|no",
}
# What stands in backticks is the user's own text.
_FLAG = re.compile(
    r"`[^`\n]*`|(?<![^\s(])--(?:"
    + "".join(rf"{flag} (?:{values})\b|" for flag, values in _VALUES.items())
    + r"[a-z][a-z-]*[a-z](?![\w/]|\.\w))"
)


def _as_keyword(match: re.Match[str]) -> str:
    if match[0].startswith("`"):
        return match[0]
    flag, _, value = match[0][2:].partition(" ")
    shown = {"yes": "True", "no": "False", "": "True" if flag in _SWITCHES else ""}.get(value, f'"{value}"')
    return f"{_KEYWORDS.get(flag, flag.replace('-', '_'))}={shown}"


def in_python(text: str) -> str:
    """A message of the library, with keywords in place of the command's flags."""
    for phrase, ours in _PHRASES.items():
        text = text.replace(phrase, ours)
    # The command puts a file's name before these.
    text = re.sub(r"^(?=(?:is|has|holds|was) )", "the data ", text)
    return _FLAG.sub(_as_keyword, text)


def with_help(cause: str, cure: str) -> str:
    return f"{cause}\n  help: {cure}"


def shown(value: object) -> str:
    """A caller's value, short enough for a message."""
    return reprlib.repr(value)


def wrong_type(name: str, value: object, cure: str) -> TypeError:
    return TypeError(with_help(f"{name} is {shown(value)}, of type {type(value).__name__}", cure))


def add_note(error: BaseException, note: str) -> None:
    """As the method of Python 3.11."""
    vars(error).setdefault("__notes__", []).append(note)


def warn(text: str) -> None:
    """Warns at the caller's line."""
    frame: types.FrameType | None = sys._getframe()
    level, package = 1, os.path.dirname(__file__)
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, CmcsWarning, stacklevel=level)
