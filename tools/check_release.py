"""Checks that the programs, the Python package, the tests and the files of an earlier release work with a build.

check_release.py REVISION                       builds the revision's library, and checks the folder `build`
check_release.py REVISION --only command files  runs some of the checks

It needs the packages of tests/requirements.txt. release_changes.json lists where the tests of a release are out of
date. check_abi.py compares the declarations; this runs the code.
"""

import argparse
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from build_units import CORES
from c_header import ROOT

CHANGES = ROOT / "tools/release_changes.json"
PYTHON = [sys.executable, "-B"]
COMPILERS = {".c": ["cc", "-std=c99"], ".cpp": ["c++", "-std=c++17"], ".f90": ["gfortran"]}


class CheckError(Exception):
    pass


@dataclass
class Release:
    source: Path
    build: Path  # its own, for linking its programs and saving its files
    today: Path  # the build under test
    scratch: Path


Check = tuple[str, Callable[[], str]]  # its name, and a function that returns its output or raises CheckError


def run(command: list[str | Path], folder: Path, **environment: str | Path) -> str:
    variables = os.environ | {name: str(value) for name, value in environment.items()}
    result = subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True, check=False)
    if result.returncode:
        words = shlex.join(map(str, command))
        raise CheckError(f"{words} ended with {result.returncode}\n{result.stdout}{result.stderr}")
    return result.stdout


def last_line(output: str) -> str:
    return output.strip().rpartition("\n")[2]


def export(revision: str, source: Path) -> None:
    source.mkdir()
    run(["git", "archive", "-o", source.with_suffix(".tar"), revision], ROOT)
    run(["tar", "-xf", source.with_suffix(".tar")], source)


def build_library(source: Path, build: Path) -> None:
    options = ["-DBUILD_TESTING=OFF", "-DCOVTOUR_BUILD_COMMAND=OFF", "-DCOVTOUR_FORTRAN=OFF"]
    run(["cmake", "-S", source, "-B", build, *options, "-DCMAKE_CXX_FLAGS_RELEASE=-O0"], source)  # it solves little
    run(["cmake", "--build", build, "-j", str(CORES), "--target", "covtour"], source)


def amend_tests(source: Path) -> None:
    """Replaces just the words that are out of date, so that the rest of each test still counts."""
    header = (source / "include/covtour/covtour.h").read_text()
    version = ".".join(re.findall(r"#define COVTOUR_VERSION_(?:MAJOR|MINOR|PATCH) (\d+)", header))
    for change in json.loads(CHANGES.read_text()).get(version, []):
        text = (file := source / change["file"]).read_text()
        if text.count(change["was"]) != 1:
            raise CheckError(f"{CHANGES.name}: {change['file']} does not have this exactly once: {change['was']}")
        file.write_text(text.replace(change["was"], change["now"]))
        print(f"amended {change['file']}, {change['test']}: {change['reason']}")


def fortran_sources(cmake_lists: Path) -> list[Path]:
    """In the order of the list, which has each module before its users."""
    return [cmake_lists.parent / name for name in re.findall(r"[\w/]+\.f90", cmake_lists.read_text())]


def build_and_run(release: Release, sources: list[Path], options: list[str], arguments: list[str]) -> str:
    """Links with the release's own library, as its users did, and runs with today's."""
    (folder := release.scratch / sources[-1].name).mkdir()
    if sources[-1].suffix == ".f90":
        sources = [*fortran_sources(release.source / "bindings/fortran/CMakeLists.txt"), *sources]
    program = folder / "program"
    flags = [f"-I{release.source}/include", f"-L{release.build}", "-lcovtour", *options, "-lm", "-pthread"]
    run([*COMPILERS[sources[-1].suffix], *sources, *flags, "-o", program], folder)
    loaded = run(["ldd", program], folder, LD_LIBRARY_PATH=release.today)
    if f"=> {release.today}/libcovtour.so" not in loaded:
        raise CheckError(f"it does not load the library under test:\n{loaded}")
    return run([program, *arguments], folder, LD_LIBRARY_PATH=release.today)


def abi_tests(release: Release) -> Iterator[Check]:
    tests = release.source / "tests"
    programs = [([source], ["-lcmocka"]) for source in sorted(tests.glob("abi/*_test.c"))]
    google_test = [f'-DCOVTOUR_TEST_DATA="{tests}/data"', "-lgmock_main", "-lgmock", "-lgtest"]
    programs += [([source], google_test) for source in sorted(tests.glob("abi/*_test.cpp"))]
    programs += [(fortran_sources(tests / "CMakeLists.txt"), [])]
    for sources, options in programs:
        yield sources[-1].name, partial(build_and_run, release, sources, options, [])


def run_example(release: Release, name: str, expected: str, words: list[str]) -> str:
    examples = release.source / "examples"
    files = [word.replace("${CMAKE_CURRENT_SOURCE_DIR}", str(examples)) for word in words if "SOURCE_DIR" in word]
    if words[0] == "java":
        options = ["-cp", "/usr/share/java/jna.jar", f"-Djna.library.path={release.today}"]
        output = run(["java", *options, *files], release.scratch)
    elif "Python" in words[0]:
        output = run([*PYTHON, *files], release.scratch, PYTHONPATH=release.today / "python")
    else:
        output = build_and_run(release, list(examples.glob(f"{name}.*")), [], files)
    if not (found := re.search(expected, output)):
        raise CheckError(f"it does not print {expected!r}:\n{output}")
    return found[0]


def examples(release: Release) -> Iterator[Check]:
    text = (release.source / "examples/CMakeLists.txt").read_text()
    for name, expected, command in re.findall(r'^ *add_example\((\w+) "(.*?)"\s([^)]*)\)', text, re.MULTILINE):
        yield name, partial(run_example, release, name, expected, command.split())


def package_with(release: Release, build: Path, name: str) -> Path:
    """A folder for PYTHONPATH, with the release's package over the library of a build."""
    package = shutil.copytree(release.source / "bindings/python/covtour", release.scratch / name / "covtour")
    (package / "libcovtour.so").symlink_to(build / "libcovtour.so")
    return release.scratch / name


def pytest(release: Release, folder: str, package: Path) -> str:
    path = os.pathsep.join(map(str, [package, release.source / "tools", release.source / "benchmarks"]))
    command: list[str | Path] = [*PYTHON, "-m", "pytest", "-q", "--disable-warnings", "-p", "no:cacheprovider", folder]
    today = release.today
    return run(command, release.source, PYTHONPATH=path, COVTOUR=today / "covtour", COVTOUR_BUILD=today)


def python_tests(release: Release) -> Iterator[Check]:
    yield "today's package", lambda: pytest(release, "tests/python", release.today / "python")


def package_tests(release: Release) -> Iterator[Check]:
    yield "on today's library", lambda: pytest(release, "tests/python", package_with(release, release.today, "mixed"))


def command_tests(release: Release) -> Iterator[Check]:
    yield "today's command", lambda: pytest(release, "tests/cli", release.today / "python")


def save_and_open(release: Release) -> str:
    script: list[str | Path] = [*PYTHON, ROOT / "tools/release_files.py"]
    sources = [*release.source.glob("tests/data/*.vrp"), *release.source.glob("tests/data/every_feature*.json")]
    sources += [release.source / "examples/town.vrp", release.source / "examples/stops.csv"]
    run([*script, "save", "saved", *sources], release.scratch, PYTHONPATH=package_with(release, release.build, "own"))
    return run([*script, "open", "saved"], release.scratch, PYTHONPATH=release.today / "python")


def saved_files(release: Release) -> Iterator[Check]:
    yield "saved then, opened today", lambda: save_and_open(release)


GROUPS = {
    "abi": abi_tests,
    "examples": examples,
    "python": python_tests,
    "package": package_tests,
    "command": command_tests,
    "files": saved_files,
}


def count_failures(release: Release, group: str) -> int:
    results = []
    for name, check in GROUPS[group](release):
        try:
            print(f"pass  {group}, {name}: {last_line(check())}", flush=True)
            results.append(True)
        except CheckError as error:
            print(f"FAIL  {group}, {name}: {error}", flush=True)
            results.append(False)
    if not results:
        raise CheckError(f"the release has nothing to check under `{group}`")
    return results.count(False)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("revision")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="has covtour, libcovtour.so and python/")
    parser.add_argument("--release-build", type=Path, help="has the revision's libcovtour.so, to save building it")
    parser.add_argument("--only", nargs="+", choices=GROUPS, default=list(GROUPS))
    arguments = parser.parse_args()
    for name in ("covtour", "libcovtour.so", "python/covtour"):
        if not (arguments.build / name).exists():
            parser.error(f"{arguments.build} has no {name}; build it first")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        own_build = (arguments.release_build or scratch / "build").resolve()
        release = Release(scratch / "source", own_build, arguments.build.resolve(), scratch)
        export(arguments.revision, release.source)
        amend_tests(release.source)
        if not arguments.release_build and {"abi", "examples", "files"} & set(arguments.only):
            build_library(release.source, release.build)
        failures = sum(count_failures(release, group) for group in arguments.only)
    print(f"checks that fail: {failures}")
    return 1 if failures else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except CheckError as error:
        sys.exit(str(error))
