"""Shared sites, sites' capacities, opening costs and prizes."""

import math
import pickle

import pytest

import covtour


def crowd():
    points = [(0, 0), (10, 0), (10, 1), (10, 2), (10, 3)]
    return covtour.Instance(coordinates=points, sites=[1], customers=[2, 3, 4], capacity=1, cover_radius=5)


def test_the_fields_read_back_and_survive_a_pickle():
    instance = crowd()
    assert (instance.shared, instance.prizes, instance.prize) == ((False,), (None,) * 3, None)
    instance.shared, instance.site_capacities, instance.opening_costs = True, 2, 7
    instance.prizes, instance.prize = [None, 30, 0], 50
    assert instance.prizes == (None, 30, 0)
    copy = pickle.loads(pickle.dumps(instance))
    assert (copy.shared, copy.site_capacities, copy.opening_costs, copy.prizes) == ((True,), (2,), (7,), (50, 30, 0))
    instance.site_capacities = None
    assert instance.site_capacities == (math.inf,)
    with pytest.raises(covtour.ArgumentError, match="prize of customer 1"):
        instance.prizes = [1, -1, 1]


def test_a_solution_tells_who_is_unserved_and_how_far_the_others_walk():
    instance = crowd()
    instance.shared, instance.site_capacities, instance.opening_costs, instance.prizes = True, 2, 7, [None, 40, 30]
    solution = covtour.solve(instance)
    assert (solution.cost, solution.opening_cost, solution.lost_prizes) == (77, 7, 30)
    assert solution.unserved == (covtour.Unserved(2, "2", "dearer_than_prize"),)
    assert (solution.walks, solution.mean_walk, solution.longest_walk) == ((1, 2, None), 1.5, 2)
    assert pickle.loads(pickle.dumps(solution)).unserved == solution.unserved


def test_the_checker_names_a_full_site_and_a_second_stop_of_one_route():
    instance = crowd()
    instance.shared, instance.site_capacities, instance.capacity = True, 2, 3
    assert [each.rule for each in covtour.Solution(instance, [(0, {0: [0, 1]}), (0, {0: [2]})]).check()] == [
        "site_capacity"
    ]
    assert "site_repeated" in [each.rule for each in covtour.Solution(instance, [(0, [0, 0])]).check()]


def test_read_takes_the_commands_flags(tmp_path):
    crowd().write(path := tmp_path / "crowd.json")
    assert covtour.solve(covtour.read(path, shared_sites=True)).cost == 60
    assert covtour.solve(covtour.read(path, prize=25)).cost == 70
