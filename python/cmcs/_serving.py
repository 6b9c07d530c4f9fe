"""A worker process, and what travels to it and back."""

import contextlib
import dataclasses
import multiprocessing
import multiprocessing.connection
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from . import _native
from ._binding import Binding
from ._sharing import Sharing, pickling_by_value
from ._wording import with_help

# A task's result as JSON, and its solution if the work wants it.
Reply: TypeAlias = tuple[str, object]

# A cancelled run has this long to end by itself, before its component is broken off.
_SECONDS_TO_STOP = 0.2
_CURE = "install cloudpickle, define it at the top level of a module, or give threads=1"


class WorkerTraceback(Exception):
    """The cause of an exception that came from a worker."""


@dataclasses.dataclass
class Failure:
    pickled: bytes
    summary: str
    traceback: str

    @staticmethod
    def of(error: BaseException) -> "Failure":
        pickled, sharing = b"", Sharing(None)
        for form in (error, _Bare(error, vars(error)), _Bare(error, {})):
            with contextlib.suppress(Exception):
                candidate = sharing.dumps(form)
                if form is not error or str(sharing.loads(candidate)) == str(error):
                    pickled = candidate
                    break
        return Failure(pickled, f"{type(error).__name__}: {error}", "".join(traceback.format_exception(error)))

    def exception(self) -> BaseException:
        error: BaseException = RuntimeError(self.summary)
        with contextlib.suppress(Exception):
            error = pickle.loads(self.pickled)
        error.__cause__ = WorkerTraceback(f"\n\n{self.traceback.rstrip()}")
        return error


@dataclasses.dataclass
class _Bare:
    """Pickles as the exception, for one whose constructor does not take its own `args`."""

    error: BaseException
    attributes: dict[str, object]

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuilt, (type(self.error), self.error.args, self.attributes)


def _rebuilt(kind: type[BaseException], arguments: tuple[object, ...], attributes: dict[str, object]) -> BaseException:
    error = kind.__new__(kind)
    error.args = arguments
    vars(error).update(attributes)
    return error


def pack_problem(bindings: Sequence[Binding]) -> bytes:
    """By value if possible, since a worker that is not forked cannot import a notebook."""
    try:
        return bytes(pickling_by_value().dumps(bindings))
    except Exception as error:
        raise TypeError(with_help(f"the problem cannot be sent to worker processes: {error}", _CURE)) from error


def _pack_reply(reply: Reply, binding: Binding) -> bytes:
    try:
        return binding.sharing.dumps(reply)
    except Exception as error:
        raise TypeError(with_help(f"a solution cannot be sent back from a worker process: {error}", _CURE)) from error


def serve(connection: multiprocessing.connection.Connection, problem: Sequence[Binding] | bytes) -> None:
    server = _Server(connection)
    # Or else forked workers would all draw the same numbers from it.
    np.random.seed()
    try:
        bindings = pickle.loads(problem) if isinstance(problem, bytes) else problem
    except Exception as error:
        server.reply(0, None, TypeError(with_help(f"a worker process cannot load the problem: {error}", _CURE)))
        return
    server.reply(0, None, None)
    server.run_tasks(bindings)


class _Server:
    """The main thread makes the runs, while another listens for their cancellation."""

    def __init__(self, connection: multiprocessing.connection.Connection) -> None:
        self._connection = connection
        self._tasks: queue.SimpleQueue[tuple[int, int, str, _native.Flag] | None] = queue.SimpleQueue()
        self._running: int | None = None
        self._to_break_off: int | None = None
        # A terminal sends Ctrl-C to the workers too, but what follows is the caller's decision.
        signal.signal(signal.SIGINT, self._on_signal)
        # A forked worker must not wake the event loop of its parent.
        signal.set_wakeup_fd(-1)
        threading.Thread(target=self._listen, daemon=True).start()

    def run_tasks(self, bindings: Sequence[Binding]) -> None:
        for number, position, task, flag in iter(self._tasks.get, None):
            reply = None
            try:
                self._running = number
                found = None if flag.is_set() else _native.run_task(bindings[position], task, flag)
                self._running = None
                reply = None if found is None else _pack_reply(found, bindings[position])
            except BaseException as error:
                self._running = None
                flag.fail(error)
            failure = flag.take_error()
            self.reply(number, reply, None if self._to_break_off == number else failure)

    def reply(self, number: int, reply: bytes | None, error: BaseException | None) -> None:
        message = pickle.dumps((number, reply, None if error is None else Failure.of(error)))
        # What the components printed would be lost if the worker were then killed.
        for stream in (sys.stdout, sys.stderr):
            with contextlib.suppress(AttributeError, OSError, ValueError):
                stream.flush()
        with contextlib.suppress(OSError):
            self._connection.send_bytes(message)

    def _listen(self) -> None:
        parent, flag = multiprocessing.parent_process(), _native.Flag()
        assert parent is not None
        with contextlib.suppress(EOFError, OSError):
            while self._connection in multiprocessing.connection.wait([self._connection, parent.sentinel]):
                match self._connection.recv():
                    case ("run", number, position, task):
                        flag = _native.Flag()
                        self._tasks.put((number, position, task, flag))
                    case ("cancel", number, is_urgent):
                        flag.set()
                        if is_urgent:
                            timer = threading.Timer(_SECONDS_TO_STOP, self._break_off, [number])
                            timer.start()
                    case ("end",):
                        flag.set()
                        self._tasks.put(None)
        # The caller has died.
        os._exit(1)

    def _break_off(self, number: int) -> None:
        self._to_break_off = number
        if sys.platform == "win32":
            signal.raise_signal(signal.SIGINT)
        else:
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)

    def _on_signal(self, *_: object) -> None:
        if self._running is not None and self._running == self._to_break_off:
            self._running = None
            raise KeyboardInterrupt
