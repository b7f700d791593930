"""What the benchmark runner tells PyVRP, which need not be installed for that."""

import math
from types import SimpleNamespace

import pytest

import covtour
from covtour import VehicleType
from runner.rival_model import Model, RefusalError

LINE = [(0, 0), (10, 0), (30, 0)]
RECORDER = SimpleNamespace(
    Location=complex, Client=dict, Depot=dict, VehicleType=dict, ClientGroup=list, ProblemData=lambda *parts: parts
)


def told(instance):
    parts = ("points", "clients", "depots", "types", "distances", "durations", "groups")
    return SimpleNamespace(**dict(zip(parts, Model(instance).problem_data(RECORDER), strict=True)))


def test_limits_are_rounded_down_and_what_uses_them_up():
    instance = covtour.Instance(coordinates=LINE, demands=[1 / 3, 0.7], capacity=2 / 3, windows=(1 / 3, 50 / 3))
    instance.speed, instance.max_duration, instance.stop_times = 3, 200 / 3, [1, 0]
    data = told(instance)
    assert [client["delivery"] for client in data.clients] == [[334], [700]]
    assert (data.clients[0]["tw_early"], data.clients[0]["tw_late"]) == (334, 16_666)
    assert (data.types[0]["capacity"], data.types[0]["shift_duration"]) == ([666], 66_666)
    assert data.durations[0][1].tolist() == [4334, 0, 7667, 1000]


def test_types_keep_their_costs_ends_and_sites():
    van = VehicleType(count=1, vehicle_cost=2, distance_cost=1.5, open_end=True, max_stops=1)
    data = told(covtour.Instance(coordinates=LINE, vehicle_types=[van, VehicleType(sites=[0], time_cost=0.25)]))
    first, second = data.types
    assert (first["fixed_cost"], first["unit_distance_cost"], second["unit_duration_cost"]) == (200_000, 150, 25)
    assert (first["capacity"], second["capacity"]) == ([2000, 1000], [2000, 2000])
    assert not data.distances[0][:, data.depots[first["end_depot"]]["location"]].any()
    to_allowed, to_barred = data.distances[second["profile"]][0, 1:3]
    assert to_allowed == 10_000 < second["max_distance"] < to_barred


def test_alternative_sites_have_their_own_windows_and_a_required_site_a_client():
    instance = covtour.Instance(coordinates=[*LINE, (5, 5)], sites=[1, 2, 3], customers=[1], covers=[[0, 1]])
    instance.windows, instance.site_windows = (5, 50), [(0, 20), (40, 90), None]
    instance.required = [False, False, True]
    data = told(instance)
    assert [(each["tw_early"], each.get("tw_late")) for each in data.clients] == [
        (5000, 20_000),
        (40_000, 50_000),
        (0, None),
    ]
    assert (data.groups, data.clients[2]["delivery"]) == ([[0, 1]], [0])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"stop_costs": 1}, "stop costs"),
        ({"depot_capacities": 9}, "depot capacities"),
        ({"max_stops": 1}, "max_stops"),
        ({"depot_vehicles": 1, "vehicle_types": [VehicleType(), VehicleType()]}, "vehicles of several types"),
    ],
)
def test_what_it_cannot_model_is_refused_by_name(changes, words):
    instance = covtour.Instance(coordinates=LINE, cover_radius=math.inf)
    for name, value in changes.items():
        setattr(instance, name, value)
    with pytest.raises(RefusalError, match=words):
        Model(instance)
