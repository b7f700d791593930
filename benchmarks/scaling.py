"""How time and memory grow with ten times the rows, and how much more two threads do than one."""

import argparse
import math
import random
import re
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import covtour

RADIUS = 150  # with a place for each 100 x 100, about eight sites to a cover
STOPS = 80  # for any number of pupils, in a square of 1,000
WORKS = "places.csv places.json places.vrp cordeau.txt covers.csv matrix.csv plan.json plan.sol set-up pupils".split()
Task = Callable[[], object]


def write_samples(folder: Path, rows: int) -> None:
    """The places are as dense at each size."""
    draw = random.Random(1)
    side = round(100 * math.sqrt(rows))
    places = [(row, draw.randrange(side), draw.randrange(side), draw.randint(1, 9)) for row in range(1, rows + 1)]

    def write(name: str, *lines: str) -> None:
        (folder / name).write_text("\n".join(lines) + "\n")

    table = ["id,type,x,y,demand", "0,depot,0,0,", *(f"{id},customer,{x},{y},{demand}" for id, x, y, demand in places)]
    write("places.csv", *table)
    write("covers.csv", "customer,site,cost", *(f"{id},{id % rows + 1},1" for id, *_ in places))
    stops = [(draw.randrange(1000), draw.randrange(1000)) for _ in range(STOPS)]
    homes = [[axis + draw.randint(-70, 70) for axis in draw.choice(stops)] for _ in range(rows)]
    pupils = (f"p{id},remote,{x},{y},1" for id, (x, y) in enumerate(homes))
    write("pupils.csv", *table[:2], *(f"s{id},stop,{x},{y}," for id, (x, y) in enumerate(stops)), *pupils)
    few = range(math.isqrt(rows))
    write("few.csv", *table[: 1 + len(few)])
    write("matrix.csv", "from,to,distance", *(f"{a},{b},{abs(a - b)}" for a in few for b in few))
    customers = (f"{id} {x} {y} 0 {demand}" for id, x, y, demand in places)
    write("cordeau.txt", f"2 {rows} {rows} 1", "0 100", *customers, f"{rows + 1} 0 0")
    covtour.read(folder / "places.csv").write(folder / "places.json")
    points = [(0, 0), *((x, y) for _, x, y, _ in places)]
    instance = covtour.Instance(coordinates=points, capacity=10, rounding="nearest")
    instance.write(folder / "places.vrp")
    routes = [(0, {site: [site] for site in range(first, first + 10)}) for first in range(0, rows, 10)]
    solution = covtour.Solution(instance, routes)
    solution.write(folder / "plan.sol")
    plan = covtour.read_solution(covtour.read(folder / "places.vrp"), folder / "plan.sol")
    plan.write(folder / "plan.json")


def set_up(instance: covtour.Instance) -> None:
    instance.cover_by_radius(RADIUS)
    covtour.solve(instance, time_limit=0, threads=2)


def prepare(name: str, folder: Path) -> Task:
    """Does what must come first, and returns the work to measure."""
    file = folder / name
    if name == "set-up":
        instance = covtour.read(folder / "places.csv", capacity=100)
        return lambda: set_up(instance)
    if name == "pupils":
        instance = covtour.read(folder / "pupils.csv", capacity=50, shared_sites=True)
        return lambda: set_up(instance)
    if name == "covers.csv":
        instance = covtour.read(folder / "places.csv")
        return lambda: instance.read_covers(file)
    if name == "matrix.csv":
        instance = covtour.read(folder / "few.csv")
        return lambda: instance.read_matrix(file)
    if name.startswith("plan."):
        instance = covtour.read(folder / "places.vrp")
        return lambda: covtour.read_solution(instance, file)
    return lambda: covtour.read(file)


def peak_megabytes() -> float:
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def measure(name: str, folder: Path) -> tuple[float, float]:
    """The seconds that the work takes, and the megabytes by which it and its preparation raise the process's peak."""
    idle = peak_megabytes()
    task = prepare(name, folder)
    started = time.perf_counter()
    task()
    return time.perf_counter() - started, peak_megabytes() - idle


def in_new_process(name: str, folder: Path) -> tuple[float, float]:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(measure, name, folder).result()


def report_growth(works: list[str], rows: int, repeats: int) -> None:
    print("| work | ms | ms, tenfold | ratio | MB | MB, tenfold | ratio |", "| --- " * 7 + "|", sep="\n")
    with TemporaryDirectory() as small, TemporaryDirectory() as large:
        folders = Path(small), Path(large)
        write_samples(folders[0], rows)
        write_samples(folders[1], 10 * rows)
        for name in works:
            runs = [[in_new_process(name, folder) for folder in folders] for _ in range(repeats)]
            cells = [name]
            for figure, unit in enumerate((1000, 1)):
                once, tenfold = (unit * median(run[size][figure] for run in runs) for size in (0, 1))
                cells += [f"{once:.1f}", f"{tenfold:.1f}", f"{tenfold / once:.1f}"]
            print("| " + " | ".join(cells) + " |", flush=True)


def report_threads(files: list[Path], seconds: float, repeats: int) -> None:
    print("| instance | steps a second, one thread | two threads | ratio |", "| --- " * 4 + "|", sep="\n")
    for file in files:
        instance = covtour.read(file)
        runs = [
            [covtour.solve(instance, time_limit=seconds, threads=threads, seed=seed).iterations for threads in (1, 2)]
            for seed in range(repeats)
        ]
        one, two = (sum(steps) / repeats / seconds for steps in zip(*runs, strict=True))
        print(f"| {file.stem} | {one:,.0f} | {two:,.0f} | {two / one:.2f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="instances for the threads; with none, growth is measured")
    parser.add_argument("--rows", type=int, default=10_000, help="of the smaller size; a multiple of 10")
    parser.add_argument("--only", nargs="+", choices=WORKS, default=WORKS, help="the pieces of work to measure")
    parser.add_argument("--seconds", type=float, default=2, help="for each solve of an instance")
    parser.add_argument("--repeats", type=int, default=5, help="the two sizes, or thread counts, take turns")
    arguments = parser.parse_args()
    if arguments.files:
        report_threads(arguments.files, arguments.seconds, arguments.repeats)
    else:
        report_growth(arguments.only, arguments.rows, arguments.repeats)


if __name__ == "__main__":
    main()
