"""JSON and digests of the caller's own objects."""

import dataclasses
import hashlib
import json
import math
import pathlib
from collections.abc import Mapping, Set
from typing import Any

import numpy as np

ATOMS = {int, float, str, bytes, bool, type(None), np.int32, np.int64, np.float32, np.float64, np.bool_}


def _is_record(value: object) -> bool:
    return dataclasses.is_dataclass(value) and not isinstance(value, type)


def _fields(record: Any) -> dict[str, Any]:
    """Those that count in a comparison, which leaves out caches."""
    return {field.name: getattr(record, field.name) for field in dataclasses.fields(record) if field.compare}


def to_json(value: object, shared: object = None) -> str:
    """What JSON has no form for becomes text. References to `shared` become null."""

    def plain(part: Any, above: tuple[int, ...]) -> Any:
        if isinstance(part, (np.ndarray, np.generic)):
            part = part.tolist()
        if part is None or isinstance(part, (int, str)) or (isinstance(part, float) and math.isfinite(part)):
            return part
        if id(part) in above:
            return None
        above = (*above, id(part))
        if _is_record(part) or isinstance(part, Mapping):
            items = _fields(part) if _is_record(part) else part
            return {str(key): plain(item, above) for key, item in items.items()}
        if isinstance(part, (list, tuple, range, Set)):
            return [plain(item, above) for item in (sorted(part, key=repr) if isinstance(part, Set) else part)]
        return str(part)

    return json.dumps(plain(value, (id(shared),)), separators=(",", ":"))


def digest(value: object) -> int | None:
    """64 bits that are the same in every process, if it is made of numbers, text, arrays, collections and dataclasses."""
    try:
        return int.from_bytes(_digest(value), "little")
    except (TypeError, RecursionError):
        return None


def _digest(value: Any) -> bytes:
    if isinstance(value, np.generic):
        value = value.item()
    if type(value) in ATOMS or isinstance(value, range):
        parts = [repr(value).encode()]
    elif isinstance(value, pathlib.PurePath):
        parts = [bytes(value)]
    elif isinstance(value, np.ndarray) and not value.dtype.hasobject:
        parts = [f"{value.dtype.str}{value.shape}".encode(), value.tobytes()]
    elif isinstance(value, (list, tuple)):
        is_flat = {int, float}.issuperset(map(type, value))
        parts = [b"[", *([repr(list(value)).encode()] if is_flat else map(_digest, value))]
    elif isinstance(value, Set):
        parts = [b"{", *sorted(map(_digest, value))]
    elif isinstance(value, dict) or _is_record(value):
        parts = [b":", *sorted(map(_digest, (_fields(value) if _is_record(value) else value).items()))]
    else:
        raise TypeError
    return hashlib.blake2b(b"".join(parts), digest_size=8).digest()
