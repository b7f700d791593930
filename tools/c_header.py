"""The functions and constants of covtour.h."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HEADER = ROOT / "include/covtour/covtour.h"


@dataclass(frozen=True)
class Parameter:
    type: str
    name: str


@dataclass(frozen=True)
class Function:
    result: str
    name: str
    parameters: tuple[Parameter, ...]


def _code() -> str:
    return " ".join(re.sub(r"/\*.*?\*/", "", HEADER.read_text(), flags=re.S).split())


def functions() -> list[Function]:
    found = []
    for result, name, listed in re.findall(r"COVTOUR_API ([a-z0-9_* ]+?) (covtour_\w+)\(([^)]*)\);", _code()):
        declarations = [] if listed == "void" else listed.split(",")
        found.append(Function(result, name, tuple(Parameter(*each.strip().rsplit(" ", 1)) for each in declarations)))
    return found


def constants() -> dict[str, int]:
    pairs = re.findall(r"(?:#define (COVTOUR_\w+)|(COVTOUR_\w+) =) (-?\d+)", _code())
    return {macro or enumerator: int(value) for macro, enumerator, value in pairs}
