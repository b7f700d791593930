"""Runs a long C call on a thread of its own, while the calling thread serves its callbacks and its signals.

Python handles a signal only between two of its own instructions. In a C callback the exception could arise where
nothing can catch it; here it arises in the waiting thread.
"""

import threading
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue

# A signal that lands on another thread does not wake this one.
_POLL_SECONDS = 0.05


def _is_true(result: object) -> bool:
    """Python's or NumPy's True; not what a callback returns by accident, such as the count from a file's write."""
    return type(result).__name__ in ("bool", "bool_") and bool(result)


class Relay:
    def __init__(self) -> None:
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
            threading.Thread(target=self._work, args=(work,), name="covtour").start()
            while (request := self._next_request()) is not None:
                self._replies.put(_is_true(request()))
        except BaseException:
            self._abandon(cancel)
            raise
        if self._failure is not None:
            raise self._failure

    def _work(self, work: Callable[[], None]) -> None:
        self._started = True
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
