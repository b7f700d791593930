"""Runs the command as a user would. COVTOUR in the environment names it."""

import json
import os
import pty
import shutil
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TINY = ROOT / "tests/data/two_depots.vrp"
TOWN = ROOT / "examples/town.vrp"


def covtour(*arguments):
    return subprocess.run([os.environ["COVTOUR"], *map(str, arguments)], capture_output=True, text=True, check=False)


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_a_failed_solve_keeps_the_plan_that_it_started_from(self):
        plan = self.folder / "plan.json"
        covtour("solve", TINY, "-o", plan)
        before = plan.read_text()
        result = covtour("solve", TINY, "--warm-start", plan, "-o", plan, "--capacity", 1)
        self.assertEqual((result.returncode, plan.read_text()), (3, before))

    def test_a_read_only_output_is_refused_and_kept(self):
        self.folder.chmod(0o777)
        (plan := self.folder / "plan.json").write_text("precious")
        plan.chmod(0o444)
        command = [shutil.copy(os.environ["COVTOUR"], self.folder), "solve", shutil.copy(TINY, self.folder), "-o", plan]
        nobody = 65534 if os.geteuid() == 0 else None  # root may write anything
        result = subprocess.run(command, user=nobody, capture_output=True, text=True, check=False)
        self.assertEqual((result.returncode, plan.read_text()), (2, "precious"))
        self.assertIn("is protected", result.stderr)

    def test_a_format_that_cannot_hold_the_plan_is_refused_before_the_search(self):
        twins = json.loads(covtour("convert", TINY).stdout)
        twins["depots"][1]["location"] = twins["depots"][0]["location"]
        (file := self.folder / "twins.json").write_text(json.dumps(twins))
        result = covtour("solve", file, "--format", "sol", "--verbose")
        self.assertEqual(result.returncode, 2)
        self.assertTrue(result.stderr.startswith("covtour: the .sol format names depots"), result.stderr)

    def test_the_text_result_shows_stops_load_and_length(self):
        result = covtour("solve", TINY)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertIn("from depot 1: 1 stop, load 9 of 10, length 10\n  stop at 3  serves 3, 4\n", result.stdout)
        self.assertIn("serves 3, 4\n             walks: 4 (3)\n", result.stdout)
        self.assertIn("Cost 19.50 = distance 18 + cover costs 1.50", result.stdout)

    def test_check_accepts_what_solve_writes(self):
        for form in ("json", "sol"):
            plan = self.folder / form
            self.assertEqual(covtour("solve", TINY, "--format", form, "-o", plan).stdout, "")
            self.assertEqual(covtour("check", TINY, plan).stdout, "valid: 2 routes, cost 19.5\n")

    def test_output_to_an_appended_standard_output_keeps_the_log(self):
        log = self.folder / "log"
        log.write_text("earlier\n")
        with log.open("a") as output:
            subprocess.run([os.environ["COVTOUR"], "solve", TINY, "-o", "/dev/stdout"], stdout=output, check=True)
        self.assertTrue(log.read_text().startswith("earlier\nRoute 1"))

    def test_generated_instances_can_be_solved(self):
        made = self.folder / "made.vrp"
        made.write_text(covtour("generate", "mdctvrp", "--customers", 8, "--seed", 3).stdout)
        self.assertIn("8 customers served", covtour("solve", made).stdout)
        made.write_text(TINY.read_text().replace("3 3 4\n4 3 4\nDEPOT", "DEPOT"))
        derived = covtour("generate", "ccsp", made, "--customers", 1, "--cover-size", 2).stdout
        self.assertIn("COVER_SECTION\n3 3 4 5\nDEPOT_SECTION", derived)

    def test_check_names_every_broken_rule(self):
        plan = self.folder / "plan.json"
        plan.write_text('{"cost": 1, "routes": [{"depot": 1, "stops": [{"site": 3, "serves": [3, 4, 5]}]}]}')
        result = covtour("check", TINY, plan)
        self.assertEqual(result.returncode, 3)
        for words in ("3 broken rules", "not in its cover", "carries 15", "stated cost is 1"):
            self.assertIn(words, result.stdout)

    def test_an_infeasible_instance_gives_a_reason_and_code_3(self):
        small = self.folder / "small.vrp"
        small.write_text(TINY.read_text().replace("CAPACITY : 10", "CAPACITY : 5"))
        result = covtour("solve", small, "--format", "json")
        answer = json.loads(result.stdout)
        self.assertEqual((result.returncode, answer["status"], answer["cost"]), (3, "infeasible", None))
        self.assertIn("customer 5 has a demand of 6", answer["reason"])

    def test_bad_usage_gives_code_2_and_no_result(self):
        for arguments, words in (
            ((), "solve"),
            (("solve", "absent.vrp"), "cannot read absent.vrp"),
            (("solve", TINY, "--time-limit", "soon"), "time_limit"),
            (("solve", TINY, "--method", "best"), "one of auto"),
            (("solve", TINY, "--colour"), "--colour"),
            (("solve", TINY, "-o", self.folder / "absent/plan"), "cannot write"),
            (("check", TINY, TINY), "two_depots.vrp:"),
        ):
            result = covtour(*arguments)
            self.assertEqual((result.returncode, result.stdout), (2, ""), arguments)
            self.assertIn(words, result.stderr)

    def test_more_threads_than_cores_print_nothing(self):
        result = covtour("solve", TOWN, "--threads", 64, "--iteration-limit", 1000)
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_a_terminal_shows_progress_and_ctrl_c_gives_the_best_plan(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        command = [os.environ["COVTOUR"], "solve", TOWN, "--time-limit", "600", "--method", "brkga", "--format", "json"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as child:
            os.close(terminal)
            shown = b""
            while b"cost" not in shown:
                shown += os.read(screen, 1024)
            child.send_signal(signal.SIGINT)
            answer = json.loads(child.communicate()[0])
        self.assertEqual((child.returncode, answer["status"], answer["stop_reason"]), (0, "feasible", "cancelled"))


if __name__ == "__main__":
    unittest.main()
