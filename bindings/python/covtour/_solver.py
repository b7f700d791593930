"""Options, callbacks and the solve."""

import ctypes
import numbers
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import SupportsFloat

from . import _abi, _convert
from ._convert import Reals, if_finite
from ._errors import ArgumentError, StateError
from ._front import Front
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
    """The state of a solve. Only a log event has a message, only a new best a solution, and only a front a radius."""

    cost: float
    lower_bound: float | None
    gap: float | None
    seconds: float
    iterations: int
    message: str
    solution: Solution | None
    radius: float | None = None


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


def _event_solution(event: int, _instance: Handle, made: object) -> object:
    """The instance is among the arguments so that the solution's handle keeps its rule."""
    return slow.event_get_solution(event, made)


def _bind_event(callback: Callback, kind: int, event: int, instance: Handle) -> Callable[[], object]:
    figure = partial(get_real, c.event_get_figure, event)
    copy = Event(
        cost=figure(_abi.FIGURE_COST),
        lower_bound=if_finite(figure(_abi.FIGURE_LOWER_BOUND)),
        gap=if_finite(figure(_abi.FIGURE_GAP)),
        seconds=figure(_abi.FIGURE_SECONDS),
        iterations=int(figure(_abi.FIGURE_ITERATIONS)),
        message=get_text(c.event_get_message, event),
        solution=Solution._made_by(_event_solution, event, instance) if kind == _abi.EVENT_NEW_BEST else None,
        radius=if_finite(figure(_abi.FIGURE_RADIUS)),
    )
    return partial(callback, copy)


class Solver:
    """Options for one solve at a time, which another thread can cancel. Read or set one as `solver["time_limit"]`."""

    def __init__(self, **options: OptionValue) -> None:
        self._handle = Handle(c.solver_destroy, c.solver_create)
        self._busy = threading.Lock()
        #: The result of the latest solve, also if Ctrl-C or a callback's exception ended it.
        self.last_solution: Solution | None = None
        #: The same of the latest front.
        self.last_front: Front | None = None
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

        def work(fixed: Handle) -> None:
            self.last_solution = Solution._made_by(slow.solve, self._handle, fixed)

        with self._alone():
            self.last_solution = None
            self._run(work, instance, warm_start, on_progress, on_new_best, on_log)
            assert self.last_solution is not None
            return self.last_solution

    def solve_front(
        self,
        instance: Instance,
        *,
        max_radius: SupportsFloat | None = None,
        points: int | None = None,
        radii: Reals | None = None,
        warm_start: Solution | None = None,
        on_progress: Callback | None = None,
        on_new_best: Callback | None = None,
        on_log: Callback | None = None,
    ) -> Front:
        """The cheapest plan within each of the `radii`, or of so many `points`; the limits hold for all together.

        The covers are the instance's own, cut to each radius. With `max_radius` they are first made by that.
        """
        given = None if radii is None else _convert.reals(radii)
        if given is not None and points is not None:
            raise ArgumentError("give points or radii, not both")
        count = len(given) if given is not None else None if points is None else _convert.integer(points)
        if count == 0:
            raise ArgumentError("a front needs at least one radius")
        most = _abi.NONE if max_radius is None else _convert.reals([max_radius])[0]
        if max_radius is not None and most < 0:
            raise ArgumentError(f"the largest radius is {most}; it cannot be negative")

        def work(fixed: Handle) -> None:
            self.last_front = Front._made_by(slow.solve_front, self._handle, fixed, most, count or 0, given)

        with self._alone():
            self.last_front = None
            self._run(work, instance, warm_start, on_progress, on_new_best, on_log)
            assert self.last_front is not None
            return self.last_front

    def _run(
        self, work: Callable[[Handle], None], instance: Instance, warm_start: Solution | None, *wanted: Callback | None
    ) -> None:
        if not isinstance(instance, Instance) or not isinstance(warm_start, Solution | None):
            raise TypeError("solve takes an Instance, such as covtour.read(path), and a Solution as its warm start")
        fixed = instance.copy()._handle
        relay = Relay(runs_rule=fixed.rule is not None)

        def in_c(kind: int, callback: Callback | None) -> object:
            if callback is None:
                return None
            return _CCallback(lambda event, _user: relay.ask(partial(_bind_event, callback, kind, event, fixed)))

        kinds = _abi.EVENT_PROGRESS, _abi.EVENT_NEW_BEST, _abi.EVENT_LOG
        callbacks = {kind: in_c(kind, callback) for kind, callback in zip(kinds, wanted, strict=True)}
        for kind, function in callbacks.items():
            call(c.solver_set_callback, self._handle, kind, function, None)
        call(c.solver_set_warm_start, self._handle, None if warm_start is None else warm_start._handle)
        try:
            relay.run(partial(lambda _kept_alive: work(fixed), callbacks), self.cancel)
        except BaseException:
            call(c.solver_clear_cancel, self._handle)
            raise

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


def solve_front(
    instance: Instance,
    *,
    max_radius: SupportsFloat | None = None,
    points: int | None = None,
    radii: Reals | None = None,
    warm_start: Solution | None = None,
    on_progress: Callback | None = None,
    on_new_best: Callback | None = None,
    on_log: Callback | None = None,
    **options: OptionValue,
) -> Front:
    """Trades cost against the longest distance from a customer to its stop. `Solver.solve_front` tells more."""
    return Solver(**options).solve_front(
        instance,
        max_radius=max_radius,
        points=points,
        radii=radii,
        warm_start=warm_start,
        on_progress=on_progress,
        on_new_best=on_new_best,
        on_log=on_log,
    )
