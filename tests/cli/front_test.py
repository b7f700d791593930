"""The front, as a planner gets it."""

import csv
import io
import json
import os
import signal
import subprocess
from xml.etree import ElementTree

import pytest
from command_test import covtour

HOSTILE = '=1+1 <b>&"'
STREET = 'id,type,x,y,demand\nd,depot,0,0,\na,customer,10,0,1\nb,customer,12,0,1\n"=1+1 <b>&""",remote,16,0,1\n'


@pytest.fixture
def street(tmp_path):
    (path := tmp_path / "street.csv").write_text(STREET)
    return path


def test_the_text_is_a_table_with_the_radii_that_have_no_plan(street):
    lines = covtour("front", street, "--max-radius", 9, "--radii", "1,5,9").stdout.splitlines()
    assert lines[0].startswith("No plan exists within 1: ")
    assert lines[2:5] == [
        "radius   cost     saving  vehicles  stops  mean walk",
        "     4  24.00                    1      1          2  optimal within this radius",
        "     6  20.00  4 (16.7%)         1      1       2.67  optimal within this radius",
    ]


def test_it_says_so_if_no_cover_allows_a_walk(tmp_path):
    (path := tmp_path / "doors.csv").write_text(STREET.replace("remote", "customer"))
    assert "No cover allows a walk" in covtour("front", path).stdout
    assert "No cover allows a walk" not in covtour("front", path, "--max-radius", 9, "--radii", 0).stdout


def test_each_point_passes_the_check_and_names_stay_text(street, tmp_path):
    picture = tmp_path / "front.svg"
    flags = "--max-radius", 9, "--radii", "1,5,9"
    front = json.loads(covtour("front", street, *flags, "--format", "json", "--plot", picture).stdout)
    assert (front["format"], front["version"]) == ("covtour-front", 1)
    assert [(point["radius"], point["cost"]) for point in front["points"]] == [(4, 24), (6, 20)]
    for point in front["points"]:
        (plan := tmp_path / "plan.json").write_text(json.dumps(point["solution"]))
        assert covtour("check", street, plan, "--cover-radius", point["radius"]).returncode == 0
    assert HOSTILE in front["misses"][0]["reason"]
    drawn = ElementTree.parse(picture).getroot()
    assert HOSTILE in "".join(drawn.itertext())
    assert [len(drawn.findall(f".//*[@class='{kind}']")) for kind in ("point", "map")] == [2, 2]
    rows = list(csv.DictReader(io.StringIO(covtour("front", street, *flags, "--format", "csv").stdout)))
    assert [(row["status"], row["saving"]) for row in rows] == [("infeasible", ""), ("optimal", "0"), ("optimal", "4")]
    assert HOSTILE in rows[0]["reason"]


@pytest.mark.parametrize(
    ("flags", "code", "words"),
    [
        ("--radii 1,,2", 2, "expected numbers such as"),
        ("--radii 3 --points 2", 2, "excludes"),
        ("--points 0", 2, "--points"),
        ("--max-radius -1", 2, "largest radius is negative"),
        ("--max-radius 5 --radii 6", 2, "beyond the largest radius"),
        ("--max-radius 5 --cover-nearest 2", 2, "excludes"),
        ("--plot front.png", 2, "cannot write front.png"),
        ("--max-radius 3 --format svg", 3, "no plan: "),
    ],
)
def test_what_cannot_be_done_is_said(street, flags, code, words):
    result = covtour("front", street, *flags.split())
    assert (result.returncode, words in result.stderr) == (code, True), result.stderr


def test_ctrl_c_gives_the_points_so_far(tmp_path):
    (town := tmp_path / "town.vrp").write_text(covtour("generate", "mdctvrp", "--customers", 200).stdout)
    command = [os.environ["COVTOUR"], "front", town, "--time-limit", "100", "--points", "1000", "--format", "json"]
    with subprocess.Popen([*command, "-v"], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as child:
        solves = (line for line in child.stderr if "method auto" in line)
        assert "radius" in next(solves) + next(solves)
        child.send_signal(signal.SIGINT)
        front = json.loads(child.communicate()[0])
    assert (child.returncode, front["stop_reason"], len(front["points"]) > 0) == (0, "cancelled", True)
