"""Lists of instances, and the way from a name to an instance."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path

import covtour

from . import mdctvrp

PAPER_CUSTOMER_PERCENTS = (10, 20, 40)
PAPER_COVER_SIZES = (7, 9, 11)
PAPER_MOST_NODES = 303
PAPER_STRIDES = {"paper": 1, "ccsp": 11}
BUILT_IN = [*PAPER_STRIDES, *mdctvrp.SUITES]
REFERENCES = Path(__file__).with_name("references.csv")


@dataclass(frozen=True)
class Case:
    suite: str
    name: str
    reference: float | None


class Folders:
    """The instance files under some folders."""

    def __init__(self, roots: list[Path]) -> None:
        files = (file for root in roots for file in sorted(root.rglob("*")) if file.is_file())
        self._by_name = {file.stem: file for file in files if file.suffix in ("", ".vrp", ".tsp", ".atsp", ".json")}

    def load(self, name: str) -> covtour.Instance:
        """NAME-w40-c9 is rebuilt from the file NAME, with 40 customers and covers of 9. A/B is the file A-B."""
        if file := self._by_name.get(name.replace("/", "-")):
            return covtour.read(file)
        if recipe := re.fullmatch(r"(.+)-w(\d+)-c(\d+)", name):
            return covtour.generate_ccsp(self.load(recipe[1]), int(recipe[2]), int(recipe[3]))
        if recipe := mdctvrp.NAME.fullmatch(name):
            return mdctvrp.build(*map(int, recipe.groups()))
        raise SystemExit(f"there is no file for the instance {name} under the data folders")

    def cases(self, suite: str) -> list[Case]:
        """Of a built-in suite, or of a file."""
        if suite not in BUILT_IN:
            return listed_cases(Path(suite))
        names = mdctvrp.SUITES.get(suite) or self._paper_names()[:: PAPER_STRIDES[suite]]
        references = {case.name: case.reference for case in listed_cases(REFERENCES)}
        return [Case(suite, name, references.get(name)) for name in names]

    def _paper_names(self) -> list[str]:
        """Nine instances for each E and X file of the paper's sizes that has coordinates."""
        sources = [found for name in self._by_name if (found := re.fullmatch(r"([EX])-n(\d+)-k(\d+)", name))]
        return [
            f"{source[0]}-w{int(source[2]) * percent // 100}-c{cover}"
            for source in sorted(sources, key=lambda found: (found[1], int(found[2]), int(found[3])))
            if int(source[2]) <= PAPER_MOST_NODES and b"NODE_COORD_SECTION" in self._by_name[source[0]].read_bytes()
            for percent in PAPER_CUSTOMER_PERCENTS
            for cover in PAPER_COVER_SIZES
        ]


def listed_cases(path: Path) -> list[Case]:
    """From a CSV file with the column `name`, and optionally `value`: the cost to measure gaps against."""
    with path.open(newline="", encoding="utf-8-sig") as file:
        rows = csv.DictReader(file)
        if "name" not in (rows.fieldnames or []):
            raise SystemExit(f"{path}:1: expected a column called name")
        return [Case(path.stem, row["name"], float(row["value"]) if row.get("value") else None) for row in rows]
