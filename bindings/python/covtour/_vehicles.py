"""Kinds of vehicle."""

import ctypes
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from . import _abi, _convert
from ._convert import Window
from ._errors import ArgumentError
from ._fields import SHIFT_ENDS, Attribute, Ids, IntegerField, Owner, all_or_nothing, copy_of, read_loads, write_loads
from ._library import Handle, c, call, get_int, get_real


@dataclass(frozen=True, kw_only=True)
class VehicleType:
    """Vehicles of one kind at one depot. Depots and sites are given by index.

    By default the id is the type's index, there are any number of vehicles, and they may stop at every site and
    return to their depot. From `capacity` on, None stands for the fleet's value, and `math.inf` for no limit.
    """

    id: str | None = None
    depot: int = 0
    end_depot: int | None = None
    count: int | None = None
    sites: Sequence[int] | None = None
    capacity: float | Sequence[float] | None = None
    vehicle_cost: float | None = None
    distance_cost: float | None = None
    time_cost: float | None = None
    speed: float | None = None
    max_duration: float | None = None
    max_distance: float | None = None
    max_stops: float | None = None
    open_start: bool | None = None
    open_end: bool | None = None
    shift: Window | None = None

    def __post_init__(self) -> None:
        # Tuples, so that a type cannot change and can be hashed.
        for name in ("sites", "capacity", "shift"):
            if _convert.has_items(value := getattr(self, name)):
                object.__setattr__(self, name, tuple(_convert.listed(value)))


_IDS = Ids(_abi.PART_VEHICLE_TYPE)
_INTEGERS = {
    "depot": IntegerField[int](_abi.PART_VEHICLE_TYPE, _abi.TYPE_DEPOT),
    "end_depot": IntegerField[int](_abi.PART_VEHICLE_TYPE, _abi.TYPE_END_DEPOT),
    "count": IntegerField[int](_abi.PART_VEHICLE_TYPE, _abi.TYPE_COUNT),
}
_FLAGS = {"open_start": _abi.OPEN_START, "open_end": _abi.OPEN_END}
_PARAMETERS = _FLAGS | {
    "vehicle_cost": _abi.VEHICLE_COST,
    "distance_cost": _abi.DISTANCE_COST,
    "time_cost": _abi.TIME_COST,
    "speed": _abi.VEHICLE_SPEED,
    "max_duration": _abi.MAX_DURATION,
    "max_distance": _abi.MAX_DISTANCE,
    "max_stops": _abi.MAX_STOPS,
}


def _own(handle: Handle, index: int, parameter: int) -> float | None:
    value = get_real(c.instance_get_type_parameter, handle, index, parameter)
    return None if value == _abi.NONE else value


def _read_shift(handle: Handle, index: int) -> Window | None:
    """A file may give a type one end of its shift. The other is then the fleet's."""
    own = [_own(handle, index, parameter) for parameter in SHIFT_ENDS]
    if own == [None, None]:
        return None
    start, end = (
        get_real(c.instance_get_parameter, handle, parameter) if value is None else value
        for parameter, value in zip(SHIFT_ENDS, own, strict=True)
    )
    return start, None if end == math.inf else end


def _read_sites(handle: Handle, index: int) -> tuple[int, ...] | None:
    if (count := get_int(c.instance_get_type_sites, handle, index, 0, None)) == _abi.NONE:
        return None
    sites = (ctypes.c_int32 * count)()
    get_int(c.instance_get_type_sites, handle, index, count, sites)
    return tuple(sites)


def _read_terms(handle: Handle, index: int) -> dict[str, Any]:
    terms = {name: _own(handle, index, parameter) for name, parameter in _PARAMETERS.items()}
    flags = {name: bool(terms[name]) for name in _FLAGS if terms[name] is not None}
    return {**terms, **flags, "shift": _read_shift(handle, index), "sites": _read_sites(handle, index)}


def _refuse_marks_for_none(kind: VehicleType, id: str) -> None:
    """The library would take -1 for a value that is not given."""
    for name in ("end_depot", "count", "capacity", "shift", *_PARAMETERS):
        value = getattr(kind, name)
        if _abi.NONE in (value if isinstance(value, tuple) else (value,)):
            raise ArgumentError(f"the {name} of vehicle type {id} is {value}; it cannot be negative")


def _write_terms(handle: Handle, index: int, kind: VehicleType) -> None:
    terms = {parameter: getattr(kind, name) for name, parameter in _PARAMETERS.items()}
    if kind.shift is not None:
        terms.update(zip(SHIFT_ENDS, _convert.window_ends(kind.shift), strict=True))
    for parameter, value in terms.items():
        if value is not None:
            call(c.instance_set_type_parameter, handle, index, parameter, _convert.reals([value])[0])
    if kind.capacity is not None:
        write_loads(handle, _abi.TYPE_CAPACITY, [kind.capacity], index)
    if kind.sites is not None:
        sites = _convert.integers(kind.sites)
        call(c.instance_set_type_sites, handle, index, len(sites), sites)


class VehicleTypes(Attribute[tuple[VehicleType, ...]]):
    def read(self, handle: Handle) -> tuple[VehicleType, ...]:
        fixed = copy_of(handle)  # another thread may replace the types
        ids = _IDS.read(fixed)
        columns: dict[str, tuple[Any, ...]] = {name: field.read(fixed) for name, field in _INTEGERS.items()}
        columns["capacity"] = read_loads(fixed, _abi.TYPE_CAPACITY, len(ids))
        return tuple(
            VehicleType(id=id, **{name: column[index] for name, column in columns.items()}, **_read_terms(fixed, index))
            for index, id in enumerate(ids)
        )

    def __set__(self, owner: Owner, values: Iterable[VehicleType]) -> None:
        kinds = _convert.listed(values)
        for kind in kinds:
            if not isinstance(kind, VehicleType):
                raise TypeError(f"expected a VehicleType, found {kind!r}")
        ids = [str(index) if kind.id is None else kind.id for index, kind in enumerate(kinds)]
        with all_or_nothing(owner) as handle:
            call(c.instance_set_vehicle_types, handle, len(kinds), _convert.integers(kind.depot for kind in kinds))
            if any(kind.id is not None for kind in kinds):
                _IDS.write(handle, ids)
            for name, field in _INTEGERS.items():
                field.write(handle, [getattr(kind, name) for kind in kinds])
            for index, kind in enumerate(kinds):
                _refuse_marks_for_none(kind, ids[index])
                _write_terms(handle, index, kind)
