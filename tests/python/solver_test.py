import io
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import covtour

ENDLESS = 10**15
METHODS = covtour.options()["method"].range.split("|")


@pytest.fixture
def town():
    return covtour.generate_mdctvrp(80, depots=1)


def test_options_are_typed_and_checked():
    solver = covtour.Solver(time_limit=2, seed=2**60 + 1, method="exact")
    assert (solver["time_limit"], solver["seed"], solver["method"]) == (2.0, 2**60 + 1, "exact")
    assert covtour.options()["threads"].default == 0
    with pytest.raises(covtour.OptionError, match='no option "timelimit"'):
        covtour.Solver(timelimit=2)
    with pytest.raises(TypeError, match="covtour.read"):
        covtour.solve("town.vrp")


def test_another_thread_runs_during_a_solve_and_can_cancel_it(town):
    solver = covtour.Solver(iteration_limit=ENDLESS)
    with ThreadPoolExecutor() as pool:
        future = pool.submit(solver.solve, town)
        while not any(thread.name == "covtour" for thread in threading.enumerate()):
            time.sleep(0.01)
        time.sleep(0.1)
        town.demands = 1000  # the solve has a copy
        with pytest.raises(covtour.StateError):
            solver["seed"] = 2
        solver.cancel()
        assert (future.result().stop_reason, future.result().has_plan) == ("cancelled", True)


def test_callbacks_run_on_the_calling_thread_and_can_stop(town):
    seen = []

    def note(event):
        seen.append((threading.current_thread(), event))
        return len(seen) == 2

    lines = io.StringIO()
    solution = covtour.solve(town, iteration_limit=ENDLESS, on_new_best=note, on_log=lambda e: lines.write(e.message))
    assert solution.stop_reason == "callback"
    assert {thread for thread, _ in seen} == {threading.current_thread()}
    assert seen[0][1].solution.cost == pytest.approx(seen[0][1].cost)
    assert seen[0][1].cost > seen[1][1].cost >= solution.cost - 1e-9
    assert lines.getvalue().startswith("method auto")


@pytest.mark.parametrize("method", METHODS)
def test_an_exception_in_a_callback_comes_out_of_solve(method, capfd):
    instance = covtour.Instance(coordinates=[(x * x % 17, x) for x in range(40)], capacity=7)
    solver = covtour.Solver(method=method, iteration_limit=ENDLESS)
    with pytest.raises(ZeroDivisionError):
        solver.solve(instance, on_progress=lambda event: 1 / 0)
    assert capfd.readouterr() == ("", "")
    solver["iteration_limit"] = 1
    assert solver.solve(instance).stop_reason in ("iteration_limit", "finished")


@pytest.mark.parametrize("callback", [None, lambda event: time.sleep(0.3)])
def test_ctrl_c_stops_a_solve_and_keeps_its_plan(town, callback):
    solver = covtour.Solver(iteration_limit=ENDLESS)
    start = covtour.solve(town, time_limit=0)
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        solver.solve(town, warm_start=start, on_progress=callback)
    assert signal.signal(signal.SIGINT, former) is signal.default_int_handler
    assert solver.last_solution.cost <= start.cost
    solver["iteration_limit"] = 100
    assert solver.solve(town).stop_reason == "iteration_limit"


def test_a_stale_warm_start_is_repaired(town):
    yesterday = covtour.solve(town, iteration_limit=2000)
    town.capacity = 120
    assert "vehicle_capacity" in {violation.rule for violation in yesterday.transfer(town).check()}
    assert covtour.solve(town, warm_start=yesterday, iteration_limit=2000).check() == []
