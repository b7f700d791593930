"""Cost against the longest distance from a customer to its stop."""

import ctypes
from dataclasses import dataclass
from functools import cached_property

from . import _convert
from ._convert import FilePath, if_finite
from ._library import CFunction, Handle, c, call, get_int, get_text, names, slow, take_text
from ._solution import Solution


@dataclass(frozen=True)
class FrontPoint:
    """`radius` is the plan's longest walk.

    `status` and `lower_bound` speak of the plans within that radius; the solution's own speak of all plans.
    """

    radius: float
    cost: float
    status: str
    lower_bound: float | None
    solution: Solution


@dataclass(frozen=True)
class FrontMiss:
    """A radius without a plan. `status` is "infeasible" or "not_found"."""

    radius: float
    status: str
    reason: str


class Front:
    """What `solve_front` returns. Its points rise in radius and fall strictly in cost."""

    _handle: Handle

    def __init__(self) -> None:
        raise TypeError("a front comes from covtour.solve_front")

    @classmethod
    def _made_by(cls, make: CFunction, *arguments: object) -> "Front":
        front = cls.__new__(cls)
        front._handle = Handle(c.front_destroy, make, *arguments)
        return front

    @cached_property
    def points(self) -> tuple[FrontPoint, ...]:
        count, radius, status, bound = ctypes.c_int32(), ctypes.c_double(), ctypes.c_int32(), ctypes.c_double()
        call(c.front_get_counts, self._handle, count, None)
        points = []
        for index in range(count.value):
            solution = Solution._made_by(c.front_get_point, self._handle, index, radius, status, bound)
            word = names("STATUS_")[status.value]
            points.append(FrontPoint(radius.value, solution.cost, word, if_finite(bound.value), solution))
        return tuple(points)

    @cached_property
    def misses(self) -> tuple[FrontMiss, ...]:
        radius, status = ctypes.c_double(), ctypes.c_int32()
        misses = []
        for index in range(get_int(c.front_get_counts, self._handle, None)):
            reason = get_text(c.front_get_miss, self._handle, index, radius, status)
            misses.append(FrontMiss(radius.value, names("STATUS_")[status.value], reason))
        return tuple(misses)

    @property
    def stop_reason(self) -> str:
        return names("STOP_")[get_int(c.front_get_stop_reason, self._handle)]

    def format(self, format: str = "json") -> str:
        """As "text", "json", "csv" or "svg"."""
        return take_text(slow.front_format, self._handle, _convert.text(format))

    def write(self, path: FilePath, format: str | None = None) -> None:
        """Writes the file whole, or leaves it as it was. The format is by default the extension, or JSON."""
        format = format or _convert.format_of(path, "text", "csv", "svg")
        call(slow.front_write, self._handle, _convert.text(format), _convert.path(path))

    def _repr_svg_(self) -> str:
        return self.format("svg")

    def __reduce__(self) -> str:
        raise TypeError("a front cannot be pickled or copied; its points and misses can")

    def __str__(self) -> str:
        return self.format("text")

    def __repr__(self) -> str:
        return f"<covtour.Front: {len(self.points)} points, {len(self.misses)} misses>"
