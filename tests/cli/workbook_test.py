"""Workbooks as openpyxl and LibreOffice write them. LibreOffice 7.4 saved the two that are stored."""

import csv
import datetime
import json
import struct
import zipfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import openpyxl
import pytest
from command_test import ROOT, covtour
from day_test import cost, saved
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900
from reading_test import PLANE, cost_and_warnings, refusal

Rows = Sequence[Sequence[object]]
HEADER = ["id", "type", "x", "y", "demand"]
PLACES: Rows = [HEADER, ["D", "depot", 0, 0], ["A", "customer", 3, 4, 1], ["B", "customer", 6, 8, 1]]
ROADS: Rows = [[None, "D", "A", "B"], ["D", 0, 1, 9], ["A", 9, 0, 1], ["B", 1, 9, 0]]
SHEET = "xl/worksheets/sheet1.xml"


def book(folder: Path, sheets: Mapping[str, Rows], edit: Callable[[Any], object] = lambda _: None) -> Path:
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    edit(workbook)
    workbook.save(folder / "book.xlsx")
    return folder / "book.xlsx"


def rewritten(path: Path, part: str, change: Callable[[bytes], bytes]) -> Path:
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    changed = change(parts[part])
    assert changed != parts[part]
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in (parts | {part: changed}).items():
            archive.writestr(name, content)
    return path


def converted(*arguments: object) -> tuple[Any, str]:
    result = covtour("convert", *arguments)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout), result.stderr


def with_column(heading: str, value: object) -> Rows:
    return [[*HEADER, heading], PLACES[1], [*PLACES[2], value]]


def test_the_example_is_its_two_csv_files() -> None:
    examples = ROOT / "examples"
    tables = converted(examples / "deliveries.csv", "--vehicle-types", examples / "vans.csv")
    assert converted(examples / "deliveries.xlsx") == tables


def test_libreoffices_formulas_times_rich_text_and_merged_cells() -> None:
    instance, warnings = converted(ROOT / "tests/data/libreoffice_1904.xlsx")
    assert instance["depots"][0]["window"] == [360, 1530]
    cafe, other = instance["customers"]
    assert (cafe["id"], cafe["demand"], cafe["service_time"], cafe["window"]) == ("Old Café", 6, 5.5, [510, 570])
    assert (other["id"], other["demand"], other.get("service_time", 0)) == ("007", 1.125, 0)
    assert [site.get("shared", False) for site in instance["sites"]] == [True, False]
    assert instance["matrix"] == [[0, 10, None], [11, 0, 3], [12, 4, 0]]
    assert instance["times"][1] == [10, 0, 0.5]
    assert "vehicle_types" not in instance
    assert 'the sheets "Read me", "Fleet" (hidden) are not used' in warnings
    assert "[Monday]:9: this row of totals is left out" in warnings


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
@pytest.mark.parametrize("iso_dates", [False, True])
def test_times_are_read_and_dates_refused_in_each_system(
    tmp_path: Path, epoch: datetime.datetime, iso_dates: bool
) -> None:
    def holding(value: object) -> list[object]:
        path = book(
            tmp_path, {"S": with_column("closes", value)}, lambda b: vars(b).update(_epoch=epoch, iso_dates=iso_dates)
        )
        return [path, "--time-unit", "seconds"]

    for value, seconds in [(datetime.time(8, 20, 1), 30001), (datetime.timedelta(hours=25), 90000), ("8:30", 30600)]:
        assert converted(*holding(value))[0]["customers"][0]["window"] == [0, seconds]
    message = refusal(*holding(datetime.datetime(2024, 2, 29, 8, 30)))
    assert "book.xlsx[S]:3: " in message
    assert 'found "2024-02-29' in message


@pytest.mark.parametrize(
    ("code", "expected"),
    [("h:mm", 360), ("[mm]:ss", 360), ("[$-F400]h:mm:ss\\ AM/PM", 360), ('0.00 "hours"', 0.25), ("[Red]0.0\\h", 0.25)],
)
def test_only_the_format_tells_a_time_from_a_number(tmp_path: Path, code: str, expected: float) -> None:
    sheets = {"S": with_column("service time (min)", 0.25)}
    path = book(tmp_path, sheets, lambda b: setattr(b["S"]["F3"], "number_format", code))
    assert converted(path)[0]["customers"][0]["service_time"] == expected


@pytest.mark.parametrize(
    ("value", "words"),
    [("=1+1", 'cell F3 holds the formula "=1+1", but not its value'), ("#N/A", 'cell F3 holds the error "#N/A"')],
)
def test_a_cell_without_a_value_is_named_if_it_is_needed(tmp_path: Path, value: str, words: str) -> None:
    assert "book.xlsx[S]:3: " + words in refusal(book(tmp_path, {"S": with_column("prize", value)}))
    total, warnings = cost_and_warnings(book(tmp_path, {"S": with_column("colour", value)}))
    assert total == 10
    assert 'the column "colour" is not used' in warnings


def test_a_zero_in_place_of_a_formulas_value_is_not_believed(tmp_path: Path) -> None:
    path = book(tmp_path, {"S": with_column("prize", "=99")})
    rewritten(path, SHEET, lambda xml: xml.replace(b"<v />", b"<v>0</v>").replace(b"<v></v>", b"<v>0</v>"))
    assert "cell F3 holds the formula" in refusal(path)


def test_a_merged_number_is_not_handed_down(tmp_path: Path) -> None:
    assert "cell E4 is merged" in refusal(book(tmp_path, {"S": PLACES}, lambda b: b["S"].merge_cells("E3:E4")))


def test_hidden_rows_and_stray_cells_get_a_warning(tmp_path: Path) -> None:
    def edit(workbook: Any) -> None:
        workbook["S"].row_dimensions[4].hidden = True
        workbook["S"]["H3"] = "ring first"

    total, warnings = cost_and_warnings(book(tmp_path, {"S": PLACES}, edit))
    assert total == 20
    assert "1 hidden row is read too" in warnings
    assert "number 8 (no heading) is not used" in warnings


def test_sheets_get_their_roles_by_name_or_by_flag(tmp_path: Path) -> None:
    path = book(tmp_path, {"Monday": PLACES[:3], "Tuesday": PLACES, "Roads": ROADS})
    total, warnings = cost_and_warnings(path)
    assert total == 10
    assert 'the sheets "Tuesday", "Roads" are not used; --sheet' in warnings
    flags = ["--sheet", "places=tuesday", "--sheet", "distances=Roads", "--sheet", "ignore=Monday"]
    assert cost_and_warnings(path, *flags) == (3, "")
    assert 'there is no sheet "Friday"; the sheets are "Monday"' in refusal(path, "--sheet", "places=Friday")
    assert "cannot have the role" in refusal(path, "--sheet", "roads=Roads")
    assert "only a workbook has sheets" in refusal(saved(tmp_path / "t.csv", PLANE), "--sheet", "places=A")
    assert "could each hold the distances" in refusal(
        book(tmp_path, {"S": PLACES, "Matrix": ROADS, "Distances": ROADS})
    )
    assert "none of the sheets" in refusal(book(tmp_path, {"One": ROADS, "Two": ROADS}))
    covers: Rows = [["customer", "site"], ["B", "A"]]
    assert cost_and_warnings(book(tmp_path, {"Covers": covers, "Stops": PLACES})) == (10, "")


def test_a_cover_rule_completes_the_sheet_of_covers(tmp_path: Path) -> None:
    covers: Rows = [["customer", "site", "cost"], ["B", "A", 3]]
    path = book(tmp_path, {"Places": PLACES, "Covers": covers})
    table = saved(tmp_path / "covers.csv", "customer,site,cost\nB,A,3\n")
    for rule in (["--cover-radius", 5], ["--cover-nearest", 2]):
        assert cost(path, *rule) == 13
        assert converted(path, *rule) == converted(saved(tmp_path / "t.csv", PLANE), "--covers", table, *rule)


def test_a_workbook_stands_for_each_table_and_for_a_plan(tmp_path: Path) -> None:
    places = saved(tmp_path / "t.csv", PLANE)
    assert cost(places, "--matrix", book(tmp_path, {"Sheet1": ROADS})) == 3
    assert cost(places, "--times", book(tmp_path, {"Sheet1": ROADS}), "--time-cost", 1) == 23
    assert cost(places, "--matrix", book(tmp_path, {"Times": ROADS, "Distances": ROADS}), "--time-cost", 1) == 6
    assert cost(places, "--vehicle-types", book(tmp_path, {"S": [["id", "capacity"], ["van", 1]]})) == 30
    assert cost(places, "--covers", book(tmp_path, {"S": [["customer", "site"], ["B", "A"]]})) == 10
    assert "or one named distances" in refusal(places, "--matrix", book(tmp_path, {"A": ROADS, "B": ROADS}))
    plan = list(csv.reader(covtour("solve", places, "--format", "csv").stdout.splitlines()))
    assert covtour("check", places, book(tmp_path, {"S": plan})).returncode == 0
    assert "is not served" in covtour("check", places, book(tmp_path, {"S": plan[:-1]})).stdout


def test_the_name_of_a_sheet_may_state_its_unit(tmp_path: Path) -> None:
    places: Rows = [["id", "type", "lat", "lon", "demand"], *PLACES[1:]]
    assert cost(book(tmp_path, {"Places": places, "Distances (km)": ROADS})) == 3000
    assert cost(book(tmp_path, {"Places": places, "Distances (yd)": ROADS})) == pytest.approx(3 * 0.9144)


def test_later_times_do_not_meet_a_speed_in_silence(tmp_path: Path) -> None:
    times = saved(tmp_path / "times.csv", "from,to,time\nD,A,1\nD,B,1\nA,B,1\n")
    path = book(tmp_path, {"Places": PLACES, "Fleet": [["id", "speed"], ["van", 30]]})
    assert "the speeds of the vehicle types now divide" in cost_and_warnings(path, "--times", times)[1]


def test_other_kinds_of_file_are_refused_by_name(tmp_path: Path) -> None:
    path = tmp_path / "other"
    compound = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(504)
    whole = book(tmp_path, {"S": PLACES}).read_bytes()
    for content, words in [
        (compound, "such as .xls; save it as .xlsx"),
        (compound + "EncryptedPackage".encode("utf-16-le"), "encrypted; save a copy without a password"),
        (whole[:-100], "damaged: its end is missing"),
    ]:
        path.write_bytes(content)
        assert words in refusal(path)
    for part, words in [("content.xml", "OpenDocument file (.ods)"), ("stops.txt", "no workbook; unpack it")]:
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr(part, "")
        assert words in refusal(path)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b"</sheetData>", b"", "of its part " + SHEET),
        (b'r="B2"', b'r="A2"', "cell A2 is out of place"),
        (b'<row r="3"', b'<row r="2"', "row 2 follows row 2"),
        (b'r="C2"', b'r="C2" s="99"', "cell C2 has a style that does not exist"),
    ],
)
def test_a_damaged_sheet_is_refused(tmp_path: Path, old: bytes, new: bytes, words: str) -> None:
    assert words in refusal(rewritten(book(tmp_path, {"S": PLACES}), SHEET, lambda xml: xml.replace(old, new)))


@pytest.mark.parametrize(("stated", "words"), [(2**28 + 1, "limit of 256 MiB"), (100, "is longer than it states")])
def test_the_stated_size_of_a_part_is_a_limit(tmp_path: Path, stated: int, words: str) -> None:
    path = book(tmp_path, {"S": PLACES})
    content = bytearray(path.read_bytes())
    size_before_name = 22  # in the archive's directory
    struct.pack_into("<I", content, content.rindex(SHEET.encode()) - size_before_name, stated)
    path.write_bytes(content)
    assert words in refusal(path)


def test_a_small_file_cannot_stand_for_endless_cells_or_text(tmp_path: Path) -> None:
    def with_merge(cell: str, value: str, rows: int, cells: str) -> Path:
        def edit(workbook: Any) -> None:
            workbook["S"][cell] = value

        merge = f'</sheetData><mergeCells><mergeCell ref="{cells}"/></mergeCells>'.encode()
        path = book(tmp_path, {"S": [[1]] * rows}, edit)
        return rewritten(path, SHEET, lambda xml: xml.replace(b"</sheetData>", merge))

    assert "more cells than the limit" in refusal(with_merge("A1", "x", 1300, "A1:XFD1300"))
    assert "limit of 256 MiB" in refusal(with_merge("A1", "x" * 30_000, 9000, "A1:A9000"))
