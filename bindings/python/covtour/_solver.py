"""Options, callbacks and the solve."""

import ctypes
import numbers
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

from . import _abi, _convert
from ._convert import if_finite
from ._errors import StateError
from ._instance import Instance
from ._library import Handle, c, call, get_real, get_text, names, slow, take_text
from ._relay import Relay
from ._solution import Solution

OptionValue = int | float | str
_CCallback = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p)


@dataclass(frozen=True)
class Option:
    name: str
    type: str
    default: OptionValue
    range: str
    help: str


@dataclass(frozen=True)
class Event:
    """The state of a solve. Only a log event has a message, and only a new best has a solution."""

    cost: float
    lower_bound: float | None
    gap: float | None
    seconds: float
    iterations: int
    message: str
    solution: Solution | None


# Returning True stops the solve.
Callback = Callable[[Event], object]


def _typed(kind: str, text: str) -> OptionValue:
    return int(text) if kind == "integer" else float(text) if kind == "real" else text


def options() -> dict[str, Option]:
    """What `solve` and `Solver` take as keywords."""
    found = {}
    for index in range(c.option_count()):
        texts, code = [ctypes.c_char_p() for _ in range(4)], ctypes.c_int32()
        call(c.option_describe, index, ctypes.byref(texts[0]), code, *map(ctypes.byref, texts[1:]))
        name, default, limits, purpose = ((text.value or b"").decode() for text in texts)
        kind = names("OPTION_")[code.value]
        found[name] = Option(name, kind, _typed(kind, default), limits, purpose)
    return found


def _bind_event(callback: Callback, kind: int, event: int) -> Callable[[], object]:
    figure = partial(get_real, c.event_get_figure, event)
    copy = Event(
        cost=figure(_abi.FIGURE_COST),
        lower_bound=if_finite(figure(_abi.FIGURE_LOWER_BOUND)),
        gap=if_finite(figure(_abi.FIGURE_GAP)),
        seconds=figure(_abi.FIGURE_SECONDS),
        iterations=int(figure(_abi.FIGURE_ITERATIONS)),
        message=get_text(c.event_get_message, event),
        solution=Solution._made_by(slow.event_get_solution, event) if kind == _abi.EVENT_NEW_BEST else None,
    )
    return partial(callback, copy)


class Solver:
    """Options for one solve at a time, which another thread can cancel. Read or set one as `solver["time_limit"]`."""

    def __init__(self, **options: OptionValue) -> None:
        self._handle = Handle(c.solver_destroy, c.solver_create)
        self._busy = threading.Lock()
        #: The result of the latest solve, also if Ctrl-C or a callback's exception ended it.
        self.last_solution: Solution | None = None
        for name, value in options.items():
            self[name] = value

    @contextmanager
    def _alone(self) -> Iterator[None]:
        if not self._busy.acquire(blocking=False):
            raise StateError("the solver is solving; use one solver for each solve that runs at a time")
        try:
            yield
        finally:
            self._busy.release()

    def __setitem__(self, name: str, value: OptionValue) -> None:
        given: object = value
        with self._alone():
            if isinstance(given, numbers.Integral):
                call(c.solver_set_integer, self._handle, _convert.text(name), _convert.integer(int(given), 64))
            elif isinstance(given, numbers.Real):
                call(c.solver_set_real, self._handle, _convert.text(name), float(given))
            else:
                call(c.solver_set_option, self._handle, _convert.text(name), _convert.text(str(value)))

    def __getitem__(self, name: str) -> OptionValue:
        text = take_text(c.solver_get_option, self._handle, _convert.text(name))
        return _typed(options()[name].type, text)

    def solve(
        self,
        instance: Instance,
        *,
        warm_start: Solution | None = None,
        on_progress: Callback | None = None,
        on_new_best: Callback | None = None,
        on_log: Callback | None = None,
    ) -> Solution:
        """Other Python threads run meanwhile. Callbacks run on the calling thread; returning True stops the solve."""
        if not isinstance(instance, Instance) or not isinstance(warm_start, Solution | None):
            raise TypeError("solve takes an Instance, such as covtour.read(path), and a Solution as its warm start")
        fixed = instance.copy()
        relay = Relay()

        def in_c(kind: int, callback: Callback | None) -> object:
            if callback is None:
                return None
            return _CCallback(lambda event, _user: relay.ask(partial(_bind_event, callback, kind, event)))

        def work(_kept_alive: object) -> None:
            self.last_solution = Solution._made_by(slow.solve, self._handle, fixed._handle)

        wanted = {_abi.EVENT_PROGRESS: on_progress, _abi.EVENT_NEW_BEST: on_new_best, _abi.EVENT_LOG: on_log}
        callbacks = {kind: in_c(kind, callback) for kind, callback in wanted.items()}
        with self._alone():
            self.last_solution = None
            for kind, function in callbacks.items():
                call(c.solver_set_callback, self._handle, kind, function, None)
            call(c.solver_set_warm_start, self._handle, None if warm_start is None else warm_start._handle)
            try:
                relay.run(partial(work, callbacks), self.cancel)
            except BaseException:
                call(c.solver_clear_cancel, self._handle)
                raise
            assert self.last_solution is not None
            return self.last_solution

    def cancel(self) -> None:
        """Ends the running solve, which returns its best plan; if none is running, the next one."""
        call(c.solver_cancel, self._handle)

    def clear_cancel(self) -> None:
        """Forgets a cancel that came too late for one solve, before the next."""
        call(c.solver_clear_cancel, self._handle)


def solve(
    instance: Instance,
    *,
    warm_start: Solution | None = None,
    on_progress: Callback | None = None,
    on_new_best: Callback | None = None,
    on_log: Callback | None = None,
    **options: OptionValue,
) -> Solution:
    """Solves with options such as `time_limit`, `method`, `threads` and `seed`. `covtour.options()` lists them all."""
    return Solver(**options).solve(
        instance, warm_start=warm_start, on_progress=on_progress, on_new_best=on_new_best, on_log=on_log
    )
