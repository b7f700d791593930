"""Runs clang-tidy on every C and C++ unit of a build."""

import sys
from pathlib import Path

from build_units import Unit, read_units, run_all
from c_header import ROOT


def command(unit: Unit) -> list[str]:
    flags = [*unit.flags, "-Wno-unknown-warning-option"]  # they may be GCC's
    return ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit.file), "--", *flags]


if __name__ == "__main__":
    sys.exit(run_all("clang-tidy", [command(unit) for unit in read_units(Path(sys.argv[1]))]))
