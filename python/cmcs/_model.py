"""A question about a matrix or a graph."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NoReturn

from . import _arguments, _arrays, _inputs, _native, _options, _variables
from ._job import Job
from ._variables import Labels
from ._wording import in_python, public, warn, with_help

if TYPE_CHECKING:
    from typing_extensions import Unpack

# So many weights and variables take some milliseconds.
_QUICK_SIZE = 100_000


@public
class Model:
    """An instance that has been checked and copied, so that it can be solved many times at no further cost.

    Args:
        data: An array or a list of rows, a SciPy sparse matrix, a pandas frame, a NetworkX graph, a dictionary
            `{(i, j): weight}`, a dimod model, or the path of a file.
        problem: What is asked: "bbqp" (the default), "qubo", "max-cut", "ising", "biclique", "max-induced",
            "rank-one", "cut-norm" or "plus-minus".
        c: For BBQP, what each row adds by itself: a list, or a dictionary by label.
        d: The same for each column.
        **reading: The command's options for reading, such as `maximize=True`, `bipartite=True` or `format="gset"`.
            `weight` names the attribute of a graph's edges, and `columns` the ends and the weight in a frame of edges.

    Attributes:
        labels: What the variables are called: the rows and the columns, or else one sequence.
    """

    labels: tuple[Labels, ...]

    def __init__(
        self,
        data: object,
        problem: str | None = None,
        *,
        c: object = None,
        d: object = None,
        **reading: "Unpack[_options.Options]",
    ) -> None:
        options = _options.checked(problem, reading)
        if _arguments.is_path(data):
            if c is not None or d is not None or "weight" in options:
                raise ValueError(with_help("c=, d= and weight= are for data in memory", "leave them out for a file"))
            self._native, self.labels = _read(_arguments.path(data, "the file"), options)
        else:
            self._native, self.labels = _take(data, options, c, d)
        for warning in self._native.warnings:
            warn(in_python(warning))

    @property
    def problem(self) -> str:
        """What is asked, which the data may have settled."""
        return self._native.problem

    @property
    def remark(self) -> str:
        """One line on how the data was read, and how it is solved."""
        return in_python(self._native.remark)

    def value(self, solution: object) -> int | float:
        """The objective of an answer, a dictionary by label, an assignment, or a pair (x, y)."""
        return self._native.value(_variables.vectors(solution, self.labels, "the solution"))

    def __repr__(self) -> str:
        return f"<cmcs.Model: {self.remark}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError(with_help("a cmcs.Model cannot be pickled", "pickle its data, or the answer"))


def _read(path: str, options: Mapping[str, Any]) -> tuple[_native.Model, tuple[Labels, ...]]:
    model: _native.Model = Job().run(lambda job: _native.read(job, path, _options.native(options)))
    pairs = zip(model.labels(), model.lengths(), strict=True)
    return model, tuple(range(own, own + length) if isinstance(own, int) else own for own, length in pairs)


def _take(data: object, options: dict[str, Any], c: object, d: object) -> tuple[_native.Model, tuple[Labels, ...]]:
    for name in _options.FOR_FILES:
        if name in options:
            raise ValueError(with_help(f"{name}= is for files", "leave it out for data in memory"))
    given = data if isinstance(data, _inputs.Input) else _inputs.convert(data, options)
    flags = {name: value for name, value in options.items() if name != "columns"}
    native = _options.native({**flags, "problem": given.problem} if given.problem else flags)
    linear = None if c is None and d is None else (_terms(c, given.labels[0], "c"), _terms(d, given.labels[1], "d"))

    def start(job: _native.Job) -> None:
        if isinstance(given.weights, _inputs.Entries):
            _native.take_entries(job, given.weights, linear, native)
        else:
            _native.take_matrix(job, given.weights, linear, native)

    weights = given.weights.weights if isinstance(given.weights, _inputs.Entries) else given.weights
    model: _native.Model = Job(is_quick=weights.size + sum(map(len, given.labels)) <= _QUICK_SIZE).run(start)
    return model, _labels(model.labels(), given.labels)


def _terms(terms: object, labels: Labels, name: str) -> list[float]:
    if terms is None:
        return [0] * len(labels)
    array = _arrays.numeric(_variables.in_order(terms, labels, name, default=0), name, 1)
    # The shortest decimal of a single float is the one that was meant.
    values = array.astype(str).astype(float) if array.dtype == "float32" else array
    return [_arguments.number(term, f"{name}[{at}]") for at, term in enumerate(values.tolist())]


def _labels(own: list[int | list[str]], given: tuple[Labels, Labels]) -> tuple[Labels, ...]:
    """The library numbers the variables, and names them only where it has rearranged them."""
    match own:
        case [list()]:
            return (_variables.as_one_set(given),)
        case [list(rows), list(columns)]:
            # It split a graph's nodes into two sides.
            return tuple([given[0][int(node)] for node in side] for side in (rows, columns))
        case _:
            return given[: len(own)]
