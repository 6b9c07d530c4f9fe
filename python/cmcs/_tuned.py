"""The result of a tuning."""

import csv
import functools
import html
import io
import json
import pathlib
from typing import TYPE_CHECKING, Any

from . import _arguments, _config, _native, _pickles
from ._config import Config
from ._optional import require
from ._picture import fitted
from ._wording import in_python, public, with_help

if TYPE_CHECKING:
    import pandas


@public
class Tuned:
    """What `tune` found. It prints as the command does, and a notebook shows its verdict and its diagram."""

    def __init__(self, native: _native.Tuned) -> None:
        self._native = native

    @staticmethod
    def load(folder: _arguments.Path) -> "Tuned":
        """Reads the folder of a tuning, finished or not, whether Python or the command made it."""
        return Tuned(_native.Tuned.load(_arguments.path(folder, "folder")))

    @property
    def best(self) -> Config:
        """The winner, or the best so far."""
        return self.finalists[0]

    @functools.cached_property
    def finalists(self) -> list[Config]:
        """Up to ten configurations, the winner first."""
        return [_config.of_solver(solver) for solver in self._native.finalists()]

    @property
    def verdict(self) -> str:
        """Whether the winner beats the reference on runs that had no part in choosing it, in sentences."""
        return in_python("\n".join(self._native.conclusion()))

    @property
    def caveats(self) -> list[str]:
        """What to know before trusting the verdict."""
        return [in_python(caveat) for caveat in self._native.caveats()]

    @functools.cached_property
    def summary(self) -> dict[str, Any]:
        """The figures of `summary.json`. Those of the verdict are under "verdict"."""
        return dict(json.loads(self._native.to_json()))

    @property
    def history(self) -> list[dict[str, float]]:
        """The course of the search: the rows of `history.csv`."""
        rows = csv.DictReader(io.StringIO(self._native.history_csv()))
        return [{key: int(text) if text.isdigit() else float(text) for key, text in row.items()} for row in rows]

    @property
    def is_finished(self) -> bool:
        """Whether the budget is spent."""
        return self._native.is_finished()

    @property
    def folder(self) -> pathlib.Path | None:
        """Where its checkpoint, YAML files, pictures and report are."""
        return self._native.folder()

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each finalist and for the reference. Gaps are in percent; `gap` is on the runs of the verdict."""
        entries = [("finalist" if at else "winner", one) for at, one in enumerate(self.summary["finalists"])]
        rows = []
        for role, entry in entries + [("reference", one) for one in [self.summary["reference"]] if one]:
            assessed = entry["assessment"] or {"gap": {}, "behind_winner": {}}
            figures = {
                "training_gap": entry["training_gap"],
                "gap": assessed["gap"].get("mean"),
                "gap_margin": assessed["gap"].get("margin"),
                "behind_winner": assessed["behind_winner"].get("mean"),
                "behind_winner_margin": assessed["behind_winner"].get("margin"),
            }
            numbers = {key: float("nan") if value is None else value for key, value in figures.items()}
            rows.append({"config": entry["config"], "role": role, **numbers, "runs": assessed.get("runs", 0)})
        return require("pandas", "to_pandas()").DataFrame(rows)

    def report(self, folder: _arguments.Path | None = None) -> pathlib.Path:
        """Writes the report, the pictures and the finalists, by default into its own folder. Returns the page's path."""
        chosen = _arguments.optional_path(folder, "folder") or self.folder
        if chosen is None:
            raise ValueError(with_help("this tuning has no folder", "give one for the report"))
        return self._native.write_report(chosen)

    def __repr__(self) -> str:
        return f"<cmcs.Tuned {self.best.name!r}: {self.verdict.splitlines()[0]}>"

    def __str__(self) -> str:
        conclusion = "\n".join(self._native.conclusion())
        rest = str(self._native).removeprefix(conclusion).rstrip("\n")
        return "\n".join([self.verdict, *self.caveats]) + rest

    def _repr_html_(self) -> str:
        first, *others = map(html.escape, [*self.verdict.splitlines(), *self.caveats])
        folder = f"<p>Its files are in <code>{html.escape(str(self.folder))}</code>.</p>" if self.folder else ""
        return (
            f"<div><p><strong>{first}</strong></p>{''.join(f'<p>{line}</p>' for line in others)}"
            f"{fitted(_native.draw('transitions', [self._native], None).to_svg())}"
            f"<details><summary>The winner's YAML</summary>{self.best._repr_html_()}</details>{folder}</div>"
        )

    def __getstate__(self) -> _pickles.State:
        return _pickles.state(checkpoint=self._native.to_stored(), folder=self.folder and str(self.folder))

    def __setstate__(self, state: _pickles.State) -> None:
        self._native = _native.Tuned.from_stored(_pickles.fields(state)["checkpoint"], state["folder"])
