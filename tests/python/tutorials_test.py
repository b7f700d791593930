"""Runs each tutorial from top to bottom, as a reader would, and compares what it quotes with what happens.

A fenced block of a tutorial is one of these:
- an excerpt, after the comment `<!-- from PATH -->`. The file must hold it; a line `…` stands for a gap.
- `sh` or `python`, which is run. It must succeed, unless it ends in the comment `# exits with N`.
- `text`, which quotes lines that the block before it printed. `…` stands for any text. Quote only the costs of
  optimal plans: the others change with the search.

With COVTOUR_REDRAW=1 in the environment, the pictures that the tutorials draw replace those in docs/pictures.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["COVTOUR_BUILD"])
FORTRAN = BUILD / "bindings/fortran"
TUTORIALS = ROOT / "docs/tutorials"
BLOCK = re.compile(r"^(?:<!-- from (\S+) -->\n)?```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


class Reader:
    """A folder with examples/, and an environment in which the build looks installed."""

    def __init__(self, folder):
        self.folder = folder
        (folder / "examples").symlink_to(ROOT / "examples")
        tools = folder / "tools"
        tools.mkdir()
        (tools / "covtour").symlink_to(os.environ["COVTOUR"])
        # This curl only notes its arguments, so that no request leaves the test.
        for name, script in {"python3": f'exec "{sys.executable}" -B "$@"', "curl": 'echo "$@" > curl.txt'}.items():
            (tools / name).write_text(f"#!/bin/sh\n{script}\n")
            (tools / name).chmod(0o755)
        library = f"-L{BUILD} -lcovtour -Wl,-rpath,{BUILD}"
        for name, headers, libraries in (
            ("covtour", ROOT / "include", library),
            ("covtour-fortran", FORTRAN / "modules", f"-L{FORTRAN} -lcovtour_fortran {library}"),
        ):
            fields = f"Name: {name}\nDescription:\nVersion: 0\nCflags: -I{headers}\nLibs: {libraries}\n"
            (tools / f"{name}.pc").write_text(fields)
        self.environment = {**os.environ, "PATH": f"{tools}:{os.environ['PATH']}", "PKG_CONFIG_PATH": str(tools)}

    def run(self, language, code):
        """Returns what the code printed."""
        command = {"sh": ["bash", "-e", "-o", "pipefail", "-c"], "python": [sys.executable, "-B", "-c"]}[language]
        result = subprocess.run(
            [*command, code], cwd=self.folder, env=self.environment, capture_output=True, text=True, check=False
        )
        stated = re.search(r"# exits with (\d+)$", code)
        assert result.returncode == (int(stated[1]) if stated else 0), code + result.stderr
        assert "covtour: warning" not in result.stderr, code
        return result.stdout + result.stderr


def steady_lines(text):
    """Leaves out what may differ between two runs that find one plan: the seconds, and the numbering of routes."""
    text = re.sub(r"\b(route|truck) \d+|after [\d.]+ s", r"\1", text, flags=re.IGNORECASE)
    return [line.strip() for line in text.splitlines() if line.strip()]


def lines_not_printed(quoted, printed):
    lines = steady_lines(printed)
    patterns = {line: ".*".join(map(re.escape, line.split("…"))) for line in steady_lines(quoted)}
    return [line for line, pattern in patterns.items() if not any(re.fullmatch(pattern, each) for each in lines)]


def is_excerpt(quoted, source):
    def unindented(text):
        return "".join(f"\n{line.strip()}" for line in text.splitlines()) + "\n"

    return all(unindented(part) in unindented(source) for part in quoted.split("…\n"))


def proven_cost(picture):
    return re.findall(r"Cost ([\d.]+), proven optimal", picture.read_text())


def test_a_quote_that_has_drifted_is_noticed():
    printed = "Route 2 from depot School: 3 stops\nCost 12.50\n"
    assert lines_not_printed("Cost …\nRoute 1 from depot School: 3 stops\n", printed) == []
    assert lines_not_printed("Cost 12.5\n", printed) == ["Cost 12.5"]
    assert is_excerpt("a = 1\n…\nc = 3\n", "  a = 1\n  b = 2\n  c = 3\n")
    assert not is_excerpt("a = 1\nc = 3\n", "  a = 1\n  b = 2\n  c = 3\n")


@pytest.mark.parametrize("page", sorted(TUTORIALS.glob("*.md")), ids=lambda page: page.stem)
def test_the_tutorial_does_what_it_says(page, tmp_path):
    text = page.read_text()
    if "gfortran" in text and not (FORTRAN / "modules").exists():
        pytest.skip("the build has no Fortran module")
    reader = Reader(tmp_path)
    printed = ""
    for source, language, block in BLOCK.findall(text):
        if source:
            assert is_excerpt(block, (ROOT / source).read_text()), f"{source} does not hold:\n{block}"
        elif language == "text":
            assert lines_not_printed(block, printed) == [], printed
        else:
            printed = reader.run(language, block)

    pictures = [page.parent / path for path in re.findall(r"!\[[^]]+\]\(([^)]+)\)", text)]
    assert pictures
    for shown in pictures:
        drawn = tmp_path / shown.name
        if os.environ.get("COVTOUR_REDRAW"):
            shutil.copy(drawn, shown)
        assert drawn.exists()
        if proven_cost(shown) and proven_cost(drawn):
            assert proven_cost(shown) == proven_cost(drawn)


def test_the_request_to_osrm_lists_the_places_of_the_reply(tmp_path):
    (request,) = (block for _, _, block in BLOCK.findall((TUTORIALS / "osrm.md").read_text()) if "curl" in block)
    Reader(tmp_path).run("sh", request)
    places = re.search(r"/table/v1/driving/(\S+)\?annotations=distance,duration ", (tmp_path / "curl.txt").read_text())
    reply = json.loads((ROOT / "examples/made_up_osrm_reply.json").read_text())
    asked = [[float(angle) for angle in place.split(",")] for place in places[1].split(";")]
    assert asked == [source["location"] for source in reply["sources"]]
