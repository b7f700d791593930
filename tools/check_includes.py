"""Fails if an include points the wrong way. docs/architecture.md draws the layers."""

import re
import sys
from pathlib import Path

from c_header import ROOT

# What each folder may include besides itself. A folder names only folders that stand above it here.
MAY_INCLUDE = {
    "covtour": set(),
    "model": set(),
    "rules": {"model"},
    "run": {"model", "rules"},
    "io": {"model"},
    "generate": {"model", "run"},
    "tour": {"model", "run"},
    "mip": {"model", "rules", "run"},
    "brkga": {"model", "run"},
    "search": {"model", "rules", "run", "tour"},
    "exact": {"model", "rules", "run", "mip"},
    "solve": {"model", "rules", "run", "tour", "mip", "brkga", "search", "exact"},
    "capi": {"covtour", "model", "io", "generate", "solve"},
    "cli": {"covtour"},
}
# Libraries that one folder keeps to itself, by the start of their headers' names.
KEEPERS = {
    r"(coin/|Cbc|Cgl|Clp|Coin|Osi)": "mip",
    r"(nlohmann/|pugixml|zip\.h)": "io",
    r"nanoflann": "model",
    r"CLI/": "cli",
    r"hwy/": "search",
    r"tbb/": "run",
}
# All that the search may include of the rules.
RULES_IN_GENERAL = {f"rules/{name}.hpp" for name in ("all_rules", "evaluator", "host_judge", "ledger")}


def fault(folder: str, header: str) -> str | None:
    if ".." in header.split("/"):
        return "name the header from the top of src/"
    for pattern, keeper in KEEPERS.items():
        if re.match(pattern, header) and folder != keeper:
            return f"only {keeper} may include this library"
    other = header.split("/")[0]
    if folder == "search" and other == "rules" and header not in RULES_IN_GENERAL:
        return "the search names no rule; include rules/all_rules.hpp"
    if other in MAY_INCLUDE and other != folder and other not in MAY_INCLUDE[folder]:
        return f"{folder} may not include {other}"
    return None


def faults(root: Path) -> list[str]:
    found = []
    for file in sorted(file for top in ("include", "capi", "src") for file in (root / top).rglob("*.[ch]*")):
        path = file.relative_to(root)
        folder = path.parts[0 if path.parts[0] == "capi" else 1]
        if folder not in MAY_INCLUDE:
            found.append(f"{path}: give the folder {folder} its place in tools/check_includes.py")
            continue
        for number, line in enumerate(file.read_text().splitlines(), 1):
            if (include := re.match(r'\s*#\s*include\s*["<](.+?)[">]', line)) and (why := fault(folder, include[1])):
                found.append(f"{path}:{number}: {include[1]}: {why}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(faults(ROOT)) or None)
