"""Copies and pickles of solutions, which may refer to parts of their instance."""

import array
import collections
import copy
import dataclasses
import gc
import io
import pickle
import types
from collections.abc import Iterable
from typing import Any

import numpy as np

from ._plain import ATOMS

_COLLECTIONS = (list, tuple, dict, set, frozenset)
_OWN = (*_COLLECTIONS, np.ndarray, collections.deque, array.array, bytearray)
_CODE = (type, types.ModuleType, types.FunctionType, types.BuiltinFunctionType, types.MethodType)
_PICKLING = ("__getstate__", "__reduce__", "__reduce_ex__")


def pickling_by_value() -> Any:
    """cloudpickle, or the standard module if that is not installed."""
    try:
        import cloudpickle
    except ImportError:
        return pickle
    return cloudpickle


def _are_atoms(items: Iterable[object]) -> bool:
    return ATOMS.issuperset(map(type, items))


def _contents(part: object) -> list[object]:
    """An object that has its own way of being pickled is not looked into."""
    is_usual = all(getattr(type(part), name, None) is getattr(object, name, None) for name in _PICKLING)
    if not (is_usual or isinstance(part, _COLLECTIONS) or dataclasses.is_dataclass(part)):
        return []
    referents = gc.get_referents(part)
    return [] if _are_atoms(referents) else referents


class Sharing:
    """A solution's collections and arrays are its own. Other objects that the instance holds, such as its jobs, are
    shared, so that they stay the same objects in every copy and in every process."""

    def __init__(self, instance: object) -> None:
        self._parts: list[object] = []
        seen, pending = set(), [instance]
        while pending:
            part = pending.pop()
            if type(part) not in ATOMS and not isinstance(part, _CODE) and id(part) not in seen:
                seen.add(id(part))
                self._parts.append(part)
                pending += _contents(part)
        self._index()

    def _index(self) -> None:
        self._positions = {id(part): position for position, part in enumerate(self._parts)}
        self._shared = {id(part): part for part in self._parts if not isinstance(part, _OWN)}

    def __getstate__(self) -> dict[str, object]:
        return {"_parts": self._parts}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        self._index()

    def is_of_instance(self, solution: object) -> bool:
        """Whether changing it would change the instance."""
        return id(solution) in self._positions or (
            isinstance(solution, np.ndarray) and id(solution.base) in self._positions
        )

    def copy(self, solution: Any) -> Any:
        kind = type(solution)
        if kind in (list, set) and _are_atoms(solution):
            return solution.copy()
        if (kind is dict and _are_atoms(solution.values())) or (kind is np.ndarray and not solution.dtype.hasobject):
            return solution.copy()
        memo = self._shared.copy()
        memo.pop(id(solution), None)
        return copy.deepcopy(solution, memo)

    def dumps(self, value: object) -> bytes:
        """Classes go by reference if they can, so that the caller gets objects of its own."""

        def position(_: object, part: object) -> int | None:
            return self._positions[id(part)] if id(part) in self._shared else None

        def pickled(module: Any) -> bytes:
            file = io.BytesIO()
            type("Pickler", (module.Pickler,), {"persistent_id": position})(file).dump(value)
            return file.getvalue()

        try:
            return pickled(pickle)
        except (pickle.PicklingError, AttributeError):
            return pickled(pickling_by_value())

    def loads(self, pickled: bytes) -> Any:
        methods = {"persistent_load": lambda _, position: self._parts[position]}
        return type("Unpickler", (pickle.Unpickler,), methods)(io.BytesIO(pickled)).load()
