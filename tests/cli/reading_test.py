"""Files as planners and their tools save them: none is misread, and what is passed over is said."""

import csv
import io
import json

import pytest
from command_test import covtour
from day_test import cost, saved

THREE = "id,type,demand\nD,depot,\nA,customer,1\nB,customer,1\n"
PLANE = "id,type,x,y,demand\nD,depot,0,0,\nA,customer,3,4,1\nB,customer,6,8,1\n"
VRP = """NAME : t
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 1
NODE_COORD_SECTION
1 0 0
2 0 2.6
3 3 4
DEMAND_SECTION
1 0
2 1
3 1
DEPOT_SECTION
1
-1
"""


def cost_and_warnings(*arguments):
    result = covtour("solve", *arguments, "--format", "json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)["cost"], result.stderr


def refusal(*arguments):
    result = covtour("solve", *arguments)
    assert result.returncode == 2
    return result.stderr


@pytest.mark.parametrize(
    ("heading", "value", "flags", "expected"),
    [
        ("DURATION", 100, ["--max-duration", 150], 50),
        ("Walk radius", 0, ["--cover-radius", 10], 30),
        ("max_walk", 5, [], 20),
        ("required", "yes", ["--cover-radius", 10], 30),
        ("home", "B", ["--cover-radius", 10], 20),
    ],
)
def test_the_usual_spellings_are_used(tmp_path, heading, value, flags, expected):
    table = f"id,type,x,y,demand,{heading}\nD,depot,0,0\nA,customer,10,0,1,{value}\nB,customer,15,0,1,{value}\n"
    assert cost(saved(tmp_path / "t.csv", table), *flags) == expected


def test_a_depots_row_may_give_its_buses(tmp_path):
    table = "id,type,x,y,demand,bus_capacity,max_vehicles\nD,depot,0,0,,10,{}\nA,customer,3,4,6\nB,customer,3,4,6\n"
    assert cost(saved(tmp_path / "t.csv", table.format(2))) == 20
    assert "1 vehicle of capacity 10 carries" in covtour("solve", saved(tmp_path / "t.csv", table.format(1))).stdout
    assert "differ in capacity" in refusal(saved(tmp_path / "t.csv", table.format(1) + "E,depot,1,1,,5,1\n"))


def test_each_unused_column_is_named_until_it_has_a_role(tmp_path):
    table = "id,type,x,y,demand,Kids,Home,\nD,depot,0,0\nA,customer,3,4,1,6,1 Mill Row,?\nB,customer,3,4,1,6,,\n"
    places = saved(tmp_path / "t.csv", table)
    plain, warnings = cost_and_warnings(places, "--capacity", 10)
    assert plain == 10
    assert 't.csv:1: the columns "Kids", "Home", number 8 (no heading) are not used; --column' in warnings
    given, warnings = cost_and_warnings(places, "--capacity", 10, "--column", "demand=kids", "--column", "ignore=Home")
    assert given == 20
    assert 'the columns "demand", number 8' in warnings
    assert 'no column "Pupils"' in refusal(places, "--column", "demand=Pupils")
    assert 'role "weight"' in refusal(places, "--column", "weight=Kids")
    assert "ROLE=HEADING" in refusal(places, "--column", "Kids")
    assert "only a spreadsheet" in refusal(saved(tmp_path / "t.vrp", VRP), "--column", "demand=Kids")


def test_depots_are_named_where_there_is_no_type(tmp_path):
    gtfs = "stop_id,stop_lat,stop_lon,location_type\nD,52.09,5.12,0\nA,52.10,5.10,0\nB,52.11,5.13,0\n"
    stops = saved(tmp_path / "stops.txt", gtfs)
    length, warnings = cost_and_warnings(stops, "--depot", "D")
    assert length == pytest.approx(6419.22, abs=0.01)
    assert "a demand of 1" in warnings
    assert 'no row has the id "Z"' in refusal(stops, "--depot", "Z")
    assert "--depot" in refusal(saved(tmp_path / "t.csv", "id,x,y,demand\nD,0,0,0\n"))


def test_quoted_addresses_and_a_row_of_totals_are_no_obstacle(tmp_path):
    table = 'id,type,x,y,demand,note\nD,depot,0,0\n5" pipe,customer,3,4,1,"Lodge\nFlat 2, B, Row, Upton, U1, UK"\n'
    length, warnings = cost_and_warnings(saved(tmp_path / "t.csv", table + "Total,,,,1\n"))
    assert length == 10
    assert "t.csv:5: this row of totals is left out" in warnings


def test_the_noise_of_a_computed_demand_is_no_overload(tmp_path):
    table = "id,type,x,y,demand\nD,depot,0,0\nA,customer,3,4,{}\nB,customer,3,4,{}\n"
    assert cost(saved(tmp_path / "t.csv", table.format(3 * 0.1, 7 * 0.1)), "--capacity", 1) == 10
    assert cost(saved(tmp_path / "t.csv", table.format(0.3, 0.700000000001)), "--capacity", 1) == 20
    heavy = saved(tmp_path / "t.csv", table.format(3 * 0.1, 0.700000000001))
    reason = covtour("solve", heavy, "--capacity", 1, "--vehicles", 1).stdout
    assert "is 1.000000000001, but 1 vehicle of capacity 1 carries only 1. " in reason


@pytest.mark.parametrize(
    "header",
    [
        "InputID,TargetID,Distance,Duration",
        "origin_id,destination_id,total_cost,time",
        "OriginName,DestinationName,Total_Kilometers,Total_Minutes",
        "OriginID,DestinationID,Total_Distance,Total_Time",
        "start_vid,end_vid,agg_cost,duration",
    ],
)
def test_pair_tables_keep_their_own_headings(tmp_path, header):
    roads = saved(tmp_path / "m.csv", header + "\nD,A,5,20\nD,B,5,20\nA,B,4,15\n")
    places = saved(tmp_path / "t.csv", THREE)
    assert cost(places, "--matrix", roads) == 14
    assert cost(places, "--matrix", roads, "--max-duration", 45) == 20


@pytest.mark.parametrize("cell", ["NA", "null", "NaN", "#N/A", "inf"])
def test_a_missing_value_is_no_road(tmp_path, cell):
    roads = saved(tmp_path / "m.csv", f",D,A,B\nD,0,5,6\nA,5,0,{cell}\nB,5,4,0\n")
    assert cost(saved(tmp_path / "t.csv", THREE), "--matrix", roads) == 15


def test_a_matrix_says_what_is_wrong_with_it(tmp_path):
    places = saved(tmp_path / "t.csv", THREE)
    half = saved(tmp_path / "m.csv", ",D,A,B\nD,0,5,5\nA,0,0,4\nB,0,0,0\n")
    assert "triangle below its diagonal is all zeros" in cost_and_warnings(places, "--matrix", half)[1]
    lower = saved(tmp_path / "m.csv", ",d,a,b\nd,0,5,5\na,5,0,4\nb,5,4,0\n")
    assert 'in another letter case, as "D"' in refusal(places, "--matrix", lower)
    ids_last = saved(tmp_path / "m.csv", "D,A,B,\n0,5,5,D\n5,0,4,A\n5,4,0,B\n")
    assert "starts with its id" in refusal(places, "--matrix", ids_last)
    remarks = saved(tmp_path / "m.csv", ",D,A,B,Remarks\nD,0,5,5\nA,5,0,4\nB,5,4,0\n")
    assert '"Remarks"; a square table can have no other columns' in refusal(places, "--matrix", remarks)
    tolls = saved(tmp_path / "m.csv", "from,to,distance,toll\nD,A,5,1\nD,B,5,1\nA,B,4,1\n")
    assert 'm.csv:1: the column "toll" is not used' in cost_and_warnings(places, "--matrix", tolls)[1]


def test_nobody_drives_to_a_remote_customer(tmp_path):
    places = saved(tmp_path / "t.csv", "id,type,x,y,demand\nD,depot,0,0\nA,remote,9,1,1\nS,stop,9,0\n")
    for text in ("from,to,distance\nD,S,100\n", ",D,S\nD,0,100\nS,100,0\n", '{"distances": [[0, 100], [100, 0]]}'):
        assert cost(places, "--matrix", saved(tmp_path / "roads", text), "--cover-radius", 1) == 200


KILOMETRES = [[0, 5, 6], [5, 0, None], [5, 4, 0]]
METRES = [[None if each is None else 1000 * each for each in row] for row in KILOMETRES]
SECONDS = [[0, 1200, 1200], [1200, 0, None], [1200, 900, 0]]
CELLS = [
    [{"distance": distance, "time": time} for distance, time in zip(*rows, strict=True)]
    for rows in zip(KILOMETRES, SECONDS, strict=True)
]


@pytest.mark.parametrize(
    "reply",
    [
        {"code": "Ok", "distances": METRES, "durations": SECONDS},
        {"distances": KILOMETRES, "durations": SECONDS, "metadata": {"query": {"units": "km"}}},
        {"sources_to_targets": CELLS, "units": "kilometers"},
        {"sources_to_targets": {"distances": KILOMETRES, "durations": SECONDS}},
    ],
    ids=["OSRM", "openrouteservice", "Valhalla", "Valhalla, terse"],
)
def test_a_routing_servers_reply_gives_metres_and_times(tmp_path, reply):
    arguments = saved(tmp_path / "t.csv", THREE), "--matrix", saved(tmp_path / "m.json", json.dumps(reply))
    assert cost(*arguments) == 15_000
    assert cost(*arguments, "--time-unit", "minutes", "--max-duration", 45) == 21_000
    assert "its durations are seconds" not in cost_and_warnings(*arguments, "--time-unit", "seconds")[1]


@pytest.mark.parametrize("key", ["sources", "destinations", "targets"])
def test_a_reply_for_places_in_another_order_gets_a_warning(tmp_path, key):
    places = saved(
        tmp_path / "t.csv", "id,type,lat,lon,demand\nD,depot,52,5\nA,customer,52.01,5,1\nB,customer,52.02,5,1"
    )

    def warnings(*latitudes):
        echoes = [{"lat": each, "lon": 5} if key == "targets" else {"location": [5, each]} for each in latitudes]
        reply = {"distances": METRES, "durations": SECONDS, key: [None, *echoes]}
        return cost_and_warnings(places, "--matrix", saved(tmp_path / "m.json", json.dumps(reply)))[1]

    assert warnings(52.011, 52.02) == ""
    assert warnings(52.02, 52.01).count(f"m.json: {key}[1] is 1112 m from its place, at latitude 52.01") == 1


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        ({"code": "TooBig"}, 'the code "TooBig"'),
        ({"durations": SECONDS}, "only durations"),
        ({"distances": METRES[:2]}, "has 2 places, but the instance has 3"),
        ({"distances": [row[:2] for row in METRES]}, "expected 3 entries"),
        ({"distances": METRES, "units": "leagues"}, "units"),
    ],
)
def test_a_reply_that_does_not_fit_is_refused(tmp_path, reply, words):
    assert words in refusal(saved(tmp_path / "t.csv", THREE), "--matrix", saved(tmp_path / "m.json", json.dumps(reply)))


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("TYPE : CVRP\n", "", 16),
        ("DEPOT_SECTION\n1\n-1\n", "", 16),
        ("2 0 2.6\n", "# a remark, with a comma\n2 0 2.6\n", 16),
        ("CAPACITY :", "CAPACITY\u00a0:", 16),
        ("EUC_2D", "EXACT_2D", 15.2),
        ("EUC_2D", "FLOOR_2D", 14),
    ],
)
def test_the_dialects_of_vrplib(tmp_path, old, new, expected):
    assert cost(saved(tmp_path / "t.vrp", VRP.replace(old, new))) == expected


def test_likely_mistakes_get_a_warning(tmp_path):
    def warnings(points):
        rows = "".join(f"P{at},{'customer' if at else 'depot'},{x},{y},0\n" for at, (x, y) in enumerate(points))
        return cost_and_warnings(saved(tmp_path / "t.csv", "id,type,x,y,demand\n" + rows))[1]

    town = [(100 + at, 200 + at * at % 7) for at in range(8)]
    assert warnings(town) == ""
    assert "P8 lies over 30 times as far away" in warnings([*town, (0, 0)])
    assert "look like degrees" in warnings([(5.12, 52.09), (5.10, 52.10), (5.13, 52.11)])
    tiny = saved(tmp_path / "t.vrp", VRP.replace("0 2.6", "0 0.3").replace("3 4", "0.3 0.1"))
    assert "--rounding none" in cost_and_warnings(tiny)[1]
    plan = saved(tmp_path / "t.sol", "Route #1: 1\nRoute #2: 2\nCost 15.2\n")
    assert "(--rounding none)" in covtour("check", saved(tmp_path / "t.vrp", VRP), plan).stdout


@pytest.mark.parametrize("separator", ",;\t")
def test_written_text_stays_text_under_any_separator(tmp_path, separator):
    table = 'id,type,x,y,demand\nD,depot,0,0\n"a;=1+1",customer,3,4,1\n"b,""@c\t -d",customer,3,5,1\n'
    text = covtour("solve", saved(tmp_path / "t.csv", table), "--format", "csv").stdout
    cells = [cell for row in csv.reader(io.StringIO(text), delimiter=separator) for cell in row]
    assert [cell for cell in cells if cell.lstrip(' "').startswith(("=", "@", "-", "+"))] == []


def test_a_home_in_a_row_that_is_no_customer_is_not_dropped(tmp_path):
    def places(of_stop, of_customer):
        rows = f"D,depot,0,0,,\nS,stop,1,0,,{of_stop}\nA,customer,2,0,1,{of_customer}\n"
        return saved(tmp_path / "t.csv", "id,type,x,y,demand,home\n" + rows)

    for of_customer in ("", "S"):
        assert 't.csv:3: expected nothing or 0 for "home"' in refusal(places("A", of_customer))
    assert 'the column "home" is not used' in cost_and_warnings(places("1 High Street", ""))[1]
    assert cost_and_warnings(places(0, "S")) == (2, "")


@pytest.mark.parametrize(
    ("flag", "table", "expected"),
    [
        ("--vehicle-types", "id,capacity\nvan,1\nTotal,2\n", 30),
        ("--covers", "customer,site,cost\nB,A,1\nTotal,,1\n", 11),
        ("--matrix", "from,to,distance\nD,A,1\nD,B,2\nA,B,4\nSum,,7\n", 6),
        ("--matrix", ",,D,A,B,Total\n,D,0,1,9,10\n,A,9,0,1,10\n,B,1,9,0,10\n,Total,10,10,10,30\n", 3),
    ],
)
def test_every_table_may_end_in_totals(tmp_path, flag, table, expected):
    places = saved(tmp_path / "t.csv", PLANE)
    total, warnings = cost_and_warnings(places, flag, saved(tmp_path / "table.csv", table))
    assert total == expected
    assert "this row of totals is left out" in warnings


def test_a_plan_may_end_in_totals(tmp_path):
    plan = saved(tmp_path / "plan.csv", "depot,route,order,stop,customer\nD,1,1,A,A\nD,1,2,B,B\nTotal,2,3,,\n")
    assert covtour("check", saved(tmp_path / "t.csv", PLANE), plan).returncode == 0


@pytest.mark.parametrize(
    ("flag", "table", "words"),
    [
        ("--vehicle-types", "id,capacity\nvan,1\nAs of May\n", "table.csv:3: this row has only an id"),
        ("--vehicle-types", "id,capacity,Remarks\nvan,1,new\n", 'the column "Remarks" is not used'),
        ("--covers", "customer,site\n", "no cover changes"),
    ],
)
def test_notes_and_empty_tables_get_a_warning(tmp_path, flag, table, words):
    assert words in cost_and_warnings(saved(tmp_path / "t.csv", PLANE), flag, saved(tmp_path / "table.csv", table))[1]


@pytest.mark.parametrize("first_line", ["// exported today", "```json"])
def test_text_before_json_is_named(tmp_path, first_line):
    assert "JSON can have no comment" in refusal(saved(tmp_path / "t.json", first_line + '\n{"a": 1,\n"b": 2}'))
