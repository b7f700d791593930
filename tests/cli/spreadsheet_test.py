"""From a planner's CSV to results and pictures, read back by other people's parsers."""

import csv
import io
import json
import math
import xml.etree.ElementTree as ElementTree

import jsonschema
import pytest
from command_test import ROOT, TINY, TOWN, covtour

STOPS = ROOT / "examples/stops.csv"
RULES = "--capacity", 40, "--cover-radius", 500
AWKWARD_IDS = ["=1+1", "<b>&", 'a"b,c', "007", "Müller", "@x", "-2+3", "]]><script>"]
SVG = "{http://www.w3.org/2000/svg}"


def solved(*arguments):
    result = covtour("solve", *arguments)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


def of_class(svg, name):
    return [element for element in ElementTree.fromstring(svg).iter() if element.get("class") == name]


@pytest.fixture
def awkward(tmp_path):
    with (path := tmp_path / "awkward.csv").open("w", newline="", encoding="utf-8") as file:
        rows = [[name, "customer", 10 * at, at * at, 1] for at, name in enumerate(AWKWARD_IDS, 1)]
        csv.writer(file).writerows([["id", "type", "x", "y", "demand"], ["+depot", "depot", 0, 0], *rows])
    return path


def test_ids_stay_text_in_every_result(awkward):
    stops = json.loads(solved(awkward, "--format", "json"))["routes"][0]["stops"]
    assert sorted(stop["site"] for stop in stops) == sorted(AWKWARD_IDS)
    features = json.loads(solved(awkward, "--format", "geojson"))["features"]
    assert {each["properties"]["id"] for each in features if each["properties"]["kind"] == "stop"} == set(AWKWARD_IDS)
    picture = ElementTree.fromstring(solved(awkward, "--format", "svg"))
    assert set(AWKWARD_IDS) <= {text.text for text in picture.iter(SVG + "text")}
    assert not {SVG + "b", SVG + "script"} & {element.tag for element in picture.iter()}
    table = solved(awkward, "--format", "csv")
    assert table.startswith("\ufeff")
    rows = list(csv.DictReader(io.StringIO(table[1:])))
    assert {row["customer"] for row in rows} == {"'" * (name[0] in "=@-") + name for name in AWKWARD_IDS}
    assert {row["depot"] for row in rows} == {"'+depot"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_the_encoding_does_not_matter(awkward, encoding):
    clean = covtour("convert", awkward).stdout
    awkward.write_bytes(awkward.read_bytes().decode().encode(encoding))
    assert covtour("convert", awkward).stdout == clean != ""


def test_one_command_gives_a_table_and_a_picture(tmp_path):
    solved(STOPS, *RULES, "-o", tmp_path / "plan.csv", "--plot", tmp_path / "plan.svg")
    rows = list(csv.DictReader((tmp_path / "plan.csv").open()))
    customers = [row for row in csv.DictReader(STOPS.open()) if row["demand"]]
    assert {row["customer"]: row["load"] for row in rows} == {row["id"]: row["demand"] for row in customers}
    assert 0 < max(float(row["distance_to_stop"]) for row in rows) <= 500
    assert all(float(row["route_load"]) <= 40 for row in rows)
    svg = (tmp_path / "plan.svg").read_text()
    stops = {row["stop"] for row in rows}
    assert len({line.get("stroke") for line in of_class(svg, "route")}) == len({row["route"] for row in rows}) == 3
    # The legend has one of each symbol.
    assert len(of_class(svg, "assignment")) == sum(row["stop"] != row["customer"] for row in rows) + 1
    assert (len(of_class(svg, "stop")), len(of_class(svg, "unused-site"))) == (len(stops) + 1, 15 - len(stops) + 1)
    assert f"3 routes, {len(stops)} stops, 15 customers" in svg


@pytest.mark.parametrize(("west", "east"), [(10, 10.2), (179.9, -179.9)])
def test_a_square_on_the_ground_is_a_square_in_the_picture(tmp_path, west, east):
    rows = f"id,type,lat,lon,demand\nd,depot,60,{west}\ne,customer,60,{east},1\nn,customer,60.1,{west},1\n"
    (places := tmp_path / "places.csv").write_text(rows)
    points = of_class(solved(places, "--format", "svg"), "route")[0].get("points").split()
    depot, *others = (tuple(map(float, point.split(","))) for point in points[:3])
    north, eastern = sorted(others)
    assert eastern[0] > depot[0] and north[1] < depot[1]
    assert math.dist(depot, north) == pytest.approx(math.dist(depot, eastern), rel=0.005)
    route = json.loads(solved(places, "--format", "geojson"))["features"][0]["geometry"]
    assert route["type"] == ("LineString" if west < east else "MultiLineString")


def test_plot_draws_a_stored_plan_and_says_if_it_is_not_valid(tmp_path):
    solved(STOPS, *RULES, "-o", plan := tmp_path / "plan.json")
    assert "proven optimal" in covtour("plot", STOPS, plan, *RULES).stdout
    result = covtour("plot", STOPS, plan, "-o", tmp_path / "plan.svg")
    assert "other flags" in result.stderr
    assert "Not valid" in (tmp_path / "plan.svg").read_text()


def test_a_matrix_covers_and_a_fleet_come_from_flags(tmp_path):
    (places := tmp_path / "p.csv").write_text(
        "id,type,demand,vehicles\nd,depot,,0\ne,depot\na,customer,1\nb,remote,1\n"
    )
    (roads := tmp_path / "m.csv").write_text(",d,e,a,b\nd,0,1,1,1\ne,1,0,4,9\na,1,6,0,9\nb,1,9,3,0\n")
    (covers := tmp_path / "c.csv").write_text("customer,site,cost\nb,a,0.5\n")
    flags = "--matrix", roads, "--covers", covers, "--vehicles", 1, "--vehicle-cost", 100, "--cover-cost-factor", 2
    assert json.loads(solved(places, *flags, "--format", "json"))["cost"] == 4 + 6 + 100 + 0.5 + 2 * 3
    assert covtour("solve", places, *flags, "--speed", 2, "--max-duration", 4.9).returncode == 3
    assert "needs coordinates" in covtour("solve", places, *flags, "--plot", tmp_path / "p.svg").stderr


@pytest.mark.parametrize("source", [(STOPS, *RULES), (TINY,), (TOWN,), (ROOT / "tests/data/every_feature.v1.json",)])
def test_converted_json_fits_the_schema_and_converts_to_itself(tmp_path, source):
    converted = tmp_path / "instance.json"
    assert covtour("convert", *source, "-o", converted).returncode == 0
    schema = json.loads((ROOT / "docs/instance.schema.json").read_text())
    jsonschema.validate(document := json.loads(converted.read_text()), schema)
    assert covtour("convert", converted).stdout == converted.read_text()
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(document | {"fleet": {"capacity": -1}}, schema)


def test_a_refusal_leaves_every_file_as_it_was(tmp_path):
    (kept := tmp_path / "kept.vrp").write_text("precious")
    (places := tmp_path / "places.csv").write_text(STOPS.read_text())
    for arguments, words in [
        (("convert", places, kept), "the vrp format cannot hold"),
        (("convert", places, tmp_path / "out.dat"), "give the format"),
        (("solve", places, "-o", tmp_path / "plan.xlsx"), "cannot write"),
        (("solve", places, "-o", places), "uses that file for something else"),
        (("solve", places, "-o", kept, "--plot", kept), "uses that file for something else"),
        (("solve", places, "--plot", tmp_path / "plan.png"), "the formats here are svg"),
        (("solve", places, "--capacity", ""), "--capacity"),
    ]:
        result = covtour(*arguments)
        assert result.returncode == 2
        assert words in result.stderr
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {
        "kept.vrp": "precious",
        "places.csv": STOPS.read_text(),
    }


@pytest.mark.parametrize(
    ("keys", "is_valid"),
    [
        ({"format": None, "version": None}, True),
        ({"coordinates": [[0, 100, 5]]}, True),
        ({"metric": "great_circle", "coordinates": [[-360, 90]]}, True),
        ({"metric": "great_circle", "coordinates": [[0, 0, 5]]}, False),
        ({"metric": "great_circle", "coordinates": [[0, 100]]}, False),
        ({"metric": "great_circle", "coordinates": [[361, 0]]}, False),
        ({"coordinates": None, "matrix": [[0]]}, True),
        ({"coordinates": None}, False),
        ({"coordinates": [], "matrix": []}, False),
    ],
)
def test_the_schema_and_the_reader_agree(tmp_path, keys, is_valid):
    document = {"coordinates": [[0, 0]], "depots": [{"id": "D", "location": 0}], "sites": [], "customers": []} | keys
    schema = json.loads((ROOT / "docs/instance.schema.json").read_text())
    assert jsonschema.Draft202012Validator(schema).is_valid(document) == is_valid
    (path := tmp_path / "instance.json").write_text(json.dumps(document))
    assert (covtour("convert", path).returncode == 0) == is_valid


@pytest.mark.parametrize(
    ("longitudes", "parts"),
    [
        ((180, -179), [[-180, -179, -180]]),
        ((-179, 180), [[-179, -180, -179]]),
        ((180, -180), [[180, 180, 180]]),
        ((179, -179), [[179, 180], [-180, -179, -180], [180, 179]]),
        ((179, -180, -179), [[179, 180], [-180, -179, -180], [180, 179]]),
    ],
)
def test_a_place_on_the_antimeridian_gives_no_part_without_length(tmp_path, longitudes, parts):
    rows = "".join(f"{at},{'customer' if at else 'depot'},{at},{x},{min(at, 1)}\n" for at, x in enumerate(longitudes))
    (places := tmp_path / "places.csv").write_text("id,type,lat,lon,demand\n" + rows)
    stops = " ".join(map(str, range(1, len(longitudes))))
    (plan := tmp_path / "plan.sol").write_text(f"Route #1: {stops}\n")
    features = json.loads(covtour("plot", places, plan, "--format", "geojson").stdout)["features"]
    line = next(feature["geometry"] for feature in features if feature["properties"]["kind"] == "route")
    lines = [line["coordinates"]] if line["type"] == "LineString" else line["coordinates"]
    assert [[x for x, _ in part] for part in lines] == parts
