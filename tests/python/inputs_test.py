"""The table of docs/inputs.md is complete, and each name in a row sets that row's JSON key."""

import ctypes
import dataclasses
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

import c_header
import covtour
from covtour._library import c

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/inputs.md").read_text()
CONSTANTS = json.loads((ROOT / "capi/abi/constants.json").read_text())
PARAMETERS, REAL_FIELDS, INTEGER_FIELDS = range(100, 200), range(200, 300), range(300, 400)


@dataclasses.dataclass
class Row:
    part: str  # the JSON object that holds its keys; empty for the top
    keys: list[str]
    columns: list[str]
    flags: list[str]
    c_names: list[str]
    python_names: list[str]

    def paths(self):
        parts = ["fleet", "vehicle_types"] if self.part == "fleet" else [self.part]
        return {(part, key) for part in parts for key in self.keys}


def read_rows():
    rows = []
    for line in re.findall(r"^\| (.*)\|$", PAGE.split("\n## ")[0], re.MULTILINE)[2:]:
        title, *cells = line.split("|")
        names = [re.findall(r"`([^`]+)`", cell) for cell in cells]
        if title.startswith("**"):
            part = "".join(names[0])
        else:
            rows.append(Row(part, *names))
    return rows


ROWS = read_rows()


def each(field, where=lambda row, name: True):
    """A test case for each name in one column of the table."""
    cases = [(row, name) for row in ROWS for name in getattr(row, field) if where(row, name)]
    return pytest.mark.parametrize(("row", "name"), cases, ids=[f"{row.part}.{name}" for row, name in cases])


def listed(field, parts=None):
    return {name for row in ROWS if parts is None or row.part in parts for name in getattr(row, field)}


def command(*arguments, cwd=None):
    return subprocess.run([os.environ["COVTOUR"], *arguments], cwd=cwd, capture_output=True, text=True, check=False)


def places(part=None, **cells):
    """Two of each kind of place. The cells go into the row of the part's first element."""
    rows = [
        {"id": id, "type": kind, "x": at, "y": 0.5 * at * at, "demand": 1 if kind == "remote" else ""}
        for at, (id, kind) in enumerate(zip("DESTAB", ["depot"] * 2 + ["stop"] * 2 + ["remote"] * 2, strict=True))
    ]
    rows[{"sites": 2, "customers": 4}.get(part, 0)].update(cells)
    return table(rows)


def table(rows):
    header = list({column: None for row in rows for column in row})
    lines = [header, *([row.get(column, "") for column in header] for row in rows)]
    return "".join(",".join(map(str, line)) + "\n" for line in lines)


def instance_with_a_type():
    instance = covtour.parse(places())
    instance.vehicle_types = [covtour.VehicleType(id="van")]
    return instance


def values_by_path(text):
    found = {}
    for key, value in json.loads(text).items():
        elements = [value] if isinstance(value, dict) else value
        if key in ("fleet", "vehicle_types", "depots", "sites", "customers"):
            for at, element in enumerate(elements):
                found |= {(key, inner, at): each for inner, each in element.items()}
        elif key != "version":
            found["", key, 0] = value
    return found


def assert_sets(row, before, after):
    old, new = values_by_path(before), values_by_path(after)
    changed = {path[:2] for path in old | new if old.get(path) != new.get(path)}
    if row.keys in (["home"], ["radius"], ["id"]):  # the covers follow these
        changed -= {("customers", "cover")}
    if row.part == "depots" and row.keys == ["id"]:
        changed -= {("vehicle_types", "depot")}
    assert changed
    assert changed <= row.paths()


def test_it_has_the_keys_of_the_schema():
    schema = json.loads((ROOT / "docs/instance.schema.json").read_text())
    top = schema["properties"]
    paths = {("", key) for key in top} - {("", key) for key in ("$schema", "format", "version", "name", "fleet")}
    for part in ("depots", "sites", "customers", "vehicle_types"):
        paths |= {(part, key) for key in top[part]["items"]["properties"]}
    paths |= {(part, key) for part in ("fleet", "vehicle_types") for key in schema["$defs"]["vehicle"]["properties"]}
    assert {path for row in ROWS for path in row.paths()} == paths


def test_it_has_the_flags_of_the_help():
    section = command("solve", "--help").stdout.split("The instance; ")[1].split("Solver options")[0]
    assert listed("flags") == {"--rounding", *re.findall(r"^ +(--[\w-]+)", section, re.MULTILINE)}


def test_it_has_the_columns_that_the_readers_name_when_they_refuse_one(tmp_path):
    with pytest.raises(covtour.Error, match="the roles are ") as refusal:
        covtour.parse(places(), columns={"colour": "id"})
    roles = set(str(refusal.value).split("the roles are ")[1].split(", "))
    assert listed("columns", ["", "depots", "sites", "customers"]) == roles - {"ignore", "vehicle_capacity"}
    assert "`vehicle_capacity`" in PAGE

    (tmp_path / "types.csv").write_text("id,depot,colour\nvan,D,red\n")
    with pytest.raises(covtour.Error, match="a vehicle type has ") as refusal:
        covtour.parse(places(), vehicle_types=tmp_path / "types.csv")
    columns = set(str(refusal.value).split("a vehicle type has ")[1].split(", "))
    assert listed("columns", ["fleet", "vehicle_types"]) == columns | {"shift"}


def test_it_has_the_constants_and_the_setters_of_the_c_abi():
    functions = {function.name for function in c_header.functions()}
    setters = {name for name in functions if re.match("covtour_instance_(set|add|read|cover_by)_", name)}
    fields = {name for name, value in CONSTANTS.items() if PARAMETERS.start <= value < INTEGER_FIELDS.stop}
    assert fields <= listed("c_names") <= {*CONSTANTS, *functions}
    assert setters == set(re.findall(r"covtour_instance_\w+", PAGE))


def test_it_has_the_attributes_of_the_python_package():
    members = vars(covtour.Instance)
    settable = {name for name, member in members.items() if hasattr(member, "__set__") and not name.startswith("_")}
    read_only = {name for name, member in members.items() if isinstance(member, property) and member.fset is None}
    methods = {name for name in members if re.match("(set|add|read|cover_by)_", name)}
    of_instance = listed("python_names", ["", "depots", "sites", "customers", "fleet"])
    assert of_instance == (settable - read_only) | methods | {"read"}
    fields = {field.name for field in dataclasses.fields(covtour.VehicleType)}
    assert listed("python_names", ["fleet", "vehicle_types"]) == fields


@each("columns", lambda row, name: row.part)
def test_a_column_sets_its_key(row, name, tmp_path):
    special = {"window": "3-4", "shift": "3-4", "home": "S", "sites": "S", "depot": "E", "end_depot": "E"}
    cell = "yes" if name in ("required", "shared", "open_start", "open_end") else special.get(name, 3)

    def as_json(cells):
        is_type = row.part in ("fleet", "vehicle_types")
        (tmp_path / "types.csv").write_text(table([{"id": "van", "depot": "D", **(cells if is_type else {})}]))
        text = places() if is_type else places(row.part, **cells)
        return covtour.parse(text, vehicle_types=tmp_path / "types.csv" if is_type else None).format("json")

    assert_sets(row, as_json({}), as_json({name: cell}))


@each("flags", lambda row, name: name not in ("--depot", "--column", "--sheet", "--vehicle-types"))
def test_a_flag_sets_its_key(row, name, tmp_path):
    (tmp_path / "places.csv").write_text(places())
    (tmp_path / "covers.csv").write_text("customer,site,cost\nA,S,2\n")
    (tmp_path / "matrix.csv").write_text(table([{"": id, **dict.fromkeys("DESTAB", 7)} for id in "DESTAB"]))
    values = {
        **dict.fromkeys(["--open-start", "--open-end", "--shared-sites"], ()),
        **dict.fromkeys(["--matrix", "--times"], ("matrix.csv",)),
        "--covers": ["covers.csv"],
        "--rounding": ["up"],
        "--time-unit": ["hours"],
    }.get(name, ["9"])
    after = command("convert", "places.csv", name, *values, cwd=tmp_path)
    assert after.returncode == 0, after.stderr
    assert_sets(row, covtour.parse(places()).format("json"), after.stdout)


@each("c_names", lambda row, name: PARAMETERS.start <= CONSTANTS.get(name, 0) < INTEGER_FIELDS.stop)
def test_a_constant_sets_its_key(row, name):
    instance = instance_with_a_type()
    before, constant = instance.format("json"), CONSTANTS[name]
    if constant in PARAMETERS:
        value = 1 if "OPEN" in name else 60
        c.instance_set_parameter(instance._handle, constant, value)
    elif constant in REAL_FIELDS:
        c.instance_set_reals(instance._handle, constant, 0, 1, (ctypes.c_double * 1)(3))
    else:
        if row.keys == ["home"]:
            instance.set_covers([[0, 1], [0, 1]])
        c.instance_set_integers(instance._handle, constant, 0, 1, (ctypes.c_int32 * 1)(1))
    assert_sets(row, before, instance.format("json"))


@each(
    "python_names",
    lambda row, name: row.part != "vehicle_types" and not re.match("(set|add|read|cover_by|vehicle_t)", name),
)
def test_an_attribute_sets_its_key(row, name):
    instance = instance_with_a_type()
    before = instance.format("json")
    if row.keys == ["home"]:
        instance.set_covers([[0, 1], [0, 1]])
    special = {"id": ["X", "Y"], "window": (3, 4), "shift": (3, 4), "rounding": "up", "time_unit": "hours", "home": 1}
    is_flag = row.keys[0] in ("required", "shared", "open_start", "open_end")
    setattr(instance, name, is_flag or special.get(row.keys[0], 3))
    assert_sets(row, before, instance.format("json"))
