import copy
import gc
import pickle
import subprocess
import sys
import weakref

import pytest

import covtour

TOGETHER = [(0, {0: [1, 0], 2: [2]})]


@pytest.fixture
def street():
    return covtour.Instance(coordinates=[(0, 0), (10, 0), (12, 0), (16, 0)], cover_radius=2)


def one_each_and_a_toll(route):
    return len(route.customers) - 1, 5


def test_the_rule_sees_the_route_and_the_checker_reports_it(street):
    seen = []
    street.set_host_rule(lambda route: seen.append(route) or 1.5)
    assert covtour.Solution(street, TOGETHER).check() == [
        covtour.Violation("host", "route 1 breaks the host's rule, by 1.5")
    ]
    assert seen == [covtour.RouteView(0, None, (0, 2), ((0, 1), (2,)))]


def test_a_solve_and_a_front_honour_it(street):
    street.set_host_rule(one_each_and_a_toll, adds_cost=True)
    events = []
    solution = covtour.solve(street, iteration_limit=500, on_new_best=events.append)
    assert (solution.cost, solution.host_cost) == (20 + 24 + 32 + 15, 15)
    assert events[-1].solution.instance.host_rule is one_each_and_a_toll
    assert [point.cost for point in covtour.solve_front(street, iteration_limit=500).points] == [solution.cost]
    with pytest.raises(covtour.UnsupportedError, match="host"):
        covtour.solve(street, method="exact")


@pytest.mark.parametrize("failure", [ZeroDivisionError, KeyboardInterrupt])
@pytest.mark.parametrize(
    "use", [covtour.solve, covtour.solve_front, lambda instance: covtour.Solution(instance, TOGETHER).check()]
)
def test_an_exception_comes_out_of_the_call_that_ran_the_rule(street, failure, use, capfd):
    def fail(route):
        raise failure

    street.set_host_rule(fail)
    with pytest.raises(failure):
        use(street)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("verdict", "error"),
    [(None, TypeError), (True, TypeError), ("1", TypeError), (-1, covtour.HostRuleError), ((0, 1), ValueError)],
)
def test_a_result_without_a_meaning_is_refused(street, verdict, error):
    street.set_host_rule(lambda route: verdict)
    with pytest.raises(error, match="rule"):
        covtour.Solution(street, TOGETHER).check()


def test_copies_edits_and_pickles_keep_it_and_files_refuse_it(street, tmp_path):
    street.set_host_rule(one_each_and_a_toll, adds_cost=True)
    street.depot_ids = ["depot"]
    (path := tmp_path / "matrix.csv").write_text(
        "from,to,distance\n" + "".join(f"{a},{b},1\n" for a in ("depot", 0, 1, 2) for b in ("depot", 0, 1, 2) if a != b)
    )
    street.read_matrix(path)
    for same in (street, copy.deepcopy(street), pickle.loads(pickle.dumps(street))):
        assert same.host_rule is one_each_and_a_toll
        assert pickle.loads(pickle.dumps(covtour.Solution(same, TOGETHER))).host_cost == 5
    with pytest.raises(covtour.UnsupportedError, match="the host's rule"):
        street.write(tmp_path / "street.json")
    assert not (tmp_path / "street.json").exists()


def test_the_rule_lives_as_long_as_something_shares_it_even_in_a_cycle():
    instance = covtour.Instance(coordinates=[(0, 0), (1, 0)])

    def rule(route, own=instance):
        return own.demands[route.customers[0]]

    instance.set_host_rule(rule)
    solution, alive = covtour.Solution(instance), weakref.ref(rule)
    del instance, rule
    gc.collect()
    assert covtour.Solution(solution.instance, [(0, {0: [0]})]).check()[0].rule == "host"
    del solution
    gc.collect()
    assert alive() is None


def test_the_interpreter_exits_cleanly_while_a_daemon_thread_runs_the_rule():
    script = """
import threading, covtour
town, running = covtour.generate_mdctvrp(80, depots=1), threading.Event()
town.set_host_rule(lambda route: running.set() or 0)
threading.Thread(target=lambda: covtour.solve(town, time_limit=1000), daemon=True).start()
assert running.wait(20)
"""
    result = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True, timeout=60)
    assert (result.returncode, result.stderr) == (0, "")
