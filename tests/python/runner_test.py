import math

import pytest

import covtour
from runner import __main__ as runner
from runner import report, results
from runner.results import Job, Outcome


@pytest.fixture
def bench(tmp_path, monkeypatch, capsys):
    line = covtour.Instance(coordinates=[(0, 0), (10, 0), (12, 0), (30, 0)], capacity=2, rounding="nearest")
    line.write(tmp_path / "line.vrp")
    (tmp_path / "suite.csv").write_text("name,value\nline,64\nline-w1-c2,\n")

    def run(*more):
        arguments = [tmp_path / "suite.csv", "--data", tmp_path, "--output", tmp_path / "out.csv", "--seconds", "20"]
        monkeypatch.setattr("sys.argv", ["bench", *map(str, arguments), *more])
        return runner.main(), capsys.readouterr()

    return run


def test_runs_are_reported_and_resumed(bench, tmp_path):
    code, printed = bench("--only", "line$")
    assert code == 0
    assert "| suite | 20 | auto | 1 | 1 | 1 | 1 | 25.000% | 0.000% |" in printed.out.replace(
        "-0.000", "0.000"
    )  # 80 / 64
    with (tmp_path / "out.csv").open("a") as file:
        file.write("suite,line-w1")
    code, printed = bench()
    assert printed.err == "line-w1-c2 auto seed 1: optimal, cost 20.0\n"
    assert [outcome.cost for outcome in results.load(tmp_path / "out.csv").values()] == [80, 20]


def test_each_kind_of_fault_is_found():
    outcomes = [
        Outcome("feasible", 10, 9, 1, True),
        Outcome("feasible", 12, 11, 1, True),
        Outcome("feasible", 8, None, 1, False),
        Outcome("infeasible"),
        Outcome("feasible", 10, None, 1.3, True),
    ]
    found = report.faults({Job("s", "i", None, "auto", seed, 1): each for seed, each in enumerate(outcomes)})
    kinds = ["a false bound", "an invalid plan", "a false proof of infeasibility", "an overrun"]
    assert found == [f"i, auto, seed {seed}: {kind}" for seed, kind in enumerate(kinds, 1)]


def test_the_race_is_to_the_rivals_final_cost():
    ours = Outcome("feasible", 9, None, 5, True, ((0.1, 12), (0.7, 10), (3, 9)))
    assert (ours.time_to_reach(10.5), ours.time_to_reach(8)) == (0.7, math.inf)
    both = {Job("s", "i", None, "auto", 1, 5): ours, Job("s", "i", None, "pyvrp", 1, 5): Outcome("feasible", 10)}
    assert "in 1 of 1 runs, in 1 within a fifth of the time; median 0.700 s" in report.race(both)[0]
