"""Runs clang-tidy on every C and C++ file of a build.

Most of clang-tidy's time goes into the headers of libraries, so the C++ files of one folder that are compiled alike
are checked as one unit. Names that are private to a file must therefore differ within its folder.
"""

import json
import os
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def units(build: Path) -> list[tuple[Path, tuple[str, ...]]]:
    groups: dict[tuple[Path, tuple[str, ...]], list[Path]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source, words = Path(entry["file"]), shlex.split(entry["command"])
        if source.suffix not in (".c", ".cpp", ".cxx"):  # the last is a unit that CMake has made
            continue
        stands_alone = source.suffix != ".cpp" or "int main(" in source.read_text()
        groups[source if stands_alone else source.parent, tuple(words[1 : words.index("-o")])].append(source)
    found = []
    for number, ((_, flags), sources) in enumerate(groups.items()):
        unit = sources[0]
        if len(sources) > 1:
            unit = build / f"tidy_unit_{number}.cpp"
            unit.write_text("".join(f'#include "{source}"\n' for source in sources))
        found.append((unit, flags))
    return found


def is_clean(unit: tuple[Path, tuple[str, ...]]) -> bool:
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit[0]), "--", *unit[1]]
    command.append("-Wno-unknown-warning-option")  # the flags may be GCC's
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode:
        print(result.stdout, result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(is_clean, units(Path(sys.argv[1]).resolve())))
    print(f"clang-tidy: {sum(results)} of {len(results)} units are clean")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
