"""Tries the installed wheel on a system without covtour's dependencies. tools/package/try_wheel.sh runs it there."""

import importlib.metadata
import json
import os
import signal
import subprocess
import sys
import unittest
from pathlib import Path

import covtour

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
SCHOOL = [EXAMPLES / "school_run.csv", "--vehicle-types", EXAMPLES / "buses.csv"]


def output_of(*command):
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


class WheelTest(unittest.TestCase):
    def test_the_system_lacks_the_dependencies(self):
        libraries = output_of("ldconfig", "-p")
        self.assertIn("libc.so", libraries)
        self.assertNotRegex(libraries, "libCbc|libClp|libCoin|libtbb|libfmt|libzip|libpugixml|liblapack")

    def test_python_plans_the_school_buses(self):
        self.assertRegex(output_of(sys.executable, EXAMPLES / "school_bus.py"), "[34] buses drive")

    def test_the_command_plans_the_school_buses(self):
        output_of("covtour", "solve", *SCHOOL, "--time-limit", "1", "-o", "school.json")
        self.assertTrue(json.loads(Path("school.json").read_text())["routes"])
        output_of(sys.executable, "-m", "covtour", "check", *SCHOOL, "school.json")

    def test_the_bundled_solver_proves_an_optimum(self):
        instance = covtour.read(EXAMPLES.parent / "tests/data/two_depots.vrp")
        self.assertEqual(covtour.solve(instance, method="exact").status, "optimal")

    def test_the_bundled_libraries_read_a_workbook(self):
        self.assertIn("customers", output_of("covtour", "convert", EXAMPLES / "deliveries.xlsx"))

    def test_a_closed_pipe_ends_the_command_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.assertEqual(subprocess.call(["covtour", "--help"], stdout=writer), -signal.SIGPIPE)
        os.close(writer)

    def test_every_bundled_library_has_its_notice(self):
        files = importlib.metadata.files("covtour")
        by_name = {file.name: file for file in files}
        bundled = [file.name for file in files if file.parts[0] == "covtour.libs"]
        self.assertTrue(any(name.startswith("libCbc") for name in bundled))
        for name in bundled:
            self.assertIn(name, by_name["BUNDLED.md"].read_text())
        self.assertLessEqual({"LICENSE", "NOTICE.md", "libcli11-dev.txt", "Apache-2.0", "LGPL-2.1"}, set(by_name))


if __name__ == "__main__":
    unittest.main()
