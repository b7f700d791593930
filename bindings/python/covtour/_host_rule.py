"""The host's own rule for routes."""

import ctypes
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

from . import _abi
from ._convert import is_bool
from ._library import Handle, c, call, raised_by_rule


@dataclass(frozen=True)
class RouteView:
    """A route as a rule sees it, in the instance's indices. `serves` has the customers of each of its `sites`."""

    depot: int
    vehicle_type: int | None
    sites: tuple[int, ...]
    serves: tuple[tuple[int, ...], ...]

    @property
    def customers(self) -> tuple[int, ...]:
        """Stop after stop."""
        return tuple(customer for served in self.serves for customer in served)


# The excess; for a rule that adds cost, the excess and the cost.
HostRule = Callable[[RouteView], float | tuple[float, float]]


class _CRouteView(ctypes.Structure):
    _fields_ = (
        *((name, _abi.INT) for name in ("depot", "vehicle_type", "stop_count", "customer_count")),
        *((name, _abi.INTS) for name in ("sites", "first_customer", "customers")),
    )


_CRule = ctypes.CFUNCTYPE(_abi.INT, ctypes.POINTER(_CRouteView), _abi.REALS, _abi.REALS, _abi.ANY)


def _view(route: _CRouteView) -> RouteView:
    stops, kind, customers = route.stop_count, route.vehicle_type, tuple(route.customers[: route.customer_count])
    serves = tuple([customers[first:end] for first, end in pairwise(route.first_customer[: stops + 1])])
    return RouteView(route.depot, None if kind == _abi.NONE else kind, tuple(route.sites[:stops]), serves)


def _judge(rule: HostRule, route: Any, excess: Any, cost: Any, _user: object) -> int:
    try:
        verdict = rule(_view(route.contents))
        pair = verdict if isinstance(verdict, tuple) else (verdict, 0.0)
        # True could be meant as "allowed" or as "too much".
        if len(pair) != 2 or not all(hasattr(each, "__float__") and not is_bool(each) for each in pair):
            raise TypeError(f"a rule returns an excess, or an excess and a cost, as numbers; found {verdict!r}")
        excess[0], cost[0] = map(float, pair)
    except BaseException as failure:
        raised_by_rule.failure = failure
        return 1
    return 0


def set_rule(handle: Handle, rule: HostRule | None, adds_cost: bool) -> None:
    if rule is not None and not callable(rule):
        raise TypeError(f"a rule is a function of a route, or None; found {rule!r}")
    in_c = None if rule is None else _CRule(partial(_judge, rule))
    # Threads would only queue for the interpreter's lock, so the rule is never declared thread safe. The handles keep
    # it alive, not the library: the garbage collector can then free a rule that refers to its own instance.
    call(c.instance_set_host_rule, handle, in_c, _abi.HOST_ADDS_COST if adds_cost else 0, None, None)
    handle.rule = None if rule is None else (rule, in_c)


def adds_cost(handle: Handle) -> bool:
    flags = ctypes.c_int32()
    call(c.instance_get_host_rule, handle, None, ctypes.byref(flags), None)
    return bool(flags.value & _abi.HOST_ADDS_COST)
