"""The attributes of an instance, which read and write through to the library."""

import ctypes
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any, Generic, Protocol, SupportsFloat, TypeVar, overload

from . import _abi, _convert
from ._library import Handle, c, call, get_int, get_real, get_text, names

Value = TypeVar("Value")


class Owner(Protocol):
    _handle: Handle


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

    def __set__(self, owner: Owner, values: Iterable[Value] | Value) -> None:
        size = self.size(owner._handle)
        each = _convert.listed(values) if isinstance(values, Iterable) else [values] * size
        _convert.require_length(len(each), size, self._name, names("PART_")[self._part])
        self.write(owner._handle, each)


class RealField(Field[Value]):
    def read(self, handle: Handle) -> tuple[Any, ...]:
        values = (ctypes.c_double * self.size(handle))()
        call(c.instance_get_reals, handle, self._field, 0, len(values), values)
        return tuple(None if value == _abi.NONE else value for value in values)

    def write(self, handle: Handle, values: list[Any]) -> None:
        numbers = _convert.reals(_abi.NONE if value is None else value for value in values)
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
        fixed = Handle(c.instance_destroy, c.instance_copy, handle)  # so that no other thread frees the lent text
        return tuple(get_text(c.instance_get_id, fixed, self._part, index) for index in range(self.size(fixed)))

    def write(self, handle: Handle, values: list[Any]) -> None:
        texts = (_convert.text(str(value) if isinstance(value, int) else value) for value in values)
        call(c.instance_set_ids, handle, self._part, 0, len(values), (ctypes.c_char_p * len(values))(*texts))
