"""Shared sites, sites' capacities, opening costs and prizes, from the flags and tables to the results and pictures."""

import csv
import io
import json

import pytest
from command_test import ROOT, covtour
from day_test import cost, saved
from spreadsheet_test import solved

EXAMPLES = ROOT / "examples"
SCHOOL = EXAMPLES / "school_run.csv", "--vehicle-types", EXAMPLES / "buses.csv"
LOCKERS = EXAMPLES / "lockers.csv", "--covers", EXAMPLES / "locker_choices.csv", "--time-cost", 0.1
CROWD = "id,type,x,y,demand\nD,depot,0,0\nS,stop,10,0\nA,remote,10,1,3\nB,remote,10,3,3\n"


def test_the_message_names_the_flags_and_they_help(tmp_path):
    arguments = saved(tmp_path / "crowd.csv", CROWD), "--capacity", 4, "--cover-radius", 5
    refused = covtour("solve", *arguments)
    assert refused.returncode == 3
    assert "--shared-sites" in refused.stdout
    assert "--prize" in refused.stdout
    assert cost(*arguments, "--shared-sites") == 40
    assert cost(*arguments, "--prize", 100) == 120
    assert cost(*arguments, "--prize", 0) == 0
    for prize in (-1, 1e19):
        assert covtour("solve", *arguments, "--prize", prize).returncode == 2


@pytest.mark.parametrize("heading", ["opening_cost_eur", "openng cost", "prize_eur"])
def test_a_column_that_is_nearly_named_is_not_dropped(tmp_path, heading):
    table = f"id,type,x,y,demand,{heading}\nD,depot,0,0\nA,customer,1,0,1,5\n"
    assert "is nearly named" in covtour("solve", saved(tmp_path / "places.csv", table)).stderr


def test_each_result_lists_the_unserved_with_a_reason_and_the_walks(tmp_path):
    places = saved(tmp_path / "crowd.csv", CROWD + "=<C>,remote,10,2,9\n")
    arguments = places, "--capacity", 6, "--cover-radius", 5, "--prize", 50
    text = solved(*arguments)
    for words in ("A (1), B (3)", "=<C>: too large (prize 50)", "mean 2, longest 3", "lost prizes 50", "1 unserved"):
        assert words in text
    plan = json.loads(solved(*arguments, "--format", "json"))
    assert (plan["unserved"], plan["unserved_reasons"], plan["lost_prizes"]) == (["=<C>"], ["too_large"], 50)
    assert (plan["routes"][0]["stops"][0]["walks"], plan["mean_walk"], plan["longest_walk"]) == ([1, 3], 2, 3)
    rows = list(csv.DictReader(io.StringIO(solved(*arguments, "--format", "csv"))))
    assert [(row["customer"], row["load"], row["unserved"]) for row in rows] == [
        ("A", "3", ""),
        ("B", "3", ""),
        ("'=<C>", "9", "too_large"),
    ]
    features = json.loads(solved(*arguments, "--format", "geojson"))["features"]
    assert features[-1]["properties"] == {"kind": "unserved_customer", "id": "=<C>", "prize": 50, "reason": "too_large"}
    assert "Unserved customer =&lt;C&gt;: too large" in solved(*arguments, "--format", "svg")


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("A,customer,1,0,1,maybe,,,", ':3: expected yes or no for "shared"'),
        ("A,remote,1,0,1,yes,,,", ":3: a row of type remote is no site"),
        ("A,remote,1,0,1,,5,,", ':3: expected nothing or 0 for "capacity"'),
        ("A,remote,1,0,1,,,5,", ':3: expected nothing or 0 for "opening cost"'),
        ("A,stop,1,0,,,,,5", ':3: expected nothing or 0 for "prize"'),
        ("A,customer,1,0,1,,,,-5", '"prize"'),
    ],
)
def test_a_cell_that_makes_no_sense_is_named(tmp_path, row, words):
    table = f"id,type,x,y,demand,shared,capacity,opening cost,prize\nD,depot,0,0\n{row}\n"
    refused = covtour("solve", saved(tmp_path / "places.csv", table))
    assert refused.returncode == 2
    assert words in refused.stderr


def test_a_table_with_the_new_columns_converts_to_itself(tmp_path):
    copy = tmp_path / "copy.csv"
    assert covtour("convert", LOCKERS[0], copy).returncode == 0
    as_json = [covtour("convert", each, "--format", "json").stdout for each in (LOCKERS[0], copy)]
    assert as_json[0] == as_json[1]
    assert '"shared": true, "capacity": 4, "opening_cost": 6' in as_json[0]


def test_the_school_run_shares_a_stop_and_is_there_before_the_bell(tmp_path):
    solved(*SCHOOL, "-o", path := tmp_path / "plan.json")
    assert covtour("check", SCHOOL[0], path, *SCHOOL[1:]).returncode == 0
    routes = json.loads(path.read_text())["routes"]
    assert {route["vehicle_type"] for route in routes} == {"Coach", "Minibus"}
    assert [stop["site"] for route in routes for stop in route["stops"]].count("Market Cross") == 2
    assert all(8 * 60 + 10 <= route["arrival"] <= 8 * 60 + 20 for route in routes)
    assert sum(route["load"][1] for route in routes if route["vehicle_type"] == "Minibus") == 2


def test_the_locker_network_fills_one_locker_and_leaves_the_dear_one_shut(tmp_path):
    solved(*LOCKERS, "-o", path := tmp_path / "plan.json")
    assert covtour("check", LOCKERS[0], path, *LOCKERS[1:]).returncode == 0
    plan = json.loads(path.read_text())
    sites = [stop["site"] for route in plan["routes"] for stop in route["stops"] for _ in stop["serves"]]
    assert (sites.count("Station locker"), sites.count("Campus locker")) == (4, 0)
    assert (plan["unserved"], plan["unserved_reasons"]) == (["Jo"], ["dearer_than_prize"])
