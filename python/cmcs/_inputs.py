"""The weights and the labels of arrays, sparse matrices, frames, graphs, dictionaries and dimod's models."""

import contextlib
import dataclasses
import itertools
import numbers
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias

import numpy as np

from . import _arguments, _arrays, _options
from ._arrays import Array
from ._wording import shown, with_help, wrong_type

Labels: TypeAlias = Sequence[Hashable]
Listing: TypeAlias = Literal["matrix", "two-sided", "edges", "terms"]

_ENDS = [("source", "target"), ("from", "to"), ("row", "column"), ("row", "col"), ("i", "j"), ("u", "v")]


@dataclasses.dataclass
class Entries:
    size: tuple[int, int]
    firsts: Array
    seconds: Array
    weights: Array
    listing: Listing
    offset: float = 0


@dataclasses.dataclass
class Input:
    weights: Array | Entries
    # Of the rows and of the columns.
    labels: tuple[Labels, Labels]
    # The one that the data declares.
    problem: str | None = None


def _is_a(data: object, module: str, *classes: str) -> bool:
    """Nothing can be of a package that has not been imported."""
    known = (getattr(sys.modules.get(module), name, None) for name in classes)
    return isinstance(data, tuple(filter(None, known)))


def is_one_instance(data: Any) -> bool:
    """Whether it is data, and not a collection of instances."""
    if isinstance(data, np.ndarray):
        return data.ndim != 3
    if isinstance(data, (list, tuple)):
        return bool(data) and _is_row(data[0])
    converter = _converter(data)
    if converter is _of_mapping:
        return any(isinstance(weight, numbers.Number) for _, weight in itertools.islice(data.items(), 1))
    return converter is not None


def _is_row(data: object) -> bool:
    if isinstance(data, np.ndarray):
        return data.ndim == 1
    return isinstance(data, (list, tuple)) and all(isinstance(cell, numbers.Number) for cell in data[:1])


def convert(data: object, options: Mapping[str, Any]) -> Input:
    converter = _converter(data)
    if converter is None:
        kinds = "an array, a sparse matrix, a frame, a NetworkX graph, a dictionary of pairs, a dimod model or a path"
        raise wrong_type("the instance", data, f"give {kinds}; for a problem of your own, add problem=")
    for name, owner, what in (("columns", _of_frame, "a frame or a file"), ("weight", _of_graph, "a NetworkX graph")):
        if name in options and converter is not owner:
            raise ValueError(with_help(f"{name}= is for {what}", "leave it out"))
    return converter(data, options)


def _converter(data: object) -> Callable[[Any, Mapping[str, Any]], Input] | None:
    if isinstance(data, (np.ndarray, list, tuple)):
        return _of_array
    if _is_a(data, "scipy.sparse", "spmatrix", "sparray"):
        return _of_sparse
    if _is_a(data, "pandas", "DataFrame"):
        return _of_frame
    if _is_a(data, "networkx", "Graph"):
        return _of_graph
    if _is_a(data, "dimod", "BinaryQuadraticModel"):
        return _of_dimod
    if isinstance(data, Mapping) or _is_a(data, "pandas", "Series"):
        return _of_mapping
    return _of_array if hasattr(data, "__array__") or isinstance(data, memoryview) else None


def _of_array(data: object, _: Mapping[str, Any]) -> Input:
    cells = _arrays.numeric(data, "the matrix", 2, lambda index: f"the cell {index}")
    return Input(cells, (range(cells.shape[0]), range(cells.shape[1])))


def _listed(labels: tuple[Labels, Labels], firsts: Any, seconds: Any, weights: object, listing: Listing) -> Input:
    size = (len(labels[0]), len(labels[1]))
    if max(size) >= 2**32:
        raise ValueError(with_help(f"the size is {size[0]:,}×{size[1]:,}", "leave out the empty rows and columns"))
    firsts, seconds = (np.ascontiguousarray(ends, dtype=np.uint32) for ends in (firsts, seconds))

    def place(index: tuple[int, ...]) -> str:
        return f"the weight of {shown((labels[0][firsts[index[0]]], labels[1][seconds[index[0]]]))}"

    if isinstance(weights, list) and not all(issubclass(kind, (int, float)) for kind in set(map(type, weights))):
        # Even a list is then one weight, and is refused under its pair's name.
        weights = np.fromiter(weights, dtype=object, count=len(weights))
    array = _arrays.numeric(weights, "the list of weights", 1, place)
    _arrays.require_finite(array, place)
    return Input(Entries(size, firsts, seconds, array, listing), labels)


def _of_sparse(matrix: Any, _: Mapping[str, Any]) -> Input:
    if matrix.ndim != 2:
        raise ValueError(with_help(f"the matrix has the shape {matrix.shape}", "give rows and columns"))
    cells = matrix.tocoo()
    if cells.dtype == bool and not cells.has_canonical_format:
        # To SciPy a repeated True is still True.
        cells = cells.tocsr().tocoo()
    return _listed((range(cells.shape[0]), range(cells.shape[1])), cells.row, cells.col, cells.data, "matrix")


def _in_order(labels: Iterable[Hashable]) -> dict[Hashable, int]:
    """Each label's position: sorted if they can be, and otherwise as they come."""
    distinct: list[Any] = list(dict.fromkeys(labels))
    with contextlib.suppress(TypeError):
        distinct = sorted(distinct)
    return {label: position for position, label in enumerate(distinct)}


def _of_pairs(firsts: Labels, seconds: Labels, weights: object, options: Mapping[str, Any]) -> Input:
    listing: Listing = "two-sided"
    if _options.wants_one_set(options):
        rows = columns = _in_order([*firsts, *seconds])
        listing = "terms" if options.get("problem") in ("qubo", "ising") else "edges"
    else:
        rows, columns = _in_order(firsts), _in_order(seconds)
    places = [rows[label] for label in firsts], [columns[label] for label in seconds]
    return _listed((list(rows), list(columns)), *places, weights, listing)


def _of_mapping(mapping: Any, options: Mapping[str, Any]) -> Input:
    items = list(mapping.items())
    for key, _ in items:
        if not (isinstance(key, tuple) and len(key) == 2):
            cure = "give {(i, j): weight}, with (i, i) for the weight of a variable itself"
            raise TypeError(with_help(f"the key {shown(key)} is not a pair of labels", cure))
    firsts, seconds = ([key[end] for key, _ in items] for end in (0, 1))
    return _of_pairs(firsts, seconds, [weight for _, weight in items], options)


def _of_frame(frame: Any, options: Mapping[str, Any]) -> Input:
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    is_list = len(columns) in (2, 3) and tuple(str(name).lower() for name in columns[:2]) in _ENDS and rows != columns
    if is_list or "columns" in options:
        return _of_edge_frame(frame, options.get("columns", columns), options)
    for name, dtype in frame.dtypes.items():
        if dtype.kind not in "biufc" and len(frame) and isinstance(frame[name].iloc[0], str):
            cure = f"if it names the rows, give frame.set_index({name!r}); for a list of edges, name its ends and weight in columns="
            raise TypeError(with_help(f"the column {shown(name)} holds text", cure))
    if _options.wants_one_set(options) and len(rows) == len(columns) and rows != columns:
        frame, rows = _as_square(frame, rows, columns)
        columns = rows

    def place(index: tuple[int, ...]) -> str:
        return f"the cell {shown((rows[index[0]], columns[index[1]]))}"

    missing = frame.isna().to_numpy()
    if missing.any():
        cause = f"{place(tuple(np.argwhere(missing)[0]))} is missing (NaN)"
        raise ValueError(with_help(cause, "say what such cells weigh, as in frame.fillna(0)"))
    return Input(_arrays.numeric(frame.to_numpy(), "the frame", 2, place), (rows, columns))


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


def _of_edge_frame(frame: Any, names: Sequence[Hashable], options: Mapping[str, Any]) -> Input:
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
    return _of_pairs(frame[names[0]].tolist(), frame[names[1]].tolist(), weights, options)


def _of_graph(graph: Any, options: Mapping[str, Any]) -> Input:
    attribute = options.get("weight", "weight")
    edges = list(graph.edges(data=attribute)) if attribute is not None else [(*ends, None) for ends in graph.edges()]
    if options.get("weight") is not None and edges and all(weight is None for _, _, weight in edges):
        known = sorted({str(name) for _, _, data in graph.edges(data=True) for name in data})
        raise ValueError(with_help(f"no edge has the attribute {attribute!r}", f"give one of {known}, or weight=None"))
    weights = [1 if weight is None else weight for _, _, weight in edges]
    sides = dict(graph.nodes(data="bipartite"))
    if _options.wants_one_set(options) or set(sides.values()) != {0, 1}:
        if options.get("bipartite"):
            cure = 'give each the attribute "bipartite", 0 for a row and 1 for a column; or leave bipartite= out'
            raise ValueError(with_help("the nodes do not say which side they are on", cure))
        rows = columns = {node: position for position, node in enumerate(graph)}
        listing: Listing = "edges" if graph.is_directed() and options.get("problem") != "qubo" else "terms"
    else:
        rows, columns = ({node: at for at, node in enumerate(n for n in graph if sides[n] == side)} for side in (0, 1))
        listing = "two-sided"
        for first, second, _ in edges:
            if sides[first] == sides[second]:
                cause = f"the edge {shown((first, second))} lies within one side"
                raise ValueError(with_help(cause, 'remove it, or correct its nodes\' attribute "bipartite"'))
        edges = [edge if edge[0] in rows else (edge[1], edge[0]) for edge in edges]
    places = [rows[edge[0]] for edge in edges], [columns[edge[1]] for edge in edges]
    return _listed((list(rows), list(columns)), *places, weights, listing)


def _of_dimod(model: Any, options: Mapping[str, Any]) -> Input:
    problem = "ising" if model.vartype.name == "SPIN" else "qubo"
    if options.get("problem", problem) != problem:
        cause = f"a model of {model.vartype.name} variables is {problem}, not {options['problem']}"
        raise ValueError(with_help(cause, "leave out problem="))
    labels = list(model.variables)
    linear, (firsts, seconds, quadratic), offset = model.to_numpy_vectors(variable_order=labels)
    own = np.arange(len(labels))
    weights = np.concatenate([linear, quadratic]) if len(quadratic) else linear
    found = _listed((labels, labels), np.concatenate([own, firsts]), np.concatenate([own, seconds]), weights, "terms")
    assert isinstance(found.weights, Entries)
    found.problem, found.weights.offset = problem, _arguments.number(offset, "the offset")
    return found
