"""Whatever holds numbers, as an array that the native part reads without a copy."""

import decimal
import numbers
import sys
from collections.abc import Callable, Sized
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._wording import shown, with_help

Array: TypeAlias = NDArray[Any]
Place: TypeAlias = Callable[[tuple[int, ...]], str]

_TOO_LARGE = "keep whole numbers below 2^63, or give floats up to 1e100, which are rounded to fit"


def numeric(data: object, what: str, dimensions: int, place: Place | None = None) -> Array:
    """A contiguous array of integers or floats. `place` names an element in an error, given its index."""
    place = place or (lambda index: f"{what}{list(index)}")
    array = _as_array(data, what)
    if array.ndim != dimensions:
        cure = "give rows and columns, in two dimensions" if dimensions == 2 else "give one dimension"
        raise ValueError(with_help(f"{what} has the shape {array.shape}", cure))
    kind = array.dtype.kind
    if kind == "c":
        raise TypeError(with_help(f"{what} holds complex numbers", "give real ones, such as its .real"))
    if isinstance(data, (list, tuple)) and (kind in "US" or (kind == "f" and (np.abs(array) >= 2.0**63).any())):
        # NumPy has turned the numbers beside some text into text, or integers that no type holds into floats.
        array, kind = np.array(data, dtype=object), "O"
    if kind == "O":
        array = _of_objects(array, place)
    elif kind == "b":
        array = array.view(np.uint8)
    elif kind == "f" and array.itemsize not in (4, 8):
        with np.errstate(over="ignore"):
            array = array.astype(np.float32 if array.itemsize < 4 else np.float64)
    elif kind not in "iuf":
        raise TypeError(with_help(f"{what} holds {array.dtype}, not numbers", "give integers or floats"))
    if array.flags.forc and array.flags.aligned and array.dtype.isnative:
        return array
    return array.astype(array.dtype.newbyteorder("="), order="K")


def require_finite(array: Array, place: Place) -> None:
    """For weights that the native part would name by positions that the caller never gave."""
    if array.dtype.kind == "f" and not (is_finite := np.abs(array) <= np.float64(1e100)).all():
        index = tuple(int(at) for at in np.unravel_index(np.argmin(is_finite), array.shape))
        raise ValueError(with_help(f"{place(index)} is {array[index]}", "give a finite number up to 1e100"))


def _as_array(data: object, what: str) -> Array:
    rows = data if isinstance(data, (list, tuple)) else ()
    masked = sys.modules.get("numpy.ma")
    if masked and any(issubclass(kind, masked.MaskedArray) for kind in {type(data), *map(type, rows)}):
        raise TypeError(with_help(f"{what} is masked", "say what the masked cells weigh, as in .filled(0)"))
    try:
        return np.asarray(data)
    except ValueError as error:
        lengths = [len(row) if isinstance(row, Sized) else None for row in rows]
        odd = next((at for at, length in enumerate(lengths) if length != lengths[0]), None)
        if odd is None:
            raise ValueError(with_help(f"{what} is not rectangular", "give one number in each cell")) from error
        first, other = ("no list" if lengths[at] is None else f"a list of {lengths[at]}" for at in (0, odd))
        cause = f"{what} is ragged: row 0 is {first}, and row {odd} is {other}"
        raise ValueError(with_help(cause, "give every row the same number of cells")) from None


def _of_objects(array: Array, place: Place) -> Array:
    def first(is_bad: Callable[[Any], bool]) -> str:
        index, cell = next((index, cell) for index, cell in np.ndenumerate(array) if is_bad(cell))
        return f"{place(index)} is {shown(cell)}"

    kinds = set(map(type, array.flat))
    strangers = {kind for kind in kinds if not issubclass(kind, (numbers.Real, decimal.Decimal, np.bool_))}
    if strangers:
        raise TypeError(with_help(first(lambda cell: type(cell) in strangers), "give a real number"))
    is_whole = all(issubclass(kind, (numbers.Integral, np.bool_)) for kind in kinds)
    try:
        return array.astype(np.int64 if is_whole else np.float64)
    except OverflowError:
        limit = 2**63 if is_whole else 10**100
        raise ValueError(with_help(first(lambda cell: abs(int(cell)) >= limit), _TOO_LARGE)) from None
