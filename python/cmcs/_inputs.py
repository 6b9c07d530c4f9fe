"""The weights and the labels of arrays, sparse matrices, frames, graphs, dictionaries and dimod's models."""

import contextlib
import dataclasses
import itertools
import numbers
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Literal, TypeAlias

import numpy as np

from . import _arguments, _arrays, _frames, _options
from ._arrays import Array
from ._variables import Labels
from ._wording import shown, warn, with_help, wrong_type

Listing: TypeAlias = Literal["matrix", "two-sided", "edges", "terms"]

_AS_EDGES = "give edges as {(i, j): weight}, a NetworkX graph, or a frame with columns="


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


def _of_array(data: object, options: Mapping[str, Any]) -> Input:
    rows = data if isinstance(data, list) and _options.wants_one_set(options) else []
    if rows and all(isinstance(row, tuple) and len(row) in (2, 3) for row in rows):
        raise ValueError(
            with_help("a list of short tuples could be edges or a matrix", f"{_AS_EDGES}, and a matrix as an array")
        )
    cells = _arrays.numeric(data, "the matrix", 2, lambda index: f"the cell {index}")
    _check_shape(cells.shape, options)
    return Input(cells, (range(cells.shape[0]), range(cells.shape[1])))


def _check_shape(shape: tuple[int, ...], options: Mapping[str, Any]) -> None:
    """Rows and columns that differ in number are two sides of a graph, which may not be what was meant."""
    rows, columns = shape
    if rows == columns or not _options.wants_one_set(options):
        return
    if options.get("problem") == "qubo":
        cure = "give a square one; if rows and columns are different variables, add bipartite=True"
        raise ValueError(with_help(f"a qubo needs a square matrix, and this one is {rows}×{columns}", cure))
    if columns in (2, 3, 4) and rows > columns:
        warn(
            with_help(
                "the data was read as a matrix, but could be a list of edges",
                f"confirm that with bipartite=True, or {_AS_EDGES}",
            )
        )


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


def _of_sparse(matrix: Any, options: Mapping[str, Any]) -> Input:
    if matrix.ndim != 2:
        raise ValueError(with_help(f"the matrix has the shape {matrix.shape}", "give rows and columns"))
    _check_shape(matrix.shape, options)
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
    names = _frames.edge_columns(frame, options)
    if names is not None:
        return _of_pairs(*_frames.edges(frame, names), options)
    _check_shape(frame.shape, options)
    return Input(*_frames.matrix(frame, _options.wants_one_set(options)))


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
