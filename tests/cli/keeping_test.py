"""A plan is never lost: each form reads back, and it is written wherever it can be."""

import json
import os
import signal
import subprocess

import pytest
from command_test import ROOT, TOWN, covtour
from day_test import saved
from flexible_test import LOCKERS, SCHOOL
from reading_test import VRP
from spreadsheet_test import solved


@pytest.mark.parametrize("arguments", [SCHOOL, LOCKERS], ids=["school", "lockers"])
def test_our_own_table_reads_back_in_any_order(tmp_path, arguments):
    header, *rows = solved(*arguments, "--format", "csv", "--iteration-limit", 3000).splitlines()
    plan = saved(tmp_path / "plan.csv", "\n".join(["Monday", header, *reversed(rows)]))
    cost = json.loads(solved(*arguments, "--format", "json", "--iteration-limit", 3000))["cost"]
    checked = covtour("check", arguments[0], plan, *arguments[1:])
    assert float(checked.stdout.split()[-1]) == pytest.approx(cost)
    warm = solved(*arguments, "--warm-start", plan, "--iteration-limit", 1, "--format", "json")
    assert json.loads(warm)["cost"] <= cost + 1e-9


def test_ids_that_were_guarded_for_a_spreadsheet_read_back(tmp_path):
    places = saved(tmp_path / "t.csv", 'id,type,x,y,demand\n+D,depot,0,0\n=A,customer,3,4,1\n"b;-c",customer,6,8,1\n')
    solved(places, "-o", plan := tmp_path / "plan.csv")
    assert covtour("check", places, plan).stdout == "valid: 1 route, cost 20\n"
    saved(plan, "depot,route,order,stop,customer\n+D,1,1,=A,=A\n+D,1,1,b;-c,b;-c\n")
    assert "plan.csv:3: stop 1 of route 1 is at" in covtour("check", places, plan).stderr


@pytest.mark.parametrize("tour", ["1 2 1 3 -1", "2\n4\n3\n1\n-1\n-1\nEOF", "1 2 -1 3 1 -1 -1"])
def test_a_tour_is_cut_into_routes_at_the_depot(tmp_path, tour):
    plan = saved(tmp_path / "t.tour", f"NAME : t\nTYPE : TOUR\nTOUR_SECTION\n{tour}\n")
    assert covtour("check", saved(tmp_path / "t.vrp", VRP), plan).stdout == "valid: 2 routes, cost 16\n"


def test_a_tour_without_a_depot_or_with_node_0_is_refused(tmp_path):
    instance = saved(tmp_path / "t.vrp", VRP)
    for tour, words in (("2 3 -1", "t.tour:2: the tour that ends here visits no depot"), ("0 1 2", "node 0 is no")):
        assert words in covtour("check", instance, saved(tmp_path / "t.tour", f"TOUR_SECTION\n{tour}\n")).stderr


def test_output_goes_through_a_link_and_to_the_longest_name(tmp_path):
    instance = saved(tmp_path / "t.vrp", VRP)
    (tmp_path / "plans").mkdir()
    (link := tmp_path / "today.json").symlink_to("plans/monday.json")
    longest = tmp_path / ("p" * (os.pathconf(tmp_path, "PC_NAME_MAX") - 5) + ".json")
    for path in (link, link, longest):
        solved(instance, "-o", path)
        assert json.loads(path.read_text())["cost"] == 16
    assert link.is_symlink()
    (lost := tmp_path / "lost.json").symlink_to("no/such/folder.json")
    for path in (lost, tmp_path / ("p" + longest.name)):
        result = covtour("solve", ROOT / "examples/town.vrp", "-o", path, "-v")
        assert (result.returncode, "method auto" in result.stderr) == (2, False)


def test_a_closed_terminal_still_writes_the_plan(tmp_path):
    plan = tmp_path / "plan.json"
    command = [os.environ["COVTOUR"], "solve", TOWN, "--method", "brkga", "--time-limit", "100", "-v", "-o", plan]

    def as_from_a_terminal():
        signal.signal(signal.SIGHUP, signal.SIG_DFL)

    with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=as_from_a_terminal) as process:
        assert process.stderr is not None
        process.stderr.readline()
        process.send_signal(signal.SIGHUP)
        process.communicate(timeout=50)
    assert json.loads(plan.read_text())["stop_reason"] == "cancelled"
