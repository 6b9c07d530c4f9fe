"""Waits for native work, and meanwhile passes on its warnings and progress, and Ctrl-C."""

import contextlib
import math
import time
from collections.abc import Callable
from typing import Any, TypeVar

from . import _native
from ._progress import Display, Progress, Shown
from ._wording import add_note, in_python, warn

Result = TypeVar("Result")

# Python runs its signal handlers only between two waits.
_POLL_SECONDS = 0.05
# After Ctrl-C, work that has nothing to lose is left to end by itself after this long.
_PATIENCE_SECONDS = 0.5


class Job:
    """One piece of work. An exception, whether from Ctrl-C or the user's code, stops it and carries its `result`."""

    def __init__(self, progress: Shown = False, *, is_quick: bool = False) -> None:
        """Work that `is_quick` is done on this thread, and cannot be stopped."""
        self.native = _native.Job(is_quick)
        self._display = Display(progress)
        self._has_started = False

    def run(
        self,
        start: Callable[[_native.Job], None],
        finish: Callable[[Any], Result] = lambda result: result,
        *,
        advice: Callable[[Result | None], str | None] = lambda _: None,
        is_saved: bool = False,
        deadline: float = math.inf,
    ) -> Result:
        """`finish` wraps the native result, and `advice` says how to go on from one that was cut short.

        Work `is_saved` if it keeps a folder up to date. At the `deadline` it stops without an exception.
        """
        job = self.native
        start(job)
        try:
            self._attend(deadline)
        except BaseException as error:
            job.flag.fail(error)
        try:
            self._wind_up(is_saved)
        finally:
            self._display.clear()
        failure = job.flag.take_error()
        if failure is None:
            return finish(job.result())
        try:
            result = None
            # The library's own error would only say that it was stopped.
            with contextlib.suppress(ValueError, RuntimeError):
                result = finish(job.result()) if job.is_done() else None
            attach(failure, result, advice(result))
            raise failure
        finally:
            # Its traceback holds this frame.
            del failure

    def _attend(self, deadline: float) -> None:
        """Until the work is done, or has met an exception."""
        while not self.native.flag.has_error():
            wait = deadline - time.monotonic()
            if wait <= 0 and self._has_started:
                self.native.flag.set()
            message = self.native.next(wait if 0 < wait < _POLL_SECONDS else _POLL_SECONDS)
            match message:
                case ("done", _):
                    return
                case ("started", _):
                    self._has_started = True
                case ("note", text):
                    self._display.note(in_python(text))
                case ("warning", text):
                    self._display.clear()
                    warn(in_python(text))
                case ("progress", fields):
                    self._display.update(Progress(*fields))
                case ("call", function):
                    function()

    def _wind_up(self, is_saved: bool) -> None:
        """A second Ctrl-C ends the wait."""
        limit = time.monotonic() + _PATIENCE_SECONDS
        while not self.native.is_done() and (time.monotonic() < limit or (self._has_started and not is_saved)):
            match self.native.next(_POLL_SECONDS):
                case ("started", _):
                    self._has_started = True
                case ("call", function):
                    function()


def attach(error: BaseException, result: object, advice: str | None = None) -> None:
    """Gives an exception the result so far, unless it has a `result` of its own."""
    if not hasattr(error, "result"):
        vars(error)["result"] = result
        if result is not None:
            add_note(error, "This exception's `result` holds the result so far.")
    if advice:
        add_note(error, advice)
