"""Tries covtour.exe, the first argument, under Wine: what Windows does differently with files and arguments."""

import json
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PROGRAM = "Z:" + str(Path(sys.argv.pop(1)).resolve()).replace("/", "\\")  # Wine's drive Z is the root
SCHOOL = "школа é 学校.csv"  # no code page has all these letters
PLAN = "план 計画.json"


class WindowsTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copy(EXAMPLES / "school_run.csv", self.folder / SCHOOL)
        for name in ("buses.csv", "deliveries.xlsx", "town.vrp"):
            shutil.copy(EXAMPLES / name, self.folder)

    def covtour(self, *arguments, code=0, shell=()):
        command = ["wine", *shell, PROGRAM, *arguments]
        result = subprocess.run(command, cwd=self.folder, capture_output=True, check=False)
        self.assertEqual(result.returncode, code, result.stderr)
        return result

    def test_a_plan_replaces_a_file_whatever_its_name(self):
        (self.folder / PLAN).write_text("yesterday's")
        self.covtour("solve", SCHOOL, "--vehicle-types", "buses.csv", "--time-limit", "1", "-o", PLAN)
        self.assertTrue(json.loads((self.folder / PLAN).read_text())["routes"])
        self.covtour("check", SCHOOL, PLAN, "--vehicle-types", "buses.csv")
        self.assertEqual(list(self.folder.glob("*.partial")), [])

    def test_the_exact_method_proves_an_optimum(self):
        shutil.copy(EXAMPLES.parent / "tests/data/two_depots.vrp", self.folder)
        plan = self.covtour("solve", "two_depots.vrp", "--method", "exact", "--format", "json").stdout
        self.assertEqual(json.loads(plan)["status"], "optimal")

    def test_a_missing_file_is_named_in_utf8(self):
        self.assertIn(PLAN.encode(), self.covtour("solve", PLAN, code=2).stderr)

    def test_bytes_pass_unchanged(self):
        printed = self.covtour("convert", "deliveries.xlsx").stdout
        self.covtour("convert", "deliveries.xlsx", "written.json")
        self.assertEqual(printed, (self.folder / "written.json").read_bytes())
        self.assertNotIn(b"\r", printed)

    def test_an_input_is_not_replaced_under_another_letter_case(self):
        self.assertIn(b"for something else", self.covtour("convert", "town.vrp", "TOWN.VRP", code=2).stderr)

    def test_a_device_is_written_to(self):
        self.covtour("convert", "town.vrp", "NUL", "--format", "json")
        self.assertFalse((self.folder / "NUL").exists())

    def test_only_the_file_behind_standard_output_is_taken_for_it(self):
        log = self.folder / "log.json"
        log.write_text("earlier\n")
        for output in ("log.json", "buses.csv"):
            self.covtour("convert", "town.vrp", output, "--format", "json", ">>", "log.json", shell=["cmd", "/c"])
        self.assertEqual(log.read_text(), "earlier\n" + (self.folder / "buses.csv").read_text())


if __name__ == "__main__":
    unittest.main()
