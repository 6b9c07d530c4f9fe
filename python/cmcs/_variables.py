"""A model's variables under the caller's labels, and solutions in those terms."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _arrays
from ._wording import shown, with_help, wrong_type

Labels: TypeAlias = Sequence[Any]
Bits: TypeAlias = NDArray[np.bool_]


def as_one_set(labels: Sequence[Labels]) -> Labels:
    """The rows' labels and then the columns'. If some are the same, each is paired with "row" or "column"."""
    if len(labels) == 1:
        return labels[0]
    rows, columns = labels
    if set(rows).isdisjoint(columns):
        return [*rows, *columns]
    return [*(("row", label) for label in rows), *(("column", label) for label in columns)]


def in_order(values: Any, labels: Labels, name: str, default: object = None) -> Any:
    """A dictionary's or a Series' values in the order of the labels. Anything else is in order already."""
    if not hasattr(values, "items"):
        return values
    pairs = list(values.items())
    if [label for label, _ in pairs] == list(labels):
        return [value for _, value in pairs]
    by_label, known = dict(pairs), set(labels)
    if len(by_label) < len(pairs) or len(known) < len(labels):
        raise ValueError(with_help(f"{name} cannot be matched by labels that repeat", "give a list, in their order"))
    for label in by_label:
        if label not in known:
            raise ValueError(with_help(f"{name} has the unknown label {shown(label)}", f"use {shown(labels)}"))
    for label in labels if default is None else ():
        if label not in by_label:
            raise ValueError(with_help(f"{name} has no value for {shown(label)}", "give one for every variable"))
    return [by_label.get(label, default) for label in labels]


def vectors(solution: Any, labels: Sequence[Labels], name: str) -> list[Bits]:
    """From an answer, a dictionary of all the variables, one vector, or x and y."""
    if hasattr(solution, "_vectors"):
        if list(map(list, solution.labels)) == list(map(list, labels)):
            return list(solution._vectors)
        solution = solution.sample
    if len(labels) == 1:
        return [_bits(solution, labels[0], name)]
    if hasattr(solution, "items"):
        return np.split(_bits(solution, as_one_set(labels), name), [len(labels[0])])
    if not isinstance(solution, (list, tuple)) or len(solution) != 2:
        raise wrong_type(name, solution, "this problem has rows and columns, so give (x, y), or an answer")
    return [_bits(*side) for side in zip(solution, labels, (f"x of {name}", f"y of {name}"), strict=True)]


def _bits(values: object, labels: Labels, name: str) -> Bits:
    array = _arrays.numeric(in_order(values, labels, name), name, 1)
    if len(array) != len(labels):
        raise ValueError(with_help(f"{name} has {len(array)} values", f"give {len(labels)}, one for each variable"))
    bits: Bits = array == 1
    others = np.unique(array[~bits]).tolist()
    if others not in ([], [0], [-1]):
        raise ValueError(
            with_help(f"{name} has the values {shown(np.unique(array).tolist())}", "use 0 and 1, or -1 and 1")
        )
    return bits
