"""Compares a build of libcovtour.so with the stored ABI. Additions pass; anything removed or changed fails.

check_abi.py build/libcovtour.so            compare
check_abi.py build/libcovtour.so --update   compare, then store the additions
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from c_header import HEADER, ROOT, constants

STORED = ROOT / "capi/abi"


def describe(library: Path) -> str:
    """The handles stay opaque, and nothing of this machine is in it."""
    command = ["abidw", "--header-file", str(HEADER), "--drop-private-types", "--exported-interfaces-only"]
    command += ["--no-architecture", "--no-corpus-path", "--no-comp-dir-path", "--no-elf-needed", "--no-show-locs"]
    command += ["--short-locs", "--type-id-style", "hash", str(library)]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def abi_constants() -> dict[str, int]:
    return {name: value for name, value in constants().items() if not name.startswith("COVTOUR_VERSION_")}


def breaks(description: str, stored: Path) -> list[str]:
    if "<function-decl" not in description:
        return ["the library has no debug information; configure with -DBUILD_TESTING=ON"]
    now = abi_constants()
    found = [
        f"{name} was {value} and is {now.get(name, 'gone')}"
        for name, value in json.loads((stored / "constants.json").read_text()).items()
        if now.get(name) != value
    ]
    with tempfile.TemporaryDirectory() as folder:
        (built := Path(folder) / "built.abi").write_text(description)
        command = ["abidiff", "--no-added-syms", "--no-default-suppression", str(stored / "functions.abi"), str(built)]
        report = subprocess.run(command, capture_output=True, text=True, check=False)
    return [*found, report.stdout + report.stderr] if report.returncode else found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("library", type=Path)
    parser.add_argument("--update", action="store_true")
    arguments = parser.parse_args()
    description = describe(arguments.library)
    if found := breaks(description, STORED):
        print("The ABI is broken:", *found, sep="\n")
        return 1
    if arguments.update:
        (STORED / "functions.abi").write_text(description)
        (STORED / "constants.json").write_text(json.dumps(abi_constants(), indent=2) + "\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
