"""Runs a long C call on a thread of its own, while the calling thread serves its callbacks and its signals.

Python handles a signal only between two of its own instructions. In a C callback the exception could arise where
nothing can catch it; here it arises in the waiting thread.
"""

import atexit
import os
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue

from ._convert import is_bool

# A signal that lands on another thread does not wake this one.
_POLL_SECONDS = 0.05
_this_thread = threading.local()


def run_sheltered(work: Callable[[], None]) -> None:
    """Runs a short C call that runs the host's rule, on a relay's thread."""
    if hasattr(_this_thread, "is_worker"):
        work()
    else:
        Relay(runs_rule=True).run(work, lambda: None)


def _is_true(result: object) -> bool:
    """Python's or NumPy's True; not what a callback returns by accident, such as the count from a file's write."""
    return is_bool(result) and bool(result)


class Relay:
    def __init__(self, runs_rule: bool) -> None:
        self._runs_rule = runs_rule
        self._requests: SimpleQueue[Callable[[], object] | None] = SimpleQueue()
        self._replies: SimpleQueue[bool] = SimpleQueue()
        self._failure: BaseException | None = None
        self._abandoned = False
        self._started = False
        self._ended = threading.Event()

    def ask(self, prepare: Callable[[], Callable[[], object]]) -> bool:
        """For the worker: has the caller run what `prepare` returns. True means stop."""
        if self._abandoned or self._failure is not None:
            return True
        try:
            self._requests.put(prepare())
        except BaseException as failure:
            self._failure = failure
            return True
        return self._replies.get()

    def run(self, work: Callable[[], None], cancel: Callable[[], None]) -> None:
        """Returns or raises only when the work has ended."""
        try:
            if self._runs_rule:
                _running_rules[self] = cancel
                if _exiting.is_set() and threading.current_thread().daemon:
                    raise SystemExit
            threading.Thread(target=self._work, args=(work,), name="covtour").start()
            while (request := self._next_request()) is not None:
                self._replies.put(_is_true(request()))
        except BaseException:
            self._abandon(cancel)
            raise
        finally:
            _running_rules.pop(self, None)
        if self._failure is not None:
            raise self._failure
        if self._abandoned:  # by the interpreter's exit
            raise SystemExit

    def _work(self, work: Callable[[], None]) -> None:
        self._started = _this_thread.is_worker = True
        try:
            if not self._abandoned:
                work()
        except BaseException as failure:
            self._failure = failure
        self._ended.set()
        self._requests.put(None)

    def _next_request(self) -> Callable[[], object] | None:
        while True:
            with suppress(Empty):
                return self._requests.get(timeout=_POLL_SECONDS)

    def _abandon(self, cancel: Callable[[], None]) -> None:
        self._abandoned = True
        while self._started and not self._ended.is_set():
            with suppress(BaseException):  # a second signal; the first is raised when the work has ended
                self._replies.put(True)
                cancel()
                self._ended.wait(_POLL_SECONDS)


_running_rules: dict[Relay, Callable[[], None]] = {}  # with the function that cancels each
_exiting = threading.Event()
os.register_at_fork(after_in_child=_running_rules.clear)  # their threads stay behind


@atexit.register
def _end_rules() -> None:
    """Python kills a daemon thread that calls it during its exit, and inside the library that aborts the process."""
    _exiting.set()
    for relay, cancel in _running_rules.copy().items():
        relay._abandon(cancel)
