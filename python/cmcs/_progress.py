"""Shows how far long work has come: in a notebook, on a terminal, or in a log."""

import dataclasses
import html
import logging
import shutil
import sys
import time
from collections.abc import Callable
from typing import Any, TypeAlias

from . import _native
from ._wording import public, wrong_type

# Work that ends sooner shows nothing.
_QUIET_SECONDS = 2.0
_log = logging.getLogger("cmcs")


@public
@dataclasses.dataclass(frozen=True)
class Progress:
    """How far the work has come, for a function that is given as `progress=`.

    Attributes:
        done: The share that is done, from 0 to 1.
        status: A few words.
        leader_gap: In a tuning, the leader's mean gap in percent, on the highest rung that has had runs.
        reference_gap: The reference's, on the same rung.
    """

    done: float
    status: str
    leader_gap: float | None = None
    reference_gap: float | None = None


Shown: TypeAlias = bool | Callable[[Progress], object]


class Display:
    def __init__(self, progress: Shown) -> None:
        if not (isinstance(progress, bool) or callable(progress)):
            raise wrong_type("progress", progress, "give True, False, or a function that takes a cmcs.Progress")
        self._progress = progress
        self._notes: list[str] = []
        self._began = self._shown_at = time.monotonic()
        self._shown_share = 0.0
        self._first: tuple[float, float] | None = None
        self._bar: _Terminal | _Notebook | _Log | None = None

    def note(self, text: str) -> None:
        _log.info("%s", text)
        self._notes.append(text)

    def update(self, progress: Progress) -> None:
        if callable(self._progress):
            self._progress(progress)
            return
        now = time.monotonic()
        self._first = self._first or (now, progress.done)
        if not self._progress or now - self._began < _QUIET_SECONDS or sys.stderr is None:
            return
        try:
            self._show(progress, now, *self._first)
        except (OSError, ValueError):
            # A closed stream is no reason to give the work up.
            self._progress, self._bar = False, None

    def _show(self, progress: Progress, now: float, first_at: float, first_share: float) -> None:
        self._bar = self._bar or (_Notebook() if _is_notebook() else _Terminal() if sys.stderr.isatty() else _Log())
        while self._notes:
            self._bar.note(self._notes.pop(0))
        if self._bar.is_due(now - self._shown_at, progress.done - self._shown_share):
            left = ""
            # An evaluation's status has an estimate of its own.
            if progress.done > first_share and not progress.status.endswith(" left"):
                seconds = (now - first_at) * (1 - progress.done) / (progress.done - first_share)
                left = f"{_native.format_duration(max(1, round(seconds)))} left; "
            self._bar.show(progress.done, f"{progress.done:4.0%} {left}{progress.status}")
            self._shown_at, self._shown_share = now, progress.done

    def clear(self) -> None:
        """Takes the bar away, for a warning or for good."""
        if self._bar:
            self._bar.clear()


def _is_notebook() -> bool:
    get_shell = getattr(sys.modules.get("IPython"), "get_ipython", None)
    return get_shell is not None and hasattr(get_shell(), "kernel")


class _Log:
    def is_due(self, seconds: float, share: float) -> bool:
        return seconds >= 60 or (seconds >= 2 and share >= 0.1)

    def note(self, text: str) -> None:
        self.clear()
        print(text, file=sys.stderr, flush=True)

    def show(self, share: float, line: str) -> None:
        self.note(line)

    def clear(self) -> None:
        pass


class _Terminal(_Log):
    _CELLS = 16
    _length = 0

    def is_due(self, seconds: float, share: float) -> bool:
        return seconds >= 0.1

    def show(self, share: float, line: str) -> None:
        bar = ("=" * round(share * self._CELLS)).ljust(self._CELLS)
        line = f"[{bar}] {line}"[: shutil.get_terminal_size().columns - 1]
        print("\r" + line.ljust(self._length), end="", file=sys.stderr, flush=True)
        self._length = len(line)

    def clear(self) -> None:
        if self._length:
            print(f"\r{' ' * self._length}\r", end="", file=sys.stderr, flush=True)
            self._length = 0


class _Notebook:
    """One output that is rewritten, and left empty at the end."""

    def __init__(self) -> None:
        from IPython.display import display

        self._notes = ""
        self._output: Any = display({"text/plain": ""}, raw=True, display_id=True)

    def is_due(self, seconds: float, share: float) -> bool:
        return seconds >= 0.5

    def note(self, text: str) -> None:
        self._notes += f"<div>{html.escape(text)}</div>"

    def show(self, share: float, line: str) -> None:
        page = f'{self._notes}<div><progress value="{share:.3f}"></progress> {html.escape(line)}</div>'
        self._output.update({"text/plain": line, "text/html": page}, raw=True)

    def clear(self) -> None:
        self._output.update({"text/plain": ""}, raw=True)
