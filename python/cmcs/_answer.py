"""What a search found."""

import functools
import html
import json
import pathlib
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _arguments, _native, _pickles, _plain, _variables
from ._optional import require
from ._variables import Bits, Labels
from ._wording import public, shown, with_help

if TYPE_CHECKING:
    import pandas

# By how many vectors there are: the name of each, and that of its chosen labels.
_KEYS = {0: [], 1: [("assignment", "chosen")], 2: [("x", "rows"), ("y", "columns")]}
_WITH_SPINS = ("ising", "plus-minus")
_LABELS_SHOWN = 40


@public
class Answer:
    """The result of `solve`. Its attributes are the keys of `cmcs solve --json`, and a few more.

    A problem about rows and columns has `x`, `y`, `rows` and `columns`. One with a single set of variables has
    `assignment` and `chosen`. A `Problem` of your own has `solution`.

    Attributes:
        objective: The best solution's value, recomputed from the original numbers.
        optimal: Whether it is proven to be optimal.
        bound: A proven limit on every solution's value, if an exact algorithm gave one.
        steps: How many components were executed.
        seconds: How long the search took.
        stopped_by: "time", "steps", "target", "interrupted" or "finished".
        config: The configuration's name.
        chain: The name of the chain that a portfolio chose.
        features: What its rule was shown.
        seed: The seed.
        problem: What was asked, unless it is a problem of your own.
        input: The options that the data was read with.
        simd: The instructions that the search used.
        error: For "rank-one", how many cells differ from the matrix.
        labels: Those of all the variables, for each vector.
    """

    def __init__(self, facts: str, vectors: Sequence[Bits], labels: Sequence[Labels], solution: object = None) -> None:
        self._facts: dict[str, Any] = json.loads(facts)
        if not vectors and float(self._facts["objective"]).is_integer() and abs(self._facts["objective"]) <= 2**53:
            # The engine holds every value of a problem of the user's as a float.
            self._facts["objective"] = int(self._facts["objective"])
        self._vectors, self._solution = tuple(vectors), solution
        self.labels = tuple(labels)
        self.objective: int | float = self._facts["objective"]
        self.optimal: bool = self._facts["optimal"]
        self.bound: int | float | None = self._facts.get("bound")
        self.steps: int = self._facts["steps"]
        self.seconds: float = self._facts["seconds"]
        self.stopped_by: str = self._facts["stopped_by"]
        self.config: str = self._facts["config"]
        self.chain: str | None = self._facts.get("chain")
        self.features: dict[str, float] = self._facts.get("features", {})
        self.seed: int = self._facts["seed"]
        self.problem: str | None = self._facts.get("problem")
        self.input: dict[str, Any] | None = self._facts["input"]
        self.simd: str | None = self._facts.get("simd")
        self.error: int | None = self._facts.get("error")

    @functools.cached_property
    def x(self) -> NDArray[np.int64]:
        """0 or 1 for each row."""
        return self._vectors[self._position("x")].astype(np.int64)

    @functools.cached_property
    def y(self) -> NDArray[np.int64]:
        """0 or 1 for each column."""
        return self._vectors[self._position("y")].astype(np.int64)

    @functools.cached_property
    def assignment(self) -> NDArray[np.int64]:
        """0 or 1 for each variable, in the order of `labels[0]`. For an Ising model, 0 stands for -1."""
        return self._vectors[self._position("assignment")].astype(np.int64)

    @functools.cached_property
    def rows(self) -> list[Any]:
        """The labels of the rows that are 1."""
        return self._chosen(self._position("rows"))

    @functools.cached_property
    def columns(self) -> list[Any]:
        """The labels of the columns that are 1."""
        return self._chosen(self._position("columns"))

    @functools.cached_property
    def chosen(self) -> list[Any]:
        """The labels of the variables that are 1: for a cut, one of its sides."""
        return self._chosen(self._position("chosen"))

    @functools.cached_property
    def sample(self) -> dict[Any, int]:
        """Every variable's value by its label: 0 or 1, or -1 or 1 for "ising" and "plus-minus".

        If rows and columns share labels, the keys are ("row", label) and ("column", label).
        """
        if not self._vectors:
            raise self._lacks("sample")
        sample = dict(zip(_variables.as_one_set(self.labels), self._values(), strict=True))
        if len(sample) < sum(map(len, self.labels)):
            raise ValueError(with_help("some variables have the same label", "see .solution, or .to_pandas()"))
        return sample

    @property
    def solution(self) -> Any:
        """The solution of a `Problem`, as its components left it; otherwise `assignment`, or `(x, y)`."""
        if not self._vectors:
            return self._solution
        return self.assignment if len(self._vectors) == 1 else (self.x, self.y)

    def to_dict(self) -> dict[str, Any]:
        """What `cmcs solve --json` prints, with your labels as they are."""
        return {**self._facts, **self._fields()}

    def to_json(self) -> str:
        """What `cmcs solve --json` prints. What JSON has no form for becomes text."""
        return _plain.to_json(self.to_dict())

    def to_pandas(self) -> "pandas.Series":
        """Every variable's value, as in `sample`. With rows and columns, the index has the side as its first level."""
        pandas = require("pandas", "to_pandas()")
        if not self._vectors:
            return pandas.Series(self.to_dict())
        index = pandas.Index([label for own in self.labels for label in own], tupleize_cols=False, name="label")
        if len(self.labels) > 1:
            # Its own constructors sort the labels, which fails on tuples of unlike lengths.
            codes, labels = index.factorize(use_na_sentinel=False)
            sides = [side for side, own in enumerate(self.labels) for _ in own]
            index = pandas.MultiIndex([["row", "column"], labels], [sides, codes], names=["side", "label"])
        return pandas.Series(self._values(), index=index, name="value")

    def save(self, path: _arguments.Path) -> None:
        """Writes a solution file, as `cmcs solve -o` does."""
        file = {"format": 1, "objective": self.objective, **self._fields(), "input": self.input}
        pathlib.Path(_arguments.path(path, "path")).write_text(_plain.to_json(file) + "\n", encoding="utf-8")

    def __repr__(self) -> str:
        return f"<cmcs.Answer: objective {self.objective}{', optimal' * self.optimal}, stopped by {self.stopped_by}>"

    def __str__(self) -> str:
        lines = self._lines()
        width = max(len(caption) for caption, _ in lines)
        return "\n".join(f"{caption:{width}}  {text}" for caption, text in lines)

    def _repr_html_(self) -> str:
        row = '<tr><th style="text-align:left">{}</th><td style="text-align:left">{}</td></tr>'
        return f"<table>{''.join(row.format(*map(html.escape, line)) for line in self._lines())}</table>"

    def __getstate__(self) -> _pickles.State:
        vectors = [vector.tobytes() for vector in self._vectors]
        return _pickles.state(
            facts=json.dumps(self._facts), vectors=vectors, labels=self.labels, solution=self._solution
        )

    def __setstate__(self, state: _pickles.State) -> None:
        vectors = [np.frombuffer(vector, dtype=bool) for vector in _pickles.fields(state)["vectors"]]
        Answer.__init__(self, state["facts"], vectors, state["labels"], state["solution"])

    def _position(self, name: str) -> int:
        for position, names in enumerate(_KEYS[len(self._vectors)]):
            if name in names:
                return position
        raise self._lacks(name)

    def _lacks(self, name: str) -> AttributeError:
        known = ", ".join(f".{key}" for keys in _KEYS[len(self._vectors)] for key in keys) or ".solution"
        return AttributeError(with_help(f"this answer has no {name}", f"see {known}"))

    def _chosen(self, position: int) -> list[Any]:
        return [self.labels[position][index] for index in np.flatnonzero(self._vectors[position]).tolist()]

    def _values(self) -> list[int]:
        values: list[int] = np.where(np.concatenate(self._vectors), 1, -(self.problem in _WITH_SPINS)).tolist()
        return values

    def _fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = {} if self._vectors else {"solution": self._solution}
        for position, (vector, chosen) in enumerate(_KEYS[len(self._vectors)]):
            fields[vector], fields[chosen] = self._vectors[position].astype(int).tolist(), self._chosen(position)
        return fields

    def _lines(self) -> list[tuple[str, str]]:
        lines = [("objective", str(self.objective))]
        if self.bound is not None:
            lines.append(("bound", f"{self.bound}{', so this is optimal' * self.optimal}"))
        if self.error is not None:
            lines.append(("error", f"{self.error} cells differ from the matrix"))
        for position, (_, caption) in enumerate(_KEYS[len(self._vectors)]):
            chosen = self._chosen(position)
            names = [*map(str, chosen[:_LABELS_SHOWN]), *["…"] * (len(chosen) > _LABELS_SHOWN)]
            text = f"{len(chosen):,} of {len(self.labels[position]):,}{': ' * bool(names)}{', '.join(names)}"
            lines.append((caption + " at +1" * (self.problem in _WITH_SPINS), text))
        if not self._vectors:
            lines.append(("solution", shown(self._solution)))
        return [
            *lines,
            ("steps", f"{self.steps:,} in {_native.format_duration(self.seconds)}"),
            ("stopped by", self.stopped_by),
            ("config", f"{self.config}, seed {self.seed}"),
            *([("problem", self.problem)] if self.problem else []),
        ]
