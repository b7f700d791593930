import copy
import math
import os
import pickle
import re
import subprocess
from contextlib import nullcontext
from pathlib import Path

import numpy as np
import pytest

import covtour
from covtour import _convert

EXAMPLES = Path(__file__).parents[2] / "examples"
LINE = [(0, 0), (10, 0), (12, 0), (30, 0)]


def test_lists_and_arrays_build_the_same_instance():
    from_lists = covtour.Instance(coordinates=LINE, demands=[4, 4, 4], capacity=8, cover_radius=2)
    by_columns = np.asfortranarray(np.array(LINE, dtype=np.float32))
    from_arrays = covtour.Instance(
        coordinates=by_columns,
        customers=np.arange(1, 4, dtype=np.uint8),
        demands=np.full(6, 4)[::2],
        capacity=np.float64(8),
        cover_radius=np.int64(2),
    )
    assert from_arrays.format() == from_lists.format()
    assert covtour.solve(from_arrays).cost == 2 * 10 + 2 * 30


@pytest.mark.parametrize("make", [list, np.array, np.asfortranarray])
def test_a_matrix_is_indexed_from_then_to(make):
    rows = [[0, 1, math.inf], [50, 0, 2], [3, 50, 0]]
    ring = covtour.Instance(matrix=make(rows))
    assert ring.matrix() == rows
    assert ring.distance(1, 2) == 2
    assert [stop.site for stop in covtour.solve(ring).routes[0].stops] == [0, 1]


def test_latitude_comes_first():
    instance = covtour.Instance(lat_lon=[(60, 10), (60, 11)])
    assert instance.metric == "great_circle"
    assert instance.coordinates()[1] == (11, 60)
    assert instance.distance(0, 1) == pytest.approx(111_195 / 2, rel=1e-4)


def detailed_instance():
    instance = covtour.Instance(coordinates=LINE, covers=[[0], [0, 1], [2]], cover_costs=[[0], [0.1, 0], [0]])
    instance.customer_ids = ["007", "Müller", 'a"b,c']
    instance.depot_vehicles = 2
    instance.homes = [0, None, None]
    instance.radii = [None, None, 2.5]
    instance.required = np.array([False, True, False])
    instance.service_times = 1 / 3
    instance.rounding = "up"
    instance.speed = 0.7
    return instance


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))])
def test_a_copy_holds_everything_and_is_independent(clone):
    original = detailed_instance()
    twin = clone(original)
    original.demands = 9
    assert twin.demands == (1, 1, 1)
    assert (twin.homes, twin.radii, twin.required) == ((0, None, None), (None, None, 2.5), (False, True, False))
    assert (twin.depot_vehicles, twin.service_times[0], twin.rounding, twin.speed) == ((2,), 1 / 3, "up", 0.7)
    assert twin.cover(1) == {0: 0.1, 1: 0}
    assert twin.index("customer", "Müller") == 1


@pytest.mark.parametrize(
    ("mistake", "error", "words"),
    [
        (lambda each: setattr(each, "demands", [1, 2]), covtour.ArgumentError, "2 demands; there must be 3"),
        (lambda each: setattr(each, "demands", [1, math.nan, 1]), ValueError, "demand of customer Müller is nan"),
        (lambda each: setattr(each, "homes", [2**32, 1, 2]), covtour.ArgumentError, "does not fit in 32 bits"),
        (lambda each: setattr(each, "site_ids", ["a\0b", "c", "d"]), covtour.ArgumentError, "zero character"),
        (lambda each: setattr(each, "site_ids", "abc"), TypeError, "expected a sequence"),
        (lambda each: setattr(each, "capacty", 3), AttributeError, "capacty"),
        (lambda each: setattr(each, "rounding", "even"), covtour.ArgumentError, "none, nearest, up"),
        (lambda each: each.add_sites([1.5]), TypeError, "integer"),
        (lambda each: each.set_matrix([[0, 1], [1]]), covtour.ArgumentError, "row 1 of the matrix has 1"),
        (lambda each: each.set_covers([[0], [1], [2]], [[0], [0]]), covtour.ArgumentError, "one cost for each site"),
        (lambda each: each.cover(-1), covtour.ArgumentError, "no customer with index -1"),
        (lambda each: each.index("site", "nowhere"), KeyError, "nowhere"),
        (lambda each: each.format("vrp"), covtour.UnsupportedError, "cannot hold"),
        (lambda each: each.read_matrix("no such file"), OSError, "no such file"),
        (lambda each: covtour.parse("TYPE : CVRP\nDIMENSION : x"), covtour.FormatError, "<text>:2"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(mistake, error, words):
    instance = detailed_instance()
    with pytest.raises(error, match=words):
        mistake(instance)
    assert instance.format() == detailed_instance().format()


def test_files_are_read_and_written_by_their_extension(tmp_path):
    instance = covtour.read(EXAMPLES / "stops.csv", capacity=40, cover_radius=500)
    solution = covtour.solve(instance)
    instance.write(tmp_path / "stops.json")
    for name, start in ("plan.json", "{"), ("plan.svg", "<svg"), ("plan.csv", "depot,"), ("plan.txt", "Route 1"):
        solution.write(tmp_path / name)
        assert (tmp_path / name).read_text().startswith(start)
    assert covtour.read_solution(covtour.read(tmp_path / "stops.json"), tmp_path / "plan.json").cost == solution.cost


@pytest.mark.parametrize("name", ["plan.xlsx", "plan.PNG", "plan.vrp"])
def test_an_extension_that_would_mislead_is_refused(tmp_path, name):
    with pytest.raises(covtour.ArgumentError, match="the formats here are"):
        covtour.solve(covtour.Instance(coordinates=LINE)).write(tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_the_command_refuses_the_same_extensions(tmp_path):
    instance = covtour.parse("id,type,x,y,demand\n1,depot,0,0,\n2,customer,3,4,1\n")
    instance.write(source := tmp_path / "line.json")
    in_command = re.findall(r'"(\w+)"', (EXAMPLES.parent / "src/cli/output.cpp").read_text())
    for extension in {*in_command, *_convert.PROMISING_EXTENSIONS, "dat"}:
        target = tmp_path / f"copy.{extension}"
        command = [os.environ["COVTOUR"], "convert", source, "-o", target]
        message = subprocess.run(command, capture_output=True, text=True, check=False).stderr
        with pytest.raises(covtour.ArgumentError) if "the formats here are" in message else nullcontext():
            instance.write(target)


def test_the_figures_of_a_solution_cannot_be_set():
    solution = covtour.solve(covtour.Instance(coordinates=LINE))
    with pytest.raises(AttributeError):
        solution.cost = 1
    assert solution.cost == 60


def test_a_refused_table_of_covers_changes_nothing(tmp_path):
    instance = covtour.Instance(coordinates=LINE)
    twin, before = instance.copy(), pickle.dumps(instance)
    (table := tmp_path / "covers.csv").write_text("customer,site\n0,1\n2,1\n2,1\n")
    with pytest.raises(covtour.Error, match="on line 3 too"):
        instance.read_covers(table)
    assert pickle.dumps(instance) == before
    table.write_text("customer,site\n2,1\n")
    instance.read_covers(table)
    assert (covtour.solve(instance).cost, covtour.solve(twin).cost) == (24, 60)


def test_a_solution_pickles_with_its_instance():
    solution = covtour.solve(detailed_instance())
    twin = pickle.loads(pickle.dumps(solution))
    assert (twin.status, twin.cost, twin.lower_bound, twin.gap) == ("optimal", solution.cost, solution.cost, 0)
    assert (twin.routes, twin.iterations, twin.seconds) == (solution.routes, solution.iterations, solution.seconds)
    assert twin.instance.customer_ids == ("007", "Müller", 'a"b,c')
    refusal = pickle.loads(pickle.dumps(covtour.solve(covtour.Instance(coordinates=LINE, capacity=0.5))))
    assert (refusal.status, refusal.cost, refusal.routes) == ("infeasible", math.inf, ())
    assert "capacity" in refusal.reason


def test_a_plan_of_ones_own_is_checked():
    instance = covtour.Instance(coordinates=LINE, cover_radius=2)
    plan = covtour.Solution(instance, [(0, {0: [0, 1]})])
    assert [violation.rule for violation in plan.check()] == ["customer_unserved"]
    instance.site_ids = ["new", "ids", "all"]
    assert "no such site" in str(plan.transfer(instance))
    assert plan.assignments == ((0, 0), (0, 0), None)
    assert (plan.routes[0].distance, plan.routes[0].load, plan.routes[0].stops[0].served_ids) == (20, 2, ("0", "1"))


def test_a_notebook_gets_a_picture_where_there_are_coordinates():
    assert covtour.solve(covtour.Instance(coordinates=LINE))._repr_svg_().startswith("<svg")
    assert covtour.solve(covtour.Instance(matrix=[[0, 1], [1, 0]]))._repr_svg_() is None
