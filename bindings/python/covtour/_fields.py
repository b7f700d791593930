"""The attributes of an instance, which read and write through to the library."""

import ctypes
import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, Generic, Protocol, SupportsFloat, TypeVar, overload

from . import _abi, _convert
from ._convert import Load, Reals, Window
from ._errors import ArgumentError
from ._library import Handle, c, call, get_int, get_real, get_text, names

Value = TypeVar("Value")
MOST_DIMENSIONS = 8
SHIFT_ENDS = (_abi.SHIFT_START, _abi.SHIFT_END)
SECONDS_BY_UNIT = {None: 0, "seconds": 1, "minutes": 60, "hours": 3600}


class Owner(Protocol):
    _handle: Handle


def copy_of(handle: Handle) -> Handle:
    return Handle(c.instance_destroy, c.instance_copy, handle)


@contextmanager
def all_or_nothing(owner: Owner) -> Iterator[Handle]:
    """For a change of several calls: a copy of the instance, which replaces it if none of them fails."""
    changed = copy_of(owner._handle)
    yield changed
    owner._handle = changed


class Attribute(ABC, Generic[Value]):
    @abstractmethod
    def read(self, handle: Handle) -> Value: ...

    @overload
    def __get__(self, owner: None, kind: type) -> "Attribute[Value]": ...
    @overload
    def __get__(self, owner: Owner, kind: type) -> Value: ...
    def __get__(self, owner: Owner | None, kind: type) -> "Attribute[Value] | Value":
        return self if owner is None else self.read(owner._handle)


class Count(Attribute[int]):
    def __init__(self, part: int) -> None:
        self._part = part

    def read(self, handle: Handle) -> int:
        return get_int(c.instance_get_count, handle, self._part)


class Parameter(Attribute[float]):
    def __init__(self, parameter: int) -> None:
        self._parameter = parameter

    def read(self, handle: Handle) -> float:
        return get_real(c.instance_get_parameter, handle, self._parameter)

    def __set__(self, owner: Owner, value: SupportsFloat) -> None:
        call(c.instance_set_parameter, owner._handle, self._parameter, _convert.reals([value])[0])


class DefaultPrize(Attribute[float | None]):
    def read(self, handle: Handle) -> float | None:
        return _convert.if_finite(Parameter(_abi.PRIZE).read(handle))

    def __set__(self, owner: Owner, value: SupportsFloat | None) -> None:
        Parameter(_abi.PRIZE).__set__(owner, math.inf if value is None else value)


class Flag(Attribute[bool]):
    def __init__(self, parameter: int) -> None:
        self._number = Parameter(parameter)

    def read(self, handle: Handle) -> bool:
        return bool(self._number.read(handle))

    def __set__(self, owner: Owner, value: bool) -> None:
        self._number.__set__(owner, value)


class TimeUnit(Attribute[str | None]):
    def read(self, handle: Handle) -> str | None:
        seconds = Parameter(_abi.TIME_UNIT).read(handle)
        return next(name for name, each in SECONDS_BY_UNIT.items() if each == seconds)

    def __set__(self, owner: Owner, name: str | None) -> None:
        if name not in SECONDS_BY_UNIT:
            raise ArgumentError(f"the time unit {name!r} is not one of seconds, minutes, hours and None")
        Parameter(_abi.TIME_UNIT).__set__(owner, SECONDS_BY_UNIT[name])


class Shift(Attribute[Window | None]):
    def read(self, handle: Handle) -> Window | None:
        return _convert.window(*(Parameter(end).read(handle) for end in SHIFT_ENDS))

    def __set__(self, owner: Owner, shift: Window | Reals | None) -> None:
        with all_or_nothing(owner) as handle:
            for end, moment in zip(SHIFT_ENDS, _convert.window_ends(shift), strict=True):
                call(c.instance_set_parameter, handle, end, moment)


class Field(Attribute[tuple[Value, ...]]):
    """A value for each depot, site or customer. One value may stand for all, and None for COVTOUR_NONE."""

    def __init__(self, part: int, field: int = 0) -> None:
        self._part = part
        self._field = field

    def __set_name__(self, kind: type, name: str) -> None:
        self._name = name

    @abstractmethod
    def write(self, handle: Handle, values: list[Any]) -> None: ...

    def size(self, handle: Handle) -> int:
        return Count(self._part).read(handle)

    def for_each(self, handle: Handle, values: Any) -> list[Any]:
        size = self.size(handle)
        each = _convert.listed(values) if _convert.has_items(values) else [values] * size
        _convert.require_length(len(each), size, self._name, names("PART_")[self._part])
        return each

    def __set__(self, owner: Owner, values: Iterable[Value] | Value) -> None:
        self.write(owner._handle, self.for_each(owner._handle, values))


class RealField(Field[Value]):
    def read(self, handle: Handle) -> tuple[Any, ...]:
        values = (ctypes.c_double * self.size(handle))()
        call(c.instance_get_reals, handle, self._field, 0, len(values), values)
        return tuple(None if value == _abi.NONE else value for value in values)

    def write(self, handle: Handle, values: list[Any]) -> None:
        numbers = _convert.reals(_abi.NONE if value is None else value for value in values)
        call(c.instance_set_reals, handle, self._field, 0, len(values), numbers)


class Prizes(RealField[float | None]):
    def read(self, handle: Handle) -> tuple[float | None, ...]:
        return tuple(map(_convert.if_finite, super().read(handle)))

    def write(self, handle: Handle, values: list[Any]) -> None:
        numbers = _convert.reals(math.inf if value is None else value for value in values)
        call(c.instance_set_reals, handle, self._field, 0, len(values), numbers)


class IntegerField(Field[Value]):
    def read(self, handle: Handle) -> tuple[Any, ...]:
        values = (ctypes.c_int32 * self.size(handle))()
        call(c.instance_get_integers, handle, self._field, 0, len(values), values)
        return tuple(None if value == _abi.NONE else value for value in values)

    def write(self, handle: Handle, values: list[Any]) -> None:
        call(c.instance_set_integers, handle, self._field, 0, len(values), _convert.integers(values))


class FlagField(IntegerField[bool]):
    def read(self, handle: Handle) -> tuple[bool, ...]:
        return tuple(map(bool, super().read(handle)))


class Ids(Field[str]):
    def read(self, handle: Handle) -> tuple[str, ...]:
        fixed = copy_of(handle)  # so that no other thread frees the lent text
        return tuple(get_text(c.instance_get_id, fixed, self._part, index) for index in range(self.size(fixed)))

    def write(self, handle: Handle, values: list[Any]) -> None:
        texts = (_convert.text(str(value) if isinstance(value, int) else value) for value in values)
        call(c.instance_set_ids, handle, self._part, 0, len(values), (ctypes.c_char_p * len(values))(*texts))


class Windows(Field[Window | None]):
    def __init__(self, part: int, opens: int, closes: int) -> None:
        super().__init__(part)
        self._ends = RealField[float](part, opens), RealField[float](part, closes)

    def read(self, handle: Handle) -> tuple[Window | None, ...]:
        return tuple(map(_convert.window, *(end.read(handle) for end in self._ends)))

    def write(self, handle: Handle, values: list[Any]) -> None:
        pairs = [_convert.window_ends(value) for value in values]
        for side, end in enumerate(self._ends):
            end.write(handle, [pair[side] for pair in pairs])

    def __set__(self, owner: Owner, values: Iterable[Window | Reals | None] | Window | None) -> None:
        given = [None, None] if values is None else _convert.listed(values)
        is_one_window = len(given) == 2 and not any(map(_convert.has_items, given))
        with all_or_nothing(owner) as handle:
            self.write(handle, self.for_each(handle, [given] * self.size(handle) if is_one_window else given))


def _get_loads(handle: Handle, field: int, first: int, count: int, dimensions: int) -> list[Load]:
    values = (ctypes.c_double * (count * dimensions))()
    call(c.instance_get_loads, handle, field, first, count, dimensions, values)
    rows = (values[at : at + dimensions] for at in range(0, len(values), dimensions))
    return [None if row[0] == _abi.NONE else row[0] if dimensions == 1 else tuple(row) for row in rows]


def _get_load_as_given(handle: Handle, field: int, index: int) -> Load:
    for dimensions in range(1, MOST_DIMENSIONS):
        with suppress(ArgumentError):
            return _get_loads(handle, field, index, 1, dimensions)[0]
    return _get_loads(handle, field, index, 1, MOST_DIMENSIONS)[0]


def read_loads(handle: Handle, field: int, count: int) -> tuple[Load, ...]:
    try:
        return tuple(_get_loads(handle, field, 0, count, Count(_abi.PART_DIMENSION).read(handle)))
    except ArgumentError:  # until an instance is complete, its loads may differ in their dimensions
        return tuple(_get_load_as_given(handle, field, index) for index in range(count))


def write_loads(handle: Handle, field: int, values: list[Load], first: int = 0) -> None:
    call(c.instance_set_loads, handle, field, first, len(values), *_convert.loads(values))


class Loads(Field[Load]):
    def read(self, handle: Handle) -> tuple[Load, ...]:
        return read_loads(handle, self._field, self.size(handle))

    def write(self, handle: Handle, values: list[Any]) -> None:
        absent = _abi.NONE if self._field == _abi.CUSTOMER_DEMAND else math.inf
        write_loads(handle, self._field, [absent if value is None else value for value in values])


class Capacity(Attribute[Load]):
    def read(self, handle: Handle) -> Load:
        return read_loads(handle, _abi.VEHICLE_CAPACITY, 1)[0]

    def __set__(self, owner: Owner, value: SupportsFloat | Reals) -> None:
        write_loads(owner._handle, _abi.VEHICLE_CAPACITY, [value])
