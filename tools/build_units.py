"""The C and C++ units of a CMake build, and a way to run a check on each."""

import json
import os
import shlex
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

CORES = len(os.sched_getaffinity(0))


@dataclass
class Unit:
    file: Path
    compiler: str
    flags: list[str]


def read_units(build: Path) -> list[Unit]:
    units = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        if entry["file"].endswith((".c", ".cpp", ".cxx")):
            units.append(Unit(Path(entry["file"]), words[0], words[1 : words.index("-o")]))
    return units


def succeeds(command: list[str]) -> bool:
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode:
        print(result.stdout, result.stderr, flush=True)
    return result.returncode == 0


def run_all(title: str, commands: list[list[str]]) -> int:
    """Runs the commands on all cores, and returns an exit code."""
    with ThreadPoolExecutor(CORES) as pool:
        results = list(pool.map(succeeds, commands))
    print(f"{title}: {sum(results)} of {len(results)} pass")
    return 0 if results and all(results) else 1
