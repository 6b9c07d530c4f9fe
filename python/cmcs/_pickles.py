"""What results are pickled as: plain data with a format number, which every later release reads."""

from typing import Any, TypeAlias

from ._wording import with_help

State: TypeAlias = dict[str, Any]

_FORMAT = 1


def state(**fields: object) -> State:
    return {"format": _FORMAT, **fields}


def fields(stored: State) -> State:
    if stored["format"] > _FORMAT:
        cause = f"this was pickled in format {stored['format']}, and this release of cmcs reads up to {_FORMAT}"
        raise ValueError(with_help(cause, "upgrade cmcs"))
    return {name: value for name, value in stored.items() if name != "format"}
