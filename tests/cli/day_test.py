"""Windows, travel times and vehicle types, from the flags and tables to the results and pictures."""

import csv
import io
import json
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from typing import Any

import pytest
from command_test import ROOT, covtour
from spreadsheet_test import SVG, of_class, solved

DELIVERIES = ROOT / "examples/deliveries.csv", "--vehicle-types", ROOT / "examples/vans.csv"
LINE = "id,type,x,y,demand\nD,depot,0,0\nA,customer,10,0,1\nB,customer,11,0,1\n"


def saved(path: Path, text: str) -> Path:
    path.write_text(text, encoding="utf-8")
    return path


def cost(*arguments: object) -> Any:
    return json.loads(solved(*arguments, "--format", "json"))["cost"]


def route(*sites: str, **keys: str) -> dict[str, Any]:
    return {"depot": "D", "stops": [{"site": site, "serves": [site]} for site in sites], **keys}


@pytest.fixture
def day(tmp_path: Path) -> list[object]:
    """One plan is possible: the van waits at B and ends at E, and the bike is at C alone."""
    places = """id,type,x,y,demand,demand_2,service time,window
D,depot,0,0
E,depot,30,0
A,customer,10,0,1,2,5,8:00-8:00
B,customer,20,0,3,0,5,9:00-9:30
C,customer,0,7,1,0,4,10:00-11:00
"""
    types = """id,depot,end depot,count,capacity,capacity_2,distance cost,time cost,open start,open end,sites
=<Van>,D,E,1,9,2,2,1,no,no,A|B
Bike,D,,1,,,,,yes,yes,C
"""
    tables = saved(tmp_path / "places.csv", places), "--vehicle-types", saved(tmp_path / "types.csv", types)
    return [*tables, "--time-unit", "minutes"]


def test_windows_part_two_neighbours(tmp_path: Path) -> None:
    rows = "D,depot,0,0,0,0,0,100\nA,customer,10,0,1,5,10,11\nB,customer,11,0,1,5,11,12\n"
    assert cost(saved(tmp_path / "p.csv", "id,type,x,y,demand,service_time,earliest_time,latest_time\n" + rows)) == 42


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--max-stops 1", 42),
        ("--open-end", 11),
        ("--open-start", 11),
        ("--open-start --open-end --vehicles 1", 1),
        ("--distance-cost 2 --time-cost 1 --speed 2", 55),
        ("--max-distance 22", 22),
    ],
)
def test_the_fleet_flags(tmp_path: Path, flags: str, expected: float) -> None:
    assert cost(saved(tmp_path / "p.csv", LINE), *flags.split()) == expected


def test_limits_rounding_and_dimensions(tmp_path: Path) -> None:
    assert covtour("solve", saved(tmp_path / "p.csv", LINE), "--max-distance", 21).returncode == 3
    two = saved(tmp_path / "q.csv", "id,type,x,y,demand,demand_2\nD,depot,0,0\nA,customer,2,2,1,2\nB,customer,2,2,1,1")
    assert cost(two, "--capacity", "9,3", "--rounding", "tenths_down") == pytest.approx(5.6)
    assert cost(two, "--capacity", "inf,2", "--rounding", "tenths_down") == pytest.approx(11.2)
    for bad, words in ("9", "dimension"), ("9,", "--capacity"), ("9,x", "--capacity"), ("9,-1", "-1"):
        result = covtour("solve", two, "--capacity", bad)
        assert result.returncode == 2 and words in result.stderr


def test_travel_times_come_from_either_table(tmp_path: Path) -> None:
    places = saved(tmp_path / "p.csv", "id,type,demand\nD,depot\nA,customer,1\nB,customer,1")
    both = saved(tmp_path / "m.csv", "from,to,distance,duration\nD,A,5,20\nD,B,5,20\nA,B,4,15")
    quick = saved(tmp_path / "t.csv", ",D,A,B\nD\nA,20\nB,20,5")
    assert cost(places, "--matrix", both, "--max-duration", 45) == 20
    assert cost(places, "--matrix", both, "--max-duration", 45, "--times", quick) == 14
    assert len(of_class(solved(places, "--matrix", both, "--format", "timeline"), "driving")) == 3


def test_a_flag_is_the_default_of_the_types_or_else_overrules_them(tmp_path: Path) -> None:
    places = saved(tmp_path / "p.csv", LINE)
    some = saved(tmp_path / "some.csv", "id,count,capacity,fixed cost\nBig,3,2,1\nSmall,3,,")
    every = saved(tmp_path / "every.csv", "id,capacity,fixed cost\nBig,2,1\nSmall,1,2")
    flags = "--capacity", 1, "--vehicle-cost", 5
    assert cost(places, "--vehicle-types", some, *flags) == 23
    assert cost(places, "--vehicle-types", every, *flags) == 52


def test_the_text_has_a_timetable(day: list[object]) -> None:
    text = solved(*day)
    assert "(=<Van>) from depot D to depot E: 2 stops, load 4 of 9 and 2 of 2, length 30, duration 85" in text
    assert "(Bike) of depot D, open start, open end: 1 stop" in text
    lines = [" ".join(line.split()) for line in text.splitlines()]
    assert {"7:50 leave depot D", "8:15 9:00 9:05 stop at B serves B", "9:15 end at depot E"} <= set(lines)
    assert "Cost 145 = distance costs 60 + time costs 85" in lines


def test_the_table_and_the_features_have_it_too(day: list[object], tmp_path: Path) -> None:
    rows = {row["customer"]: row for row in csv.DictReader(io.StringIO(solved(*day, "--format", "csv")))}
    assert ",".join(list(rows["B"].values())[6:]) == "3,4,0,2,'=<Van>,D,E,60,85,8:15,9:00,9:05,7:50,9:15"
    assert (rows["C"]["start_depot"], rows["C"]["end_depot"]) == ("", "")
    features = json.loads(solved(*day, "--format", "geojson"))["features"]
    routes = {each["properties"]["vehicle_type"]: each for each in features if each["properties"]["kind"] == "route"}
    assert routes["=<Van>"]["geometry"]["coordinates"] == [[0, 0], [10, 0], [20, 0], [30, 0]]
    expected = {"load_2": 2, "end_depot": "E", "time_cost": 85, "departure": 470, "arrival_clock": "9:15"}
    assert expected.items() <= routes["=<Van>"]["properties"].items()
    assert routes["Bike"]["geometry"] is None
    timeless = solved(saved(tmp_path / "p.csv", LINE), "--open-end", "--format", "csv")
    assert "end_depot" in timeless and "arrival" not in timeless


def test_the_pictures_show_types_and_the_day(day: list[object], tmp_path: Path) -> None:
    solved(*day, "--plot", tmp_path / "map.svg", "--timeline", tmp_path / "day.svg")
    plan, timeline = ((tmp_path / name).read_text(encoding="utf-8") for name in ("map.svg", "day.svg"))
    for name in "route", "vehicle-type":
        assert len({line.get("stroke-dasharray") for line in of_class(plan, name)}) == 2
    assert [len(of_class(timeline, name)) for name in ("route", "driving", "serving", "late")] == [2, 3, 3, 0]
    (waiting,) = of_class(timeline, "waiting")
    assert waiting.findtext(SVG + "title") == "8:15 to 9:00: waiting at B"
    ticks = {tick.text: float(tick.get("x")) for tick in of_class(timeline, "tick")}
    assert float(waiting.get("x")) + float(waiting.get("width")) == pytest.approx(ticks["9:00"], abs=0.2)
    for picture in plan, timeline:
        assert any("=<Van>" in (text.text or "") for text in ElementTree.fromstring(picture).iter(SVG + "text"))


@pytest.mark.parametrize(
    ("routes", "words"),
    [([], "0 routes"), ([route()], "Not valid"), ([route("A", "B")], "no road"), ([route("B")] * 300, "Route 300")],
)
def test_any_plan_can_be_drawn(tmp_path: Path, routes: list[object], words: str) -> None:
    roads = saved(tmp_path / "m.csv", "from,to,distance\nD,A,1\nD,B,1\nA,B,inf")
    files = saved(tmp_path / "p.csv", LINE), saved(tmp_path / "s.json", json.dumps({"routes": routes}))
    for ends in [], ["--open-start", "--open-end"]:
        drawn = {
            form: covtour("plot", *files, "--matrix", roads, *ends, "--format", form).stdout
            for form in ("timeline", "svg", "geojson")
        }
        assert words in drawn["timeline"] and json.loads(drawn["geojson"])["features"]
        for form in "timeline", "svg":
            assert len(of_class(drawn[form], "route")) == len(routes)
            values = [value for each in ElementTree.fromstring(drawn[form]).iter() for value in each.attrib.values()]
            assert not any("nan" in value or "inf" in value for value in values)


def test_no_table_is_overwritten(tmp_path: Path) -> None:
    places, table = saved(tmp_path / "p.csv", LINE), saved(tmp_path / "table", "kept")
    for source in "--times", "--vehicle-types", "--plot":
        for target in "-o", "--timeline":
            result = covtour("solve", places, source, table, target, table)
            assert result.returncode == 2 and "uses that file for something else" in result.stderr
    assert table.read_text() == "kept"
    assert covtour("solve", places, "--timeline", tmp_path / "day.png").returncode == 2


def test_the_example_uses_both_types_and_checks(tmp_path: Path) -> None:
    solved(*DELIVERIES, "-o", plan := tmp_path / "plan.json")
    assert {each["vehicle_type"] for each in json.loads(plan.read_text())["routes"]} == {"Chilled van", "Cargo bike"}
    assert covtour("check", DELIVERIES[0], plan, *DELIVERIES[1:]).returncode == 0
