"""The result of an evaluation."""

import functools
import json
from typing import TYPE_CHECKING, Any, Literal

from . import _arguments, _config, _native, _pickles
from ._optional import require
from ._problem import Problem
from ._wording import public, shown, with_help

if TYPE_CHECKING:
    import pandas

_TABLES = ("runs", "summary", "pairs")


@public
class Comparison:
    """What `evaluate` measured. It prints as the command's tables.

    Gaps are in percent, to the best known value or to a better one that a run found.
    """

    def __init__(self, native: _native.Comparison, problem: str | Problem | None) -> None:
        self._native = native
        # Enough of a problem of the user's to read its configurations, without its code.
        self._problem = (problem._declarations(), problem.maximize) if isinstance(problem, Problem) else None

    @staticmethod
    def load(folder: _arguments.Path, problem: Problem | None = None) -> "Comparison":
        """Reads the folder of an evaluation, finished or not. A `Problem` of your own must be given."""
        return Comparison(
            _native.Comparison.load(_arguments.path(folder, "folder"), _config.domain_of(problem)), problem
        )

    @property
    def runs(self) -> list[dict[str, Any]]:
        """Every run, with its config, instance, seed, objective and gap."""
        return list(self._figures["runs"])

    @property
    def summary(self) -> list[dict[str, Any]]:
        """A row for each configuration, with its mean_gap, max_gap and mean_rank."""
        return list(self._figures["summary"])

    @property
    def pairs(self) -> list[dict[str, Any]]:
        """A row for each two configurations, with wins, losses and the p of paired tests."""
        return list(self._figures["pairs"])

    @property
    def is_finished(self) -> bool:
        """Whether all the planned runs were made."""
        made, planned = self._native.run_counts()
        return made == planned

    def to_pandas(self, table: Literal["runs", "summary", "pairs"] = "runs") -> "pandas.DataFrame":
        """One of the three tables."""
        if table not in _TABLES:
            raise ValueError(with_help(f"unknown table {shown(table)}", f"choose from {', '.join(_TABLES)}"))
        return require("pandas", "to_pandas()").DataFrame(self._figures[table])

    def to_json(self) -> str:
        """What `cmcs evaluate --json` prints."""
        return self._native.to_json()

    def to_csv(self) -> str:
        """A row for every run."""
        return self._native.to_csv()

    def to_markdown(self) -> str:
        """The printed tables, as Markdown."""
        return self._native.to_markdown()

    def to_latex(self) -> str:
        """The printed tables, as LaTeX."""
        return self._native.to_latex()

    def __repr__(self) -> str:
        return str(self._native).rstrip("\n")

    def _repr_html_(self) -> str:
        return self._native.to_html()

    def __getstate__(self) -> _pickles.State:
        return _pickles.state(runs=self._native.to_stored(), problem=self._problem)

    def __setstate__(self, state: _pickles.State) -> None:
        self._problem = problem = _pickles.fields(state)["problem"]
        domain = _config.domain_of(None) if problem is None else _native.Domain.of_components(*problem)
        self._native = _native.Comparison.from_stored(state["runs"], domain)

    @functools.cached_property
    def _figures(self) -> dict[str, Any]:
        return dict(json.loads(self.to_json()))
