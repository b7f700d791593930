"""Runs the reference pages' samples of the command, of Python and of files, and follows the links of all pages."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import covtour

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TUTORIALS = sorted((ROOT / "docs/tutorials").glob("*.md"))  # tutorials_test.py runs them


def blocks(page, language):
    found = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
    return [text for label, text in found if label == language]


@pytest.fixture
def checkout(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    (tmp_path / "build").mkdir()
    (tmp_path / "build/covtour").symlink_to(os.environ["COVTOUR"])
    return tmp_path


def test_the_commands_work(checkout):
    lines = [line for page in PAGES for block in blocks(page, "sh") for line in block.splitlines()]
    commands = [line for line in lines if re.match(r"(build/)?covtour .*examples/", line)]
    environment = {**os.environ, "PATH": f"{checkout / 'build'}:{os.environ['PATH']}"}
    assert len(commands) >= 8
    for command in commands:
        result = subprocess.run(
            command, shell=True, cwd=checkout, env=environment, capture_output=True, text=True, check=False
        )
        assert result.returncode == 0, command + "\n" + result.stderr


def test_the_python_samples_work(checkout):
    samples = [block for page in PAGES for block in blocks(page, "python")]
    assert samples
    for sample in samples:
        subprocess.run([sys.executable, "-B", "-c", sample], cwd=checkout, check=True)


def test_the_sample_files_are_read():
    page = ROOT / "docs/files.md"
    (instance_json, timed_json, solution_json), (vrp, sol) = blocks(page, "json"), blocks(page, "")
    assert covtour.solve(covtour.parse(instance_json)).cost == 12  # 5 to Corner and back, and 2 for the cover
    assert covtour.solve(covtour.parse(timed_json)).cost == 9  # the minibus starts at Green
    for text in (solution_json, sol):
        solution = covtour.parse_solution(covtour.parse(vrp), text)
        assert (solution.cost, solution.check()) == (19.5, [])


@pytest.mark.parametrize("page", PAGES + TUTORIALS, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.+?\]\((.+?)\)", PAGES[0].read_text(), re.MULTILINE)
    assert sorted(ROOT / path for path in listed) == sorted(PAGES[1:] + TUTORIALS)


def test_every_example_is_listed():
    listed = re.findall(r"\]\(\.\./examples/(.+?)\)", (ROOT / "docs/examples.md").read_text())
    assert set(listed) == {path.name for path in (ROOT / "examples").glob("*.*")} - {"CMakeLists.txt"}
