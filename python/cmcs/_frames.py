"""A pandas frame, as a matrix or as a list of edges."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _arrays
from ._arrays import Array
from ._variables import Labels
from ._wording import shown, with_help

_ENDS = ("source,target", "from,to", "src,dst", "u,v", "node1,node2", "head,tail", "i,j", "row,col", "row,column")
_WEIGHTS = ("weight", "weights", "w", "value", "val", "bias", "coefficient")


def edge_columns(frame: Any, options: Mapping[str, Any]) -> Sequence[Hashable] | None:
    """Those of the two ends and perhaps the weight, if it is a list of edges."""
    if "columns" in options:
        return list(options["columns"])
    columns = frame.columns.tolist()
    words = [str(name).lower() for name in columns]
    if ",".join(words[:2]) not in _ENDS or frame.index.tolist() == columns:
        return None
    weights = [name for name, word in zip(columns[2:], words[2:], strict=True) if word in _WEIGHTS]
    if len(columns) > 2 and len(weights) != 1:
        cure = f"name the ends, and the weight if there is one, as in columns={columns[:3]!r}; or give a matrix as frame.to_numpy()"
        raise ValueError(
            with_help("the frame seems to list edges, but which column is their weight is not clear", cure)
        )
    return [*columns[:2], *weights]


def edges(frame: Any, names: Sequence[Hashable]) -> tuple[Labels, Labels, Array]:
    columns = frame.columns.tolist()
    if len(names) not in (2, 3) or len(set(names)) != len(names) or any(columns.count(name) != 1 for name in names):
        cure = f"name the two ends and perhaps the weight, once each, among {shown(columns)}"
        raise ValueError(with_help(f"columns= is {shown(names)}", cure))
    for name in names:
        missing = frame[name].isna().to_numpy()
        if missing.any():
            cause = f"the column {shown(name)} has no value in row {shown(frame.index[missing].tolist()[0])}"
            raise ValueError(with_help(cause, "fill it in, or give frame.dropna()"))
    weights = frame[names[2]].to_numpy() if len(names) == 3 else np.ones(len(frame), dtype=np.int8)
    return frame[names[0]].tolist(), frame[names[1]].tolist(), weights


def matrix(frame: Any, has_one_set: bool) -> tuple[Array, tuple[Labels, Labels]]:
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    for name, dtype in frame.dtypes.items():
        if dtype.kind not in "biufc" and len(frame) and isinstance(frame[name].iloc[0], str):
            cure = f"if it names the rows, give frame.set_index({name!r}); for a list of edges, name its ends and weight in columns="
            raise TypeError(with_help(f"the column {shown(name)} holds text", cure))
    if has_one_set and len(rows) == len(columns) and rows != columns:
        frame, rows = _as_square(frame, rows, columns)
        columns = rows

    def place(index: tuple[int, ...]) -> str:
        return f"the cell {shown((rows[index[0]], columns[index[1]]))}"

    missing = frame.isna().to_numpy()
    if missing.any():
        cause = f"{place(tuple(np.argwhere(missing)[0]))} is missing (NaN)"
        raise ValueError(with_help(cause, "say what such cells weigh, as in frame.fillna(0)"))
    return _arrays.numeric(frame.to_numpy(), "the frame", 2, place), (rows, columns)


def _as_square(frame: Any, rows: list[Hashable], columns: list[Hashable]) -> tuple[Any, list[Hashable]]:
    """The frame with its columns in the order of its rows, and the labels of both."""
    numbered = list(range(len(rows)))
    # A file's header is read as text, even where its index is read as numbers.
    for names in (rows, list(map(str, rows))):
        if len(set(columns)) == len(columns) and set(columns) == set(names):
            return frame.iloc[:, frame.columns.get_indexer(names)], rows
    if numbered in (rows, columns):
        return frame, (columns if rows == numbered else rows)
    cause = "the rows and the columns have different labels, so they may not be the same vertices"
    raise ValueError(with_help(cause, "give both the same labels, or add bipartite=True"))
