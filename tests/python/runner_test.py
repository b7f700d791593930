import math
from xml.etree import ElementTree

import pytest

import covtour
from runner import __main__ as runner
from runner import curves, plots, report, results
from runner.results import Job, Outcome
from runner.suites import Case, Folders


@pytest.fixture
def bench(tmp_path, monkeypatch, capsys):
    line = covtour.Instance(coordinates=[(0, 0), (10, 0), (12, 0), (30, 0)], capacity=2, rounding="nearest")
    line.write(tmp_path / "line.vrp")
    (tmp_path / "suite.csv").write_text("name,value\nline,100\nline-w1-c2,\n")

    def run(*more):
        arguments = [tmp_path / "suite.csv", "--data", tmp_path, "--output", tmp_path / "out.csv", "--seconds", "20"]
        monkeypatch.setattr("sys.argv", ["bench", *map(str, arguments), *more])
        return runner.main(), capsys.readouterr()

    return run


def test_runs_are_reported_and_resumed(bench, tmp_path):
    code, printed = bench("--only", "line$")
    assert code == 0
    assert "| suite | 20 | auto | 1 | 1 | 1 | 1 | 1 | -20.000% | 0.000% | 0.000% |" in printed.out  # 80 / 100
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


def test_a_bound_above_the_reference_is_false():
    found = report.faults({Job("s", "i", 9, "exact", 1, 1): Outcome("optimal", 10, 10, 1, True)})
    assert found == ["i, exact, seed 1: a false bound"]


def study(suite="s"):
    traces = {
        ("a", "auto"): ((0.1, 125), (1, 100)),
        ("b", "auto"): ((0.2, 50),),
        ("a", "brkga"): ((0.5, 125),),
        ("b", "brkga"): (),
    }
    return {
        Job(suite, instance, 101, method, 1, 2): Outcome("feasible", trace[-1][1], None, 2, True, trace)
        if trace
        else Outcome("not_found")
        for (instance, method), trace in traces.items()
    }


def test_the_profile_uses_the_papers_deviation_and_never_counts_a_run_without_a_plan():
    auto, brkga = report.by_method(study()).values()
    best = report.best_costs(study())
    assert curves.performance_profile(auto, best) == [(0, 100)]
    assert curves.performance_profile(brkga, best) == [(0, 0), (20, 50)]  # (125 - 100) / 125


def test_cost_against_time_starts_when_every_run_has_a_plan():
    auto, _ = report.by_method(study()).values()
    curve = curves.cost_against_time(auto, report.best_costs(study()))
    assert (curve[0], curve[-1]) == ((0.2, 12.5), (2, 0))  # 25% and 0%


def test_methods_are_compared_with_each_other_and_with_the_references():
    assert report.duels(study()) == ["s, 2 s: auto beats brkga in 2 of 2, and loses 0"]
    assert report.beaten(study()) == ["a: 100 beats the reference 101", "b: 50 beats the reference 101"]


def test_a_plot_names_its_suite_and_methods_as_text(tmp_path):
    (file,) = plots.draw(study("$a$ <b>&"), tmp_path / "plots")
    assert {"$a$ <b>&, 2 s each", "auto", "brkga"} <= set(ElementTree.parse(file).getroot().itertext())


def test_the_papers_recipe_gives_nine_instances_for_each_file_of_its_sizes(tmp_path):
    for nodes in (22, 304):
        line = covtour.Instance(coordinates=[(x, 0) for x in range(nodes)], capacity=5, rounding="nearest")
        line.write(tmp_path / f"E-n{nodes}-k4.vrp")
    folders = Folders([tmp_path])
    names = [case.name for case in folders.cases("paper")]
    assert names == [f"E-n22-k4-w{customers}-c{cover}" for customers in (2, 4, 8) for cover in (7, 9, 11)]
    assert folders.load(names[-1]).customer_count == 8
    assert folders.cases("ccsp") == [Case("ccsp", names[0], 73)]


def test_an_mdctvrp_instance_is_rebuilt_from_its_name():
    folders = Folders([])
    small, large = folders.cases("mdctvrp-small"), folders.cases("mdctvrp-large")
    assert (len(small), len(large), small[1].name) == (24, 32, "md-n20-d2-q140-f50-s2")
    solution = covtour.solve(folders.load(small[1].name), method="exact")
    assert (solution.status, solution.cost) == ("optimal", pytest.approx(454.543, abs=0.001))
    assert small[1].reference == 454.543
    assert all(case.reference for case in small + large)


def test_bounds_are_measured_against_the_best_plan_of_any_method():
    runs = {
        Job("s", "i", None, "ccsp1", 1, 1): Outcome("feasible", 100, 80, 1, True),
        Job("s", "i", None, "ccsp2", 1, 1): Outcome("not_found", lower_bound=90, seconds=1),
    }
    assert report.summary(runs)[2:] == [
        "| s | 1 | ccsp1 | 1 | 1 | 1 | 0 | 1 | 0.000% | 20.000% | 20.000% | 1.00 |",
        "| s | 1 | ccsp2 | 1 | 0 | 0 | 0 | 0 |  |  | 10.000% | 1.00 |",
    ]
    assert report.duels(runs) == ["s, 1 s: ccsp1 beats ccsp2 in 1 of 1, and loses 0; in bounds 0 of 1, and loses 1"]


def test_a_race_needs_a_rivals_plan_for_the_same_seed():
    ours = Outcome("feasible", 9, None, 5, True, ((0.1, 9),))
    runs = {Job("s", "i", None, "auto", seed, 5): ours for seed in (1, 2, 3)}
    runs |= {Job("s", "i", None, "pyvrp", 1, 5): Outcome("feasible", 8)}
    runs |= {Job("s", "i", None, "pyvrp", 2, 5): Outcome("not_found")}
    assert "in 0 of 1 runs" in report.race(runs)[0]


def test_runs_on_other_threads_are_not_mixed_in(bench):
    bench("--only", "line$")
    with pytest.raises(SystemExit, match="holds runs on 2 threads"):
        bench("--threads", "1")


def test_a_name_with_a_group_is_found_by_its_joined_file_name(tmp_path):
    covtour.Instance(coordinates=[(0, 0), (10, 0)], windows=(1, 20)).write(tmp_path / "group-line.json")
    assert Folders([tmp_path]).load("group/line").windows == ((1, 20),)
