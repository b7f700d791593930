"""A problem to solve."""

import ctypes
import math
from collections.abc import Iterable
from itertools import chain
from typing import Any, Literal, SupportsFloat, SupportsIndex

from . import _abi, _convert, _host_rule
from ._convert import FilePath, Indices, Reals, Window
from ._errors import ArgumentError
from ._fields import (
    Capacity,
    Count,
    DefaultPrize,
    Flag,
    FlagField,
    Ids,
    IntegerField,
    Loads,
    Parameter,
    Prizes,
    RealField,
    Shift,
    TimeUnit,
    Windows,
    all_or_nothing,
    write_loads,
)
from ._host_rule import HostRule
from ._library import CFunction, Handle, c, call, get_int, get_real, names, slow, take_text
from ._vehicles import VehicleType, VehicleTypes

Rounding = Literal["none", "nearest", "up", "down", "tenths_down"]
Part = Literal["depot", "site", "customer", "vehicle_type"]
Demands = Iterable[SupportsFloat | Reals]


def _constant(prefix: str, name: str) -> int:
    by_name = {each: value for value, each in names(prefix).items()}
    if name not in by_name:
        raise ArgumentError(f"{name!r} is not one of {', '.join(by_name)}")
    return by_name[name]


class Instance:
    """Locations, depots, sites, customers and a fleet. Indices count from 0. Any list may be a NumPy array.

    An attribute with a value for each depot, site or customer reads as a tuple. Assign a sequence or one value.
    A demand or a capacity is a number, or a tuple with one for each dimension of load.
    A window or a shift is a pair of its start and its end, in which None is no bound; None alone is always.
    """

    __slots__ = ("_handle",)

    capacity = Capacity()
    vehicle_cost = Parameter(_abi.VEHICLE_COST)
    distance_cost = Parameter(_abi.DISTANCE_COST)
    time_cost = Parameter(_abi.TIME_COST)
    speed = Parameter(_abi.VEHICLE_SPEED)
    max_duration = Parameter(_abi.MAX_DURATION)
    max_distance = Parameter(_abi.MAX_DISTANCE)
    max_stops = Parameter(_abi.MAX_STOPS)
    open_start = Flag(_abi.OPEN_START)
    open_end = Flag(_abi.OPEN_END)
    shift = Shift()
    vehicle_types = VehicleTypes()
    time_unit = TimeUnit()
    cover_cost_factor = Parameter(_abi.COVER_COST_FACTOR)
    prize = DefaultPrize()

    location_count = Count(_abi.PART_LOCATION)
    depot_count = Count(_abi.PART_DEPOT)
    site_count = Count(_abi.PART_SITE)
    customer_count = Count(_abi.PART_CUSTOMER)
    dimension_count = Count(_abi.PART_DIMENSION)

    depot_ids = Ids(_abi.PART_DEPOT)
    depot_locations = IntegerField[int](_abi.PART_DEPOT, _abi.DEPOT_LOCATION)
    depot_vehicles = IntegerField[int | None](_abi.PART_DEPOT, _abi.DEPOT_VEHICLES)
    depot_capacities = Loads(_abi.PART_DEPOT, _abi.DEPOT_CAPACITY)
    depot_windows = Windows(_abi.PART_DEPOT, _abi.DEPOT_OPENS, _abi.DEPOT_CLOSES)

    site_ids = Ids(_abi.PART_SITE)
    site_locations = IntegerField[int](_abi.PART_SITE, _abi.SITE_LOCATION)
    stop_costs = RealField[float](_abi.PART_SITE, _abi.SITE_STOP_COST)
    stop_times = RealField[float](_abi.PART_SITE, _abi.SITE_STOP_TIME)
    required = FlagField(_abi.PART_SITE, _abi.SITE_REQUIRED)
    site_windows = Windows(_abi.PART_SITE, _abi.SITE_OPENS, _abi.SITE_CLOSES)
    shared = FlagField(_abi.PART_SITE, _abi.SITE_SHARED)
    site_capacities = Loads(_abi.PART_SITE, _abi.SITE_CAPACITY)
    opening_costs = RealField[float](_abi.PART_SITE, _abi.SITE_OPENING_COST)

    customer_ids = Ids(_abi.PART_CUSTOMER)
    customer_locations = IntegerField[int | None](_abi.PART_CUSTOMER, _abi.CUSTOMER_LOCATION)
    demands = Loads(_abi.PART_CUSTOMER, _abi.CUSTOMER_DEMAND)
    service_times = RealField[float](_abi.PART_CUSTOMER, _abi.CUSTOMER_SERVICE_TIME)
    windows = Windows(_abi.PART_CUSTOMER, _abi.CUSTOMER_OPENS, _abi.CUSTOMER_CLOSES)
    radii = RealField[float | None](_abi.PART_CUSTOMER, _abi.CUSTOMER_RADIUS)
    homes = IntegerField[int | None](_abi.PART_CUSTOMER, _abi.CUSTOMER_HOME)
    prizes = Prizes(_abi.PART_CUSTOMER, _abi.CUSTOMER_PRIZE)

    def __init__(
        self,
        *,
        coordinates: Iterable[Reals] | None = None,
        lat_lon: Iterable[Reals] | None = None,
        matrix: Iterable[Reals] | None = None,
        times: Iterable[Reals] | None = None,
        depots: Indices | None = None,
        customers: Indices | None = None,
        sites: Indices | None = None,
        demands: Demands | None = None,
        service_times: Reals | float | None = None,
        windows: Iterable[Window | Reals | None] | Window | None = None,
        capacity: float | Reals = math.inf,
        vehicle_types: Iterable[VehicleType] | None = None,
        covers: Iterable[Indices] | None = None,
        cover_costs: Iterable[Reals] | None = None,
        cover_radius: float | None = None,
        cover_nearest: int | None = None,
        rounding: Rounding = "none",
    ) -> None:
        """`depots`, `customers` and `sites` list locations, or are masks over them.

        By default location 0 is the depot, each other location has a customer of demand 1, the sites are where the
        customers are, and a customer is covered by the sites at no distance from it.
        """
        if coordinates is not None and lat_lon is not None:
            raise ArgumentError("give coordinates or lat_lon, not both")
        if sum(rule is not None for rule in (covers, cover_radius, cover_nearest)) > 1:
            raise ArgumentError("give only one of covers, cover_radius and cover_nearest")
        if cover_costs is not None and covers is None:
            raise ArgumentError("cover_costs needs covers")
        self._handle = Handle(c.instance_destroy, c.instance_create)
        self.rounding = rounding
        self.capacity = capacity
        for values, setter in (
            (coordinates, self.set_coordinates),
            (lat_lon, self.set_lat_lon),
            (matrix, self.set_matrix),
            (times, self.set_times),
        ):
            if values is not None:
                setter(values)
        self.add_depots(range(min(1, self.location_count)) if depots is None else depots)
        if customers is None:
            customers = sorted(set(range(self.location_count)).difference(self.depot_locations))
        customers = _convert.locations(customers)
        self.add_sites(customers if sites is None else sites)
        self.add_customers(customers, [1] * len(customers) if demands is None else demands)
        for name, given in (("service_times", service_times), ("windows", windows), ("vehicle_types", vehicle_types)):
            if given is not None:
                setattr(self, name, given)
        if covers is not None:
            self.set_covers(covers, cover_costs)
        elif cover_nearest is not None:
            self.cover_by_nearest(cover_nearest)
        else:
            self.cover_by_radius(cover_radius or 0)

    @classmethod
    def _made_by(cls, make: CFunction, *arguments: object) -> "Instance":
        instance = cls.__new__(cls)
        instance._handle = Handle(c.instance_destroy, make, *arguments)
        return instance

    def copy(self) -> "Instance":
        """Takes no time until one of the two is changed."""
        return self._made_by(c.instance_copy, self._handle)

    def set_coordinates(self, points: Iterable[Reals]) -> None:
        """Rows of x and y, in a plane."""
        count, numbers = _convert.table(_convert.by_labels(points, ("x",), ("y",)), 2, "coordinates")
        self._set_points(count, numbers[0::2], numbers[1::2], _abi.METRIC_EUCLIDEAN)

    def set_lat_lon(self, points: Iterable[Reals]) -> None:
        """Rows of latitude and longitude, in degrees. Distances are then great-circle metres."""
        columns = _convert.by_labels(points, ("lat", "latitude"), ("lon", "lng", "long", "longitude"))
        count, numbers = _convert.table(columns, 2, "coordinates")
        self._set_points(count, numbers[1::2], numbers[0::2], _abi.METRIC_GREAT_CIRCLE)

    def _set_points(self, count: int, x: Reals, y: Reals, metric: int) -> None:
        call(c.instance_set_coordinates, self._handle, count, _convert.reals(x), _convert.reals(y), metric)

    def set_matrix(self, distances: Iterable[Reals]) -> None:
        """distances[origin][destination]. Infinity or None means no road."""
        call(c.instance_set_matrix, self._handle, *_convert.matrix(distances, "matrix"))

    def read_matrix(self, path: FilePath) -> None:
        """From CSV or .xlsx, keyed by id: a square table, or rows of from, to and distance, and maybe duration."""
        with all_or_nothing(self) as handle:
            call(slow.instance_read_matrix, handle, _convert.path(path))

    def set_times(self, times: Iterable[Reals]) -> None:
        """Travel times at a speed of 1, as times[origin][destination]. With no rows, travel time is the distance."""
        call(c.instance_set_times, self._handle, *_convert.matrix(times, "times"))

    def read_times(self, path: FilePath) -> None:
        """From a file in any form that `read_matrix` takes."""
        with all_or_nothing(self) as handle:
            call(slow.instance_read_times, handle, _convert.path(path))

    def read_vehicle_types(self, path: FilePath) -> None:
        """From CSV or .xlsx, with a row for each type."""
        call(c.instance_read_vehicle_types, self._handle, _convert.path(path))

    def read_covers(self, path: FilePath) -> None:
        """From CSV or .xlsx, in rows of customer, site and cost, by id."""
        call(c.instance_read_covers, self._handle, _convert.path(path))

    @property
    def rounding(self) -> str:
        return names("ROUNDING_")[get_int(c.instance_get_rounding, self._handle)]

    @rounding.setter
    def rounding(self, name: str) -> None:
        call(c.instance_set_rounding, self._handle, _constant("ROUNDING_", name))

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the readers passed over, and what looks like a mistake."""
        return tuple(take_text(slow.instance_get_warnings, self.copy()._handle).split("\n")[:-1])

    @property
    def metric(self) -> str:
        """That of the coordinates: "euclidean", "great_circle" or "other"."""
        return names("METRIC_")[get_int(c.instance_get_metric, self._handle)]

    def add_depots(self, locations: Indices) -> None:
        indices = _convert.integers(_convert.locations(locations))
        call(c.instance_add_depots, self._handle, len(indices), indices)

    def add_sites(self, locations: Indices) -> None:
        indices = _convert.integers(_convert.locations(locations))
        call(c.instance_add_sites, self._handle, len(indices), indices)

    def add_customers(self, locations: Indices | None, demands: Demands) -> None:
        """They have no covers yet. Customers need locations only for covers and cover costs that go by distance."""
        amounts = _convert.listed(demands)
        dimensions, figures = _convert.loads(amounts)
        indices = _convert.integers([None] * len(amounts) if locations is None else _convert.locations(locations))
        _convert.require_length(len(amounts), len(indices), "demands", "customer")
        if dimensions == 1:  # one call, and so no copy of the instance
            call(c.instance_add_customers, self._handle, len(amounts), indices, figures)
            return
        with all_or_nothing(self) as handle:
            first = get_int(c.instance_get_count, handle, _abi.PART_CUSTOMER)
            call(c.instance_add_customers, handle, len(amounts), indices, _convert.reals([0] * len(amounts)))
            write_loads(handle, _abi.CUSTOMER_DEMAND, amounts, first)

    def set_covers(
        self, sites: Iterable[Indices], costs: Iterable[Reals] | None = None, first: int | None = None
    ) -> None:
        """The sites that can serve each customer; with `first`, only as many customers as are listed, from that one."""
        covers = [_convert.listed(cover) for cover in sites]
        if first is None:
            _convert.require_length(len(covers), self.customer_count, "covers", "customer")
        prices = None if costs is None else [_convert.listed(row) for row in costs]
        if prices is not None and list(map(len, prices)) != list(map(len, covers)):
            raise ArgumentError("there must be one cost for each site of each cover")
        call(
            c.instance_set_covers,
            self._handle,
            _convert.integer(first or 0),
            len(covers),
            _convert.integers(map(len, covers)),
            _convert.integers(chain.from_iterable(covers)),
            None if prices is None else _convert.reals(chain.from_iterable(prices)),
        )

    def cover_by_radius(self, radius: float) -> None:
        call(c.instance_cover_by_radius, self._handle, _convert.reals([radius])[0])

    def cover_by_nearest(self, sites: int) -> None:
        call(c.instance_cover_by_nearest, self._handle, _convert.integer(sites))

    def set_host_rule(self, rule: HostRule | None, *, adds_cost: bool = False) -> None:
        """`rule(route)` returns an excess: 0 if the route is allowed, else how far it is from that. None removes it.

        With `adds_cost` it returns the excess and a cost. The same route must always get the same result.
        """
        with all_or_nothing(self) as handle:  # another thread may be checking with the old rule
            _host_rule.set_rule(handle, rule, adds_cost)

    @property
    def host_rule(self) -> HostRule | None:
        return None if self._handle.rule is None else self._handle.rule[0]

    def cover(self, customer: SupportsIndex) -> dict[int, float]:
        """The cost by site, without the part that the cover cost factor adds."""
        index = _convert.integer(customer)
        size = get_int(c.instance_get_cover, self._handle, index, 0, None, None)
        sites, costs = (ctypes.c_int32 * size)(), (ctypes.c_double * size)()
        get_int(c.instance_get_cover, self._handle, index, size, sites, costs)
        return dict(zip(sites, costs, strict=True))

    def coordinates(self) -> list[tuple[float, float]]:
        """For the great circle, x is the longitude and y the latitude."""
        x, y = (ctypes.c_double * self.location_count)(), (ctypes.c_double * self.location_count)()
        call(c.instance_get_coordinates, self._handle, 0, len(x), x, y)
        return list(zip(x, y, strict=True))

    def distance(self, origin: SupportsIndex, destination: SupportsIndex) -> float:
        """Between two locations."""
        return get_real(c.instance_get_distance, self._handle, _convert.integer(origin), _convert.integer(destination))

    def matrix(self) -> list[list[float]]:
        return self._table(slow.instance_get_matrix)

    def times(self) -> list[list[float]]:
        """The travel times at a speed of 1: those that were set, or else the distances."""
        return self._table(slow.instance_get_times)

    def _table(self, getter: CFunction) -> list[list[float]]:
        size = self.location_count
        entries = (ctypes.c_double * size**2)()
        call(getter, self.copy()._handle, size, entries)
        return [entries[row * size : (row + 1) * size] for row in range(size)]

    def index(self, part: Part, id: str) -> int:
        """That of the depot, site, customer or vehicle type with an id. Raises KeyError if there is none."""
        found = get_int(c.instance_find_id, self._handle, _constant("PART_", part), _convert.text(id))
        if found == _abi.NONE:
            raise KeyError(f"there is no {part} {id!r}")
        return found

    def format(self, format: str = "json") -> str:
        return take_text(slow.instance_format, self.copy()._handle, _convert.text(format))

    def write(self, path: FilePath, format: str | None = None) -> None:
        """Writes the file whole, or leaves it as it was. The format is by default the extension, or JSON."""
        format = format or _convert.format_of(path, "vrp", "csv")
        call(slow.instance_write, self.copy()._handle, _convert.text(format), _convert.path(path))

    def __copy__(self) -> "Instance":
        return self.copy()

    def __deepcopy__(self, memo: Any) -> "Instance":
        return self.copy()

    def __getstate__(self) -> bytes | tuple[bytes, HostRule, bool]:
        """Pickle takes the rule as it takes any function, or refuses it."""
        if (rule := self.host_rule) is None:
            return self.format("json").encode()
        plain = self.copy()
        plain.set_host_rule(None)
        return plain.format("json").encode(), rule, _host_rule.adds_cost(self._handle)

    def __setstate__(self, state: bytes | tuple[bytes, HostRule, bool]) -> None:
        text = state if isinstance(state, bytes) else state[0]
        self._handle = Handle(c.instance_destroy, slow.instance_parse, text, len(text))
        if not isinstance(state, bytes):
            self.set_host_rule(state[1], adds_cost=state[2])

    def __repr__(self) -> str:
        return (
            f"<covtour.Instance: {self.depot_count} depots, {self.site_count} sites, {self.customer_count} customers>"
        )
