"""Every function of the header, with each of its pointers null in turn."""

import ctypes

import pytest

import c_header
import covtour
from covtour import _abi
from covtour._library import c

FALLIBLE = [each for each in c_header.functions() if each.result == "covtour_error" and "last_error" not in each.name]
MAY_BE_NULL = {
    "instance_add_customers": {"locations"},
    "instance_set_covers": {"costs"},
    "instance_get_cover": {"sites", "costs"},
    "instance_get_type_sites": {"sites"},
    "solution_get_timetable": {"arrivals", "starts", "departures"},
    "solution_get_violation": {"rule", "message"},
    "solution_get_route": {"depot", "sites"},
    "solution_get_served": {"customers"},
    "solution_get_assignments": {"routes", "sites"},
    "solution_get_unserved": {"customers", "reasons"},
    "option_describe": {"name", "type", "default_value", "range", "help"},
    "solver_set_callback": {"user"},
    "solver_set_warm_start": {"solution"},
    "instance_set_host_rule": {"user"},
    "instance_get_host_rule": {"rule", "flags", "user"},
    "solve_front": {"radii"},
    "front_get_counts": {"points", "misses"},
    "front_get_point": {"radius", "status", "lower_bound", "solution"},
    "front_get_miss": {"radius", "status", "reason"},
}
NUMBERS = {"count": 1, "stop_count": 1, "size": 2, "capacity": 40, "customers": 1, "depots": 1, "cover_size": 1}
NUMBERS |= {"part": _abi.PART_SITE, "parameter": _abi.VEHICLE_COST, "metric": _abi.METRIC_EUCLIDEAN}
NUMBERS |= {"event_kind": _abi.EVENT_LOG, "figure": _abi.FIGURE_COST, "rounding": _abi.ROUNDING_UP}
NUMBERS |= {"sites": 1, "location_count": 3, "dimensions": 1, "setting_count": 1}
TEXTS = {"format": b"json", "name": b"seed", "value": b"1", "bytes": b"{}", "id": b"0"}


def argument(function, parameter, handles):
    kind = parameter.type.removeprefix("const ")
    if kind in handles:
        return handles[kind]
    if parameter.name == "field":
        return _abi.CUSTOMER_DEMAND if "integers" not in function.name else _abi.SITE_LOCATION
    if parameter.name == "figure" and "route" in function.name:
        return _abi.ROUTE_COST
    if parameter.type == "const char*":
        return TEXTS.get(parameter.name, handles["path"])
    arrays = {"int32_t*": (ctypes.c_int32 * 40)(1), "double*": (ctypes.c_double * 40)()}
    if parameter.type.startswith("const char*"):
        return (ctypes.c_char_p * 1)(b"time_unit=hours" if parameter.name == "settings" else b"a")
    return arrays.get(kind, (ctypes.c_void_p * 1)()) if "*" in kind else NUMBERS.get(parameter.name, 0)


@pytest.mark.parametrize("function", FALLIBLE, ids=lambda each: each.name)
def test_a_null_pointer_is_refused_by_name(function, tmp_path):
    name = function.name.removeprefix("covtour_")
    instance = covtour.Instance(coordinates=[(0, 0), (1, 0), (2, 0)])
    if "type" in name:
        instance.vehicle_types = [covtour.VehicleType()]
    instance.write(tmp_path / "file.json")
    before = instance.format()
    solution, solver = covtour.Solution(instance, [(0, {0: [0]})]), covtour.Solver()
    handles = {"covtour_instance*": instance._handle, "covtour_solution*": solution._handle}
    handles |= {"covtour_solver*": solver._handle, "path": bytes(tmp_path / "file.json")}
    if name.startswith("front"):
        handles["covtour_front*"] = covtour.solve_front(instance)._handle
    outcomes = {}

    def try_each(event, _user):
        handles["covtour_event*"] = event
        for null in function.parameters:
            if "*" in null.type and null.name not in MAY_BE_NULL.get(name, ()):
                arguments = [
                    None if each is null else argument(function, each, handles) for each in function.parameters
                ]
                outcomes[null.name] = getattr(c, name)(*arguments), c.last_error().decode()
        return 0

    # Only a callback has an event.
    host = covtour.Solver()
    callback = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p)(try_each)
    assert c.solver_set_callback(host._handle, _abi.EVENT_PROGRESS, callback, None) == _abi.OK
    covtour.Solution._made_by(c.solve, host._handle, instance.copy()._handle)
    wanted = {each.name for each in function.parameters if "*" in each.type} - MAY_BE_NULL.get(name, set())
    assert outcomes == {each: (_abi.ERROR_ARGUMENT, f"`{each}` is a null pointer") for each in wanted}
    assert instance.format() == before
    assert solver.solve(instance).cost == 4
