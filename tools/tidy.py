"""Runs clang-tidy on every C and C++ unit of a build."""

import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def is_clean(unit: dict[str, str]) -> bool:
    words = shlex.split(unit["command"])
    flags = [*words[1 : words.index("-o")], "-Wno-unknown-warning-option"]  # they may be GCC's
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", unit["file"], "--", *flags]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode:
        print(result.stdout, result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    compiled = json.loads((Path(sys.argv[1]) / "compile_commands.json").read_text())
    units = [unit for unit in compiled if unit["file"].endswith((".c", ".cpp", ".cxx"))]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(is_clean, units))
    print(f"clang-tidy: {sum(results)} of {len(results)} units are clean")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
