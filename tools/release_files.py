"""Saves and opens files with whichever covtour package is on the path. check_release.py runs it with two of them.

release_files.py save FOLDER INSTANCE...   save these instances, a few more and their plans, and note what each holds
release_files.py open FOLDER               fail unless each file still holds what was noted
"""

import dataclasses
import json
import pickle
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import covtour

NOTES = "contents.json"


def contents(value: Any) -> Any:
    """All that the public attributes tell, as JSON. Floats stay exact."""
    if isinstance(value, covtour.Instance | covtour.Solution):
        names = [name for name in dir(value) if not name.startswith("_")]
        found = {name: contents(each) for name in names if not callable(each := getattr(value, name))}
        if isinstance(value, covtour.Solution):
            return found | {"broken_rules": [violation.rule for violation in value.check()]}
        covers = [list(value.cover(customer).items()) for customer in range(value.customer_count)]
        return found | {"covers": contents(covers)}
    if dataclasses.is_dataclass(value):
        return {field.name: contents(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if isinstance(value, Exception):
        return {"type": type(value).__name__, "message": str(value)}
    return [contents(each) for each in value] if isinstance(value, list | tuple) else value


def differences(noted: Any, found: Any, where: str) -> Iterator[str]:
    """Attributes may have been added since."""
    if isinstance(noted, dict) and isinstance(found, dict):
        for name, each in noted.items():
            yield from differences(each, found.get(name, "gone"), f"{where}.{name}")
    elif isinstance(noted, list) and isinstance(found, list) and len(noted) == len(found):
        for index, each in enumerate(noted):
            yield from differences(each, found[index], f"{where}[{index}]")
    elif noted != found:
        yield f"{where} was {noted!r:.200} and is {found!r:.200}"


def load(file: Path) -> object:
    """NAME.plan.json and NAME.plan.sol are plans for NAME.json."""
    if file.suffix == ".pickle":
        return pickle.loads(file.read_bytes())
    name, is_plan, _ = file.name.partition(".plan.")
    return covtour.read_solution(covtour.read(file.with_name(f"{name}.json")), file) if is_plan else covtour.read(file)


def instances(sources: list[Path]) -> Iterator[tuple[str, covtour.Instance]]:
    for source in sources:
        yield source.name, covtour.read(source)
    yield "depots", covtour.generate_mdctvrp(30, depots=3)
    yield "globe", covtour.Instance(lat_lon=[(60, 179.9), (60.1, -179.9), (60.2, 179.8)], cover_radius=15000)
    yield "one_way", covtour.Instance(matrix=[[0, 1.25, 9], [7, 0, 0.1], [2, float("inf"), 0]], demands=[0.1, 0.2])
    yield "infeasible", covtour.Instance(coordinates=[(0, 0), (3, 4)], demands=[2], capacity=1)


def save_with_plan(folder: Path, name: str, instance: covtour.Instance) -> None:
    events: list[covtour.Event] = []
    solution = covtour.Solver(iteration_limit=2000, threads=1).solve(instance, on_new_best=events.append)
    files: list[tuple[covtour.Instance | covtour.Solution, str]] = [(instance, "json"), (instance, "vrp")]
    files += [(instance, "csv"), (solution, "plan.json"), (solution, "plan.sol")]
    for saved, extension in files:
        try:
            saved.write(folder / f"{name}.{extension}")
        except (covtour.UnsupportedError, covtour.StateError):
            if extension.endswith("json"):  # only JSON holds everything
                raise
    values = instance, solution, solution.routes, covtour.Solution(instance).check(), events[-1:]
    (folder / f"{name}.pickle").write_bytes(pickle.dumps(values))


def save(folder: Path, sources: list[Path]) -> None:
    folder.mkdir()
    for name, instance in instances(sources):
        save_with_plan(folder, name, instance)
    others = list(covtour.options().values()), covtour.FormatError("a message")
    (folder / "others.pickle").write_bytes(pickle.dumps(others))
    notes = {file.name: contents(load(file)) for file in sorted(folder.iterdir())}
    (folder / NOTES).write_text(json.dumps(notes))


def open_all(folder: Path) -> int:
    notes = json.loads((folder / NOTES).read_text())
    faults: list[str] = []
    for name, noted in notes.items():
        try:
            faults += differences(noted, contents(load(folder / name)), name)
        except Exception as error:
            faults.append(f"{name} does not open: {error!r}")
    print(*faults, f"{len(notes)} files, {len(faults)} differences", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["save", folder, *sources]:
            save(Path(folder), [Path(source) for source in sources])
        case ["open", folder]:
            sys.exit(open_all(Path(folder)))
        case _:
            sys.exit(__doc__)
