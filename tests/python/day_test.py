"""Windows, travel times, vehicle types and loads of several dimensions."""

import dataclasses
import math
import pickle

import numpy as np
import pytest

import covtour
from covtour import VehicleType

LINE = [(0, 0), (10, 0), (30, 0)]
VAN = VehicleType(id="van", count=1, capacity=(5, 2), vehicle_cost=7, time_cost=0.5, open_end=True, shift=(5, None))
BIKE = VehicleType(id="bike", sites=[0], speed=0.5, distance_cost=0, max_distance=25, max_stops=1, max_duration=99)


def day():
    instance = covtour.Instance(
        coordinates=LINE,
        times=[[0, 5, 15], [6, 0, 10], [16, 11, 0]],
        demands=[(1, 0), (2, 2)],
        service_times=2,
        windows=[(20, 25), (50, None)],
        capacity=(1, math.inf),
        vehicle_types=[VAN, BIKE],
    )
    instance.time_unit = "minutes"
    instance.depot_windows = (0, 500)
    return instance


@pytest.mark.parametrize("clone", [lambda each: each, lambda each: pickle.loads(pickle.dumps(each))])
def test_a_day_reads_back(clone):
    instance = clone(day())
    assert instance.vehicle_types == (VAN, BIKE)
    assert (instance.demands, instance.capacity, instance.dimension_count) == (((1, 0), (2, 2)), (1, math.inf), 2)
    assert instance.windows == ((20, 25), (50, None))
    assert (instance.depot_windows, instance.site_windows) == (((0, 500),), (None, None))
    assert (instance.times()[1], instance.time_unit) == ([6, 0, 10], "minutes")
    assert instance.index("vehicle_type", "bike") == 1


def test_the_fleet_has_defaults_and_keeps_what_is_set():
    instance = covtour.Instance(coordinates=LINE)
    defaults = {"distance_cost": 1, "time_cost": 0, "max_distance": math.inf, "max_stops": math.inf}
    defaults |= {"open_start": False, "open_end": False, "shift": None, "time_unit": None}
    values = dict(zip(defaults, (2, 0.5, 90, 3, True, True, (1, 80), "hours"), strict=True))
    assert {name: getattr(instance, name) for name in defaults} == defaults
    before = instance.format()
    for name, value in values.items():
        setattr(instance, name, value)
    assert {name: getattr(covtour.parse(instance.format()), name) for name in values} == values
    for name, value in defaults.items():
        setattr(instance, name, value)
    instance.set_times(np.ones((3, 3)) - np.eye(3))
    instance.set_times([])
    instance.vehicle_types = [VehicleType()]
    assert instance.vehicle_types == (VehicleType(id="0"),)
    instance.vehicle_types = []
    assert (instance.format(), instance.times()) == (before, instance.matrix())


def test_one_window_stands_for_all_even_of_two_customers():
    instance = day()
    for given, wanted in [
        ((3, 4), ((3, 4), (3, 4))),
        ((None, 4), ((0, 4), (0, 4))),
        ([None, (3, math.inf)], (None, (3, None))),
        (np.array([[1, 2], [3, 4]]), ((1, 2), (3, 4))),
        (None, (None, None)),
    ]:
        instance.windows = given
        assert instance.windows == wanted


def test_loads_read_as_given_while_their_dimensions_differ():
    instance = day()
    instance.add_customers([1], np.array([[1, 2, 3]]))
    instance.capacity = 9
    assert (instance.demands[1:], instance.capacity) == (((2, 2), (1, 2, 3)), 9)
    with pytest.raises(covtour.InstanceError, match="customer 2 has 3 dimensions"):
        covtour.Solution(instance)


def types(*kinds):
    return lambda each: setattr(each, "vehicle_types", [VehicleType(), *kinds])


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (types(VehicleType(id="slow", speed=0)), "speed of vehicle type slow is 0"),
        (types(VehicleType(vehicle_cost=-1)), "vehicle_cost of vehicle type 1 is -1"),
        (types(VehicleType(end_depot=-1)), "end_depot of vehicle type 1 is -1"),
        (types(VehicleType(depot=1)), "no depot with index 1"),
        (types(VehicleType(sites=[1, 1])), "names site 1 twice"),
        (types(VehicleType(capacity=[1] * 9)), "cannot have 9 dimensions"),
        (types("van"), "expected a VehicleType"),
        (lambda each: setattr(each, "windows", [(1, 2), (3, -4)]), "closing time of customer 1 is -4"),
        (lambda each: setattr(each, "windows", [(1, 2), 3]), "is a pair"),
        (lambda each: setattr(each, "windows", [(1, 2)]), "1 windows; there must be 2"),
        (lambda each: setattr(each, "shift", (1, math.nan)), "end of the shift is nan"),
        (lambda each: setattr(each, "max_stops", 2.5), "whole number"),
        (lambda each: setattr(each, "open_end", 2), "open end flag is 2"),
        (lambda each: setattr(each, "time_unit", "days"), "'days' is not one of"),
        (lambda each: setattr(each, "demands", [(1, 2), 3]), "row 1 of the loads has 1"),
        (lambda each: each.add_customers([1], [(1, -2)]), "demand of customer 2 is -2"),
        (lambda each: each.set_times([[0]]), "do not fit the instance's 3"),
        (lambda each: each.read_times("no such file"), "no such file"),
        (lambda each: each.read_vehicle_types("no such file"), "no such file"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(mistake, words):
    instance = day()
    with pytest.raises((covtour.Error, TypeError), match=words):
        mistake(instance)
    assert instance.format() == day().format()


@pytest.mark.parametrize("clone", [lambda each: each, lambda each: pickle.loads(pickle.dumps(each))])
def test_a_typed_route_has_a_timetable(clone):
    plan = clone(covtour.Solution(day(), [(0, {0: [0], 1: [1]}, 0)]))
    (route,) = plan.routes
    assert (plan.check(), route.vehicle_type, route.vehicle_type_id, route.loads) == ([], 0, "van", (3, 2))
    # It leaves as late as the first window allows, to wait least at the second.
    assert [(stop.arrival, stop.start, stop.departure) for stop in route.stops] == [(25, 25, 27), (37, 50, 52)]
    assert (route.departure, route.arrival) == (20, 52)
    assert (plan.distance_cost, plan.time_cost, plan.cost) == (30, 16, 7 + 30 + 16)


def test_the_new_rules_have_names():
    def rules(*routes):
        return {violation.rule for violation in covtour.Solution(day(), routes).check()}

    assert rules((0, {1: [1], 0: [0]}, 0)) == {"window"}
    assert rules((0, {0: [0], 1: [1]}, 1)) == {"site_barred", "distance", "stop_count", "vehicle_capacity"}
    assert rules((0, {0: [0]}), (0, {1: [1]}, 0)) == {"vehicle_type"}


def test_routes_and_stops_are_made_and_compared_by_their_first_fields():
    (route,) = covtour.Solution(covtour.Instance(coordinates=LINE[:2]), [(0, {0: [0]})]).routes
    plain = covtour.Route(0, "0", (covtour.Stop(0, (0,), "0", ("0",)),), 20, 20, 1, 20)
    assert (route, hash(route)) == (plain, hash(plain))
    assert (route.vehicle_type, route.vehicle_type_id, route.arrival, route.loads) == (None, None, 20, (1,))
    with pytest.raises(dataclasses.FrozenInstanceError):
        VAN.count = 2


def test_spreadsheets_give_clock_times_travel_times_and_types(tmp_path):
    stops = "id,type,x,y,demand,opens,closes\nHub,depot,0,0,,,\nAnn,customer,3,4,1,8:30,9:00\n"
    (tmp_path / "stops.csv").write_text(stops)
    (tmp_path / "times.csv").write_text("id,Hub,Ann\nHub,0,7\nAnn,8,0\n")
    (tmp_path / "types.csv").write_text("id,depot,count,capacity\nvan,Hub,2,9\n")
    more = {"times": tmp_path / "times.csv", "time_unit": "minutes", "vehicle_types": tmp_path / "types.csv"}
    for instance in covtour.read(tmp_path / "stops.csv", **more), covtour.parse(stops, **more):
        assert (instance.windows, instance.times()) == (((510, 540),), [[0, 7], [8, 0]])
        assert instance.vehicle_types == (VehicleType(id="van", count=2, capacity=9),)
    overruled = covtour.read(tmp_path / "stops.csv", capacity=4, **more)
    assert (overruled.capacity, overruled.vehicle_types[0].capacity) == (4, None)


def test_a_timeline_is_a_picture():
    picture = covtour.Solution(day(), [(0, {0: [0], 1: [1]}, 0)]).format("timeline")
    assert picture.startswith("<svg")
    assert "van" in picture


def test_a_solve_picks_the_type_that_can_do_the_work():
    plan = covtour.solve(day(), iteration_limit=200)
    # The free bike takes the first customer, so that the van need not wait: 7 + 30 + 0.5 * (15 + 2).
    assert (plan.cost, {route.vehicle_type_id for route in plan.routes}) == (45.5, {"van", "bike"})


def test_a_radius_goes_by_the_rounded_distance():
    instance = covtour.Instance(coordinates=[(0, 0), (10, 0), (12.09, 0)], rounding="tenths_down", cover_radius=2)
    assert list(instance.cover(0)) == [0, 1]


def test_an_empty_capacity_of_a_type_takes_the_fleets_or_is_warned_of(tmp_path):
    places, types = tmp_path / "places.csv", tmp_path / "types.csv"
    places.write_text("id,type,x,y,demand,demand_2\nD,depot,0,0,,\nA,customer,3,4,1,1\n")
    types.write_text("id,count,capacity,capacity_2\nvan,1,8,\nbus,1,,\n")
    filled = covtour.read(places, vehicle_types=types, capacity=(16, 2))
    assert [kind.capacity for kind in filled.vehicle_types] == [(8, 2), None]
    assert not filled.warnings
    (warning,) = covtour.read(places, vehicle_types=types).warnings
    assert "types.csv:2: a capacity in this row is empty" in warning


def test_none_is_no_limit_at_a_depot_and_an_array_of_no_dimensions_is_one_value():
    instance = covtour.Instance(coordinates=LINE)
    instance.depot_capacities = 5
    instance.depot_capacities = None
    instance.service_times = np.asarray(5.0)
    assert (instance.depot_capacities, instance.service_times) == ((math.inf,), (5, 5))
