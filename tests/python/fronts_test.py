import os
import pickle
import signal

import pytest

import covtour


@pytest.fixture
def street():
    return covtour.Instance(coordinates=[(0, 0), (10, 0), (12, 0), (16, 0)])


def test_a_front_has_points_misses_and_formats(street, tmp_path):
    street.max_distance = 30
    front = covtour.solve_front(street, max_radius=9, method="exact")
    assert [(each.radius, each.cost, each.status, each.lower_bound) for each in front.points] == [
        (4, 24, "optimal", 24),
        (6, 20, "optimal", 20),
    ]
    assert [(each.radius, each.status) for each in front.misses] == [(2, "infeasible")]
    assert [each.solution.status for each in pickle.loads(pickle.dumps(front.points))] == ["feasible", "optimal"]
    assert (front.stop_reason, street.cover(0)) == ("finished", {0: 0})
    front.write(tmp_path / "front.csv")
    assert (tmp_path / "front.csv").read_text() == front.format("csv")
    assert "mean walk" in str(front)


@pytest.mark.parametrize("wanted", [{"points": 0}, {"radii": []}, {"points": 1, "radii": [1]}, {"max_radius": -1}])
def test_radii_without_a_meaning_are_refused(street, wanted):
    with pytest.raises(covtour.ArgumentError):
        covtour.solve_front(street, **wanted)


def test_ctrl_c_keeps_the_points_so_far():
    town = covtour.generate_mdctvrp(80, depots=1)
    solver = covtour.Solver(iteration_limit=10**7)

    def interrupt_at_the_second_radius(event):
        if event.radius > 0:
            os.kill(os.getpid(), signal.SIGINT)

    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        solver.solve_front(town, points=100, on_log=interrupt_at_the_second_radius)
    signal.signal(signal.SIGINT, former)
    assert solver.last_front.points[0].radius == 0
    assert solver.last_front.stop_reason in ("cancelled", "callback")
