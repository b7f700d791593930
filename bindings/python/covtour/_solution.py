"""Routes, and what is known about them."""

import ctypes
import importlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import chain
from typing import Any, NoReturn

from . import _abi, _convert
from ._convert import FilePath, Indices, if_finite
from ._errors import StateError, UnsupportedError
from ._fields import Attribute, Ids
from ._instance import Instance
from ._library import CFunction, Handle, c, call, get_int, get_real, get_text, names, slow, take_text
from ._relay import run_sheltered

Stops = Mapping[int, Indices] | Indices


@dataclass(frozen=True)
class Stop:
    """Its moments are those of the earliest timetable of least duration. They play no part in comparisons."""

    site: int
    serves: tuple[int, ...]
    site_id: str
    served_ids: tuple[str, ...]
    arrival: float = field(default=0.0, compare=False)
    start: float = field(default=0.0, compare=False)
    departure: float = field(default=0.0, compare=False)


@dataclass(frozen=True)
class Route:
    """`load` is the first of its `loads`. The fields after `duration` play no part in comparisons."""

    depot: int
    depot_id: str
    stops: tuple[Stop, ...]
    cost: float
    distance: float
    load: float
    duration: float
    vehicle_type: int | None = field(default=None, compare=False)
    vehicle_type_id: str | None = field(default=None, compare=False)
    departure: float = field(default=0.0, compare=False)
    arrival: float = field(default=0.0, compare=False)
    loads: tuple[float, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class Unserved:
    """`reason` is "no_site", "too_large", "out_of_reach" or "dearer_than_prize"."""

    customer: int
    customer_id: str
    reason: str


@dataclass(frozen=True)
class Violation:
    rule: str
    message: str


class Figure(Attribute[float]):
    def __init__(self, figure: int) -> None:
        self._figure = figure

    def read(self, handle: Handle) -> float:
        return get_real(c.solution_get_figure, handle, self._figure)

    def __set__(self, owner: object, value: NoReturn) -> None:
        raise AttributeError("a solution never changes")


class Solution:
    """It keeps the instance as it was when the solution was made, and never changes."""

    cost = Figure(_abi.FIGURE_COST)
    distance = Figure(_abi.FIGURE_DISTANCE)
    distance_cost = Figure(_abi.FIGURE_DISTANCE_COST)
    time_cost = Figure(_abi.FIGURE_TIME_COST)
    cover_cost = Figure(_abi.FIGURE_COVER_COST)
    stop_cost = Figure(_abi.FIGURE_STOP_COST)
    vehicle_cost = Figure(_abi.FIGURE_VEHICLE_COST)
    opening_cost = Figure(_abi.FIGURE_OPENING_COST)
    lost_prizes = Figure(_abi.FIGURE_LOST_PRIZES)
    host_cost = Figure(_abi.FIGURE_HOST_COST)
    mean_walk = Figure(_abi.FIGURE_MEAN_WALK)
    longest_walk = Figure(_abi.FIGURE_LONGEST_WALK)
    seconds = Figure(_abi.FIGURE_SECONDS)

    def __init__(
        self, instance: Instance, routes: Iterable[tuple[int, Stops] | tuple[int, Stops, int | None]] = ()
    ) -> None:
        """A plan of your own, to check or to start from.

        A route is its depot and its stops in order: a mapping from each site to its customers, or the sites alone.
        A third item is the index of its vehicle type, which it needs if its depot has several.
        """
        self._handle = Handle(c.solution_destroy, c.solution_create, instance._handle)
        for index, route in enumerate(routes):
            parts: list[Any] = list(route)
            depot, stops, vehicle_type = parts if len(parts) > 2 else [*parts, None]
            sites = _convert.integers(iter(stops))
            served = [_convert.listed(each) for each in stops.values()] if isinstance(stops, Mapping) else None
            counts = None if served is None else _convert.integers(map(len, served))
            customers = None if served is None else _convert.integers(chain.from_iterable(served))
            call(c.solution_add_route, self._handle, _convert.integer(depot), len(sites), sites, counts, customers)
            if vehicle_type is not None:
                call(c.solution_set_route_type, self._handle, index, _convert.integer(vehicle_type))
        self._run_rule()

    @classmethod
    def _made_by(cls, make: CFunction, *arguments: object) -> "Solution":
        solution = cls.__new__(cls)
        solution._handle = Handle(c.solution_destroy, make, *arguments)
        solution._run_rule()
        return solution

    def _run_rule(self) -> None:
        """The library checks a solution once. With a rule that is done now, on a thread that no signal interrupts."""
        if self._handle.rule is not None:
            run_sheltered(partial(call, slow.solution_check, self._handle, ctypes.c_int32()))

    @property
    def instance(self) -> Instance:
        """A copy."""
        return Instance._made_by(c.solution_get_instance, self._handle)

    @property
    def status(self) -> str:
        """One of "optimal", "feasible", "infeasible" and "not_found"."""
        return names("STATUS_")[get_int(c.solution_get_status, self._handle)]

    @property
    def has_plan(self) -> bool:
        return self.status in ("optimal", "feasible")

    @property
    def stop_reason(self) -> str:
        return names("STOP_")[get_int(c.solution_get_stop_reason, self._handle)]

    @property
    def reason(self) -> str:
        """Why there is no plan; else empty."""
        return get_text(c.solution_get_reason, self._handle)

    @property
    def lower_bound(self) -> float | None:
        return if_finite(Figure(_abi.FIGURE_LOWER_BOUND).read(self._handle))

    @property
    def gap(self) -> float | None:
        """(cost - lower bound) / cost."""
        return if_finite(Figure(_abi.FIGURE_GAP).read(self._handle))

    @property
    def iterations(self) -> int:
        return int(Figure(_abi.FIGURE_ITERATIONS).read(self._handle))

    @cached_property
    def routes(self) -> tuple[Route, ...]:
        instance = self.instance
        depot_ids, site_ids, customer_ids = instance.depot_ids, instance.site_ids, instance.customer_ids
        type_ids = Ids(_abi.PART_VEHICLE_TYPE).read(instance._handle)
        routes = []
        for route in range(get_int(c.solution_get_route_count, self._handle)):
            depot = ctypes.c_int32()
            sites = self._indices(c.solution_get_route, route, depot)
            timetable = [(ctypes.c_double * len(sites))() for _ in range(3)]
            call(c.solution_get_timetable, self._handle, route, len(sites), *timetable)
            stops = []
            for stop, (site, *moments) in enumerate(zip(sites, *timetable, strict=True)):
                serves = self._indices(c.solution_get_served, route, stop)
                stops.append(Stop(site, serves, site_ids[site], tuple(customer_ids[each] for each in serves), *moments))
            details: dict[str, Any] = {
                name: get_real(c.solution_get_route_figure, self._handle, route, figure)
                for figure, name in names("ROUTE_").items()
            }
            if (kind := get_int(c.solution_get_route_type, self._handle, route)) != _abi.NONE:
                details.update(vehicle_type=kind, vehicle_type_id=type_ids[kind])
            loads = (ctypes.c_double * instance.dimension_count)()
            call(c.solution_get_route_loads, self._handle, route, len(loads), loads)
            depot_id = depot_ids[depot.value] if depot.value >= 0 else ""
            routes.append(Route(depot.value, depot_id, tuple(stops), loads=tuple(loads), **details))
        return tuple(routes)

    def _indices(self, getter: CFunction, *arguments: object) -> tuple[int, ...]:
        indices = (ctypes.c_int32 * get_int(getter, self._handle, *arguments, 0, None))()
        get_int(getter, self._handle, *arguments, len(indices), indices)
        return tuple(indices)

    @cached_property
    def assignments(self) -> tuple[tuple[int, int] | None, ...]:
        """By customer, the route and the site that serve it."""
        count = self.instance.customer_count
        routes, sites = (ctypes.c_int32 * count)(), (ctypes.c_int32 * count)()
        call(c.solution_get_assignments, self._handle, 0, count, routes, sites)
        return tuple(None if route == _abi.NONE else (route, site) for route, site in zip(routes, sites, strict=True))

    @cached_property
    def walks(self) -> tuple[float | None, ...]:
        """By customer, the distance to its stop; None without a stop, a location or a road."""
        distances = (ctypes.c_double * self.instance.customer_count)()
        call(c.solution_get_walks, self._handle, 0, len(distances), distances)
        return tuple(map(if_finite, distances))

    @cached_property
    def unserved(self) -> tuple[Unserved, ...]:
        """The customers that have a prize and are not served."""
        count = get_int(c.solution_get_unserved, self._handle, 0, None, None)
        customers, reasons = (ctypes.c_int32 * count)(), (ctypes.c_int32 * count)()
        get_int(c.solution_get_unserved, self._handle, count, customers, reasons)
        ids, words = self.instance.customer_ids, names("UNSERVED_")
        return tuple(Unserved(each, ids[each], words[why]) for each, why in zip(customers, reasons, strict=True))

    def to_frame(self) -> Any:
        """A pandas data frame with a row for each customer in driving order, and then for each that is unserved."""
        columns = "depot vehicle_type route order stop customer distance_to_stop arrival start departure unserved"
        rows: list[tuple[object, ...]] = []
        for number, route in enumerate(self.routes, 1):
            for order, stop in enumerate(route.stops, 1):
                place = route.depot_id, route.vehicle_type_id, number, order, stop.site_id
                walks = [self.walks[each] for each in stop.serves]
                times = stop.arrival, stop.start, stop.departure
                served: list[tuple[object, object]] = list(zip(stop.served_ids, walks, strict=True))
                rows += [(*place, *each, *times, None) for each in served or [(None, None)]]
        rows += [(*[None] * 5, each.customer_id, *[None] * 4, each.reason) for each in self.unserved]
        frame = importlib.import_module("pandas").DataFrame(rows, columns=columns.split())
        return frame.astype({"route": "Int64", "order": "Int64", "distance_to_stop": float})

    def check(self) -> list[Violation]:
        """The broken rules: none if the solution is valid."""
        violations = []
        for index in range(get_int(c.solution_check, self._handle)):
            rule = ctypes.c_int32()
            message = get_text(c.solution_get_violation, self._handle, index, rule)
            violations.append(Violation(names("RULE_")[rule.value], message))
        return violations

    def transfer(self, instance: Instance) -> "Solution":
        """The same routes in another instance, matched by id: to check an old plan against changed data."""
        return self._made_by(c.solution_transfer, self._handle, instance._handle)

    def format(self, format: str = "json") -> str:
        """As "text", "json", "sol", "csv" or "geojson"; or in SVG as a map, "svg", or as a "timeline"."""
        return take_text(slow.solution_format, self._handle, _convert.text(format))

    def write(self, path: FilePath, format: str | None = None) -> None:
        """Writes the file whole, or leaves it as it was. The format is by default the extension, or JSON."""
        format = format or _convert.format_of(path, "text", "sol", "csv", "geojson", "svg")
        call(slow.solution_write, self._handle, _convert.text(format), _convert.path(path))

    def _repr_svg_(self) -> str | None:
        """A notebook shows this. Without coordinates it shows the text."""
        try:
            return self.format("svg")
        except (StateError, UnsupportedError):
            return None

    def __getstate__(self) -> tuple[Instance, bytes]:
        return self.instance, self.format("json").encode()

    def __setstate__(self, state: tuple[Instance, bytes]) -> None:
        instance, text = state
        self._handle = Handle(c.solution_destroy, slow.solution_parse, instance._handle, text, len(text))
        self._run_rule()

    def __str__(self) -> str:
        try:
            return self.format("text")
        except StateError:
            return "\n".join([repr(self), *(violation.message for violation in self.check())])

    def __repr__(self) -> str:
        routes = get_int(c.solution_get_route_count, self._handle)
        return f"<covtour.Solution: {self.status}, cost {self.cost}, {routes} routes>"
