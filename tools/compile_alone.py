"""Compiles each C++ file of a unity build by itself. In a unit, a file can lean on the includes of those before it."""

import re
import sys
from pathlib import Path

from build_units import Unit, read_units, run_all


def includes(file: Path) -> list[str]:
    return re.findall(r'^#include ["<](.+?)[">]', file.read_text(), re.MULTILINE)


def files_to_check(units: list[Unit]) -> dict[Path, Unit]:
    """The united sources and the headers beside them, each with the unit whose flags it needs."""
    sources = {Path(name): unit for unit in units if unit.file.suffix == ".cxx" for name in includes(unit.file)}
    # A header that a source includes before anything else is checked with that source.
    leading = {source.with_name(Path(name).name) for source in sources for name in includes(source)[:1]}
    headers = {
        header: unit
        for source, unit in sources.items()
        for header in source.parent.rglob("*.hpp")
        if header not in leading
    }
    return sources | headers


def command(file: Path, unit: Unit) -> list[str]:
    subject = [str(file)] if file.suffix == ".cpp" else ["-include", str(file), "-x", "c++", "/dev/null"]
    return [unit.compiler, *unit.flags, "-fsyntax-only", *subject]


if __name__ == "__main__":
    files = files_to_check(read_units(Path(sys.argv[1])))
    sys.exit(run_all("each file by itself", [command(file, unit) for file, unit in sorted(files.items())]))
