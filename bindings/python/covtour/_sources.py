"""Instances and solutions from files, text and generators."""

import ctypes
from collections.abc import Iterable, Mapping

from . import _abi, _convert
from ._convert import FilePath, Reals
from ._errors import ArgumentError
from ._fields import write_loads
from ._instance import Instance
from ._library import slow
from ._solution import Solution


def _content(data: str | bytes) -> tuple[bytes, int]:
    raw = data.encode() if isinstance(data, str) else bytes(memoryview(data))
    return raw, len(raw)


def _settings(
    time_unit: str | None,
    columns: Mapping[str, str] | None,
    depots: Iterable[str] | None,
    sheets: Mapping[str, str] | None,
) -> tuple[int, "ctypes.Array[ctypes.c_char_p]"]:
    settings = [] if time_unit is None else [b"time_unit=" + _convert.text(time_unit)]
    for setting, roles in ((b"column", columns), (b"sheet", sheets)):
        for role, name in (roles or {}).items():
            settings.append(b"%s=%s=%s" % (setting, _convert.text(role), _convert.text(name)))
    settings += [b"depot=" + _convert.text(str(id)) for id in ([] if depots is None else _convert.listed(depots))]
    return len(settings), (ctypes.c_char_p * len(settings))(*settings)


def _add_tables(instance: Instance, times: FilePath | None, vehicle_types: FilePath | None) -> None:
    if times is not None:
        instance.read_times(times)
    if vehicle_types is not None:
        instance.read_vehicle_types(vehicle_types)


def read(
    path: FilePath,
    *,
    matrix: FilePath | None = None,
    times: FilePath | None = None,
    time_unit: str | None = None,
    capacity: float | Reals | None = None,
    vehicle_types: FilePath | None = None,
    cover_radius: float | None = None,
    cover_nearest: int | None = None,
    covers: FilePath | None = None,
    shared_sites: bool = False,
    prize: float | None = None,
    columns: Mapping[str, str] | None = None,
    depots: Iterable[str] | None = None,
    sheets: Mapping[str, str] | None = None,
) -> Instance:
    """The format is told from the content. The keywords complete or overrule the file, like the command's flags."""
    if cover_radius is not None and cover_nearest is not None:
        raise ArgumentError("give cover_radius or cover_nearest, not both")
    count, settings = _settings(time_unit, columns, depots, sheets)
    if count == 0:
        instance = Instance._made_by(slow.instance_read, _convert.path(path))
    else:
        instance = Instance._made_by(slow.instance_read_with, _convert.path(path), count, settings)
    if matrix is not None:
        instance.read_matrix(matrix)
    if capacity is not None:
        instance.capacity = capacity  # before the types, whose empty cells take it
    _add_tables(instance, times, vehicle_types)
    if capacity is not None:
        types = instance.vehicle_types
        if all(kind.capacity is not None for kind in types):  # the fleet's would have no effect
            write_loads(instance._handle, _abi.TYPE_CAPACITY, [_abi.NONE] * len(types))
    if cover_radius is not None:
        instance.cover_by_radius(cover_radius)
    if cover_nearest is not None:
        instance.cover_by_nearest(cover_nearest)
    if covers is not None:
        instance.read_covers(covers)
    if shared_sites:
        instance.shared = True
    instance.prize = prize
    return instance


def parse(
    data: str | bytes,
    *,
    times: FilePath | None = None,
    time_unit: str | None = None,
    vehicle_types: FilePath | None = None,
    columns: Mapping[str, str] | None = None,
    depots: Iterable[str] | None = None,
    sheets: Mapping[str, str] | None = None,
) -> Instance:
    """Takes what a file would hold. The keywords are those of `read`."""
    instance = Instance._made_by(
        slow.instance_parse_with, *_content(data), *_settings(time_unit, columns, depots, sheets)
    )
    _add_tables(instance, times, vehicle_types)
    return instance


def read_solution(instance: Instance, path: FilePath) -> Solution:
    """From JSON, CSV, .xlsx, CVRPLIB's .sol or TSPLIB's .tour. A plan that breaks rules is read; check it."""
    return Solution._made_by(slow.solution_read, instance.copy()._handle, _convert.path(path))


def parse_solution(instance: Instance, data: str | bytes) -> Solution:
    return Solution._made_by(slow.solution_parse, instance.copy()._handle, *_content(data))


def generate_ccsp(cvrp: Instance, customers: int, cover_size: int) -> Instance:
    """The recipe of Maziero et al.: the first `customers` keep their demand, and a site covers its nearest nodes."""
    sizes = _convert.integer(customers), _convert.integer(cover_size)
    return Instance._made_by(slow.instance_generate_ccsp, cvrp.copy()._handle, *sizes)


def generate_mdctvrp(
    customers: int, depots: int = 2, capacity: float = 150, cover_cost_factor: float = 0.25, seed: int = 1
) -> Instance:
    """A random multi-depot instance with homes and cover costs. Demands are at most 30."""
    sizes = _convert.integer(customers), _convert.integer(depots)
    amounts = _convert.reals([capacity, cover_cost_factor])
    return Instance._made_by(slow.instance_generate_mdctvrp, *sizes, *amounts, _convert.integer(seed, 64))
