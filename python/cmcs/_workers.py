"""Where the runs of a problem that is written in Python are made: on the calling thread, or in worker processes."""

import contextlib
import itertools
import math
import multiprocessing
import multiprocessing.connection
import pickle
import queue
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

from . import _native, _serving
from ._binding import Binding
from ._serving import Reply
from ._wording import with_help

# Given an instance's position, a task and a flag. Once the flag is set, it may return None.
Run: TypeAlias = Callable[[int, str, _native.Flag], Reply | None]

_POLL_SECONDS = 0.02
# How long a run has to hand in its best solution after Ctrl-C, and a worker to end by itself.
_SECONDS_FOR_A_PARTIAL = 0.6
_SECONDS_TO_END = 0.2


@contextlib.contextmanager
def runner(job: _native.Job, bindings: Sequence[Binding], threads: int, wants_partial: bool) -> Iterator[Run]:
    def run_here(position: int, task: str, cancel: _native.Flag) -> Reply | None:
        reply = _on_calling_thread(job, bindings[position], task, cancel)
        # Even a run that had used all its time may have been spared its polishing.
        return reply if wants_partial or not cancel.is_set() else None

    # A daemon, such as a worker of a multiprocessing pool, may have no children.
    if threads == 1 or multiprocessing.current_process().daemon:
        yield run_here
        return
    workers: list[_Worker] = []
    idle: queue.SimpleQueue[_Worker] = queue.SimpleQueue()

    def run(position: int, task: str, cancel: _native.Flag) -> Reply | None:
        worker = idle.get()
        try:
            # The check of the components knows only the job's flag.
            reply = worker.run(position, task, lambda: cancel.is_set() or job.flag.is_set(), wants_partial)
        finally:
            idle.put(worker)
        return None if reply is None else bindings[position].sharing.loads(reply)

    try:
        method = _start_method()
        problem = bindings if method == "fork" else _serving.pack_problem(bindings)
        for _ in range(threads):
            workers.append(_Worker(method, problem))
        for worker in workers:
            # Their start, which may import much, is not charged to the work's budget.
            worker.wait_until_ready()
            idle.put(worker)
        yield run
    finally:
        for worker in workers:
            worker.ask_to_end()
        deadline = time.monotonic() + _SECONDS_TO_END
        for worker in workers:
            worker.end(deadline)


def _on_calling_thread(job: _native.Job, binding: Binding, task: str, cancel: _native.Flag) -> Reply | None:
    """There Ctrl-C can break into a component, and a debugger works."""
    replies: list[Reply] = []
    claim, is_done = threading.Lock(), threading.Event()

    def call() -> None:
        try:
            if claim.acquire(blocking=False) and not job.flag.has_error():
                replies.append(_native.run_task(binding, task, cancel))
        except BaseException as error:
            cancel.fail(error)
        finally:
            if (failure := cancel.take_error()) is not None:
                job.flag.fail(failure)
            is_done.set()

    job.post(call)
    while not is_done.wait(_POLL_SECONDS) and not claim.locked():
        # Ctrl-C may have come between the calling thread and the call.
        if (cancel.is_set() or job.flag.is_set()) and claim.acquire(blocking=False):
            return None
    # Polling on would keep taking the interpreter's lock from the run.
    is_done.wait()
    return replies[0] if replies else None


def _start_method() -> str:
    """Forking needs no pickling, so it takes a notebook's functions as they are. It is safe on Linux only."""
    return multiprocessing.get_start_method(allow_none=True) or ("fork" if sys.platform == "linux" else "spawn")


class _Worker:
    def __init__(self, method: str, problem: Sequence[Binding] | bytes) -> None:
        context: Any = multiprocessing.get_context(method)
        self._connection, theirs = context.Pipe()
        self._numbers, self._sending = itertools.count(1), threading.Lock()
        self._is_forked = method == "fork"
        # It is no daemon, so that a component may have processes of its own.
        self._process = context.Process(target=_serving.serve, args=(theirs, problem), name="cmcs-worker")
        with warnings.catch_warnings(), theirs:
            # A notebook always has threads, and the worker touches nothing of theirs.
            warnings.filterwarnings("ignore", ".*use of fork", DeprecationWarning)
            self._process.start()

    def wait_until_ready(self) -> None:
        while self._receive(0) is None:
            pass

    def run(self, position: int, task: str, is_cancelled: Callable[[], bool], wants_partial: bool) -> bytes | None:
        number, deadline = next(self._numbers), math.inf
        self._send("run", number, position, task)
        while time.monotonic() < deadline:
            if is_cancelled() and deadline == math.inf:
                self._send("cancel", number, wants_partial)
                if not wants_partial:
                    break
                deadline = time.monotonic() + _SECONDS_FOR_A_PARTIAL
            if (received := self._receive(number)) is not None:
                return received[0]
        return None

    def ask_to_end(self) -> None:
        self._send("end")

    def end(self, deadline: float) -> None:
        self._process.join(max(0, deadline - time.monotonic()))
        self._process.kill()
        self._process.join()
        self._connection.close()

    def _send(self, *message: object) -> None:
        # A worker that has died is noticed on receiving.
        with self._sending, contextlib.suppress(OSError):
            self._connection.send(message)

    def _receive(self, number: int) -> tuple[bytes | None] | None:
        """The reply to that task, if it comes soon. Those to cancelled tasks are dropped."""
        ready = multiprocessing.connection.wait([self._connection, self._process.sentinel], _POLL_SECONDS)
        if not ready:
            return None
        try:
            if not self._connection.poll():
                raise EOFError
            its_number, reply, failure = pickle.loads(self._connection.recv_bytes())
        except (EOFError, OSError):
            raise self._death(number) from None
        if its_number != number:
            return None
        if failure is not None:
            raise failure.exception()
        return (reply,)

    def _death(self, number: int) -> RuntimeError:
        self._process.join(1)
        code = self._process.exitcode
        how = f"was ended by signal {-code}" if code is not None and code < 0 else f"ended with status {code}"
        cure = "the problem's code may have crashed or run out of memory; threads=1 runs it in this process"
        if number == 0 and not self._is_forked:
            cure = 'put a script\'s work under `if __name__ == "__main__":`, or give threads=1'
        return RuntimeError(with_help(f"a worker process {how}", cure))
