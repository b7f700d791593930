"""Compares a front of ten radii in 5 s with ten separate solves of 1 s, on one thread and 200 customers.

PYTHONPATH=build/python python3 benchmarks/front.py [--seeds 2]
"""

import argparse
import random
import statistics
from collections.abc import Iterator

import covtour

CUSTOMERS = 200
RADII = [10.0 * step for step in range(10)]
# Capacities for demands of 1 to 10, whether customers live in villages, and the sites beyond their doors.
SHAPES = {
    "short routes": (50, False, 0),
    "long routes": (200, False, 0),
    "villages": (100, True, 0),
    "extra sites": (100, False, 200),
}


def town(shape: str, seed: int) -> covtour.Instance:
    """In a square of 1,000 around the depot. Each customer's door is a site."""
    capacity, has_villages, extra_sites = SHAPES[shape]
    draw = random.Random(f"{shape} {seed}")

    def anywhere() -> tuple[float, float]:
        return draw.uniform(0, 1000), draw.uniform(0, 1000)

    doors = [anywhere() for _ in range(CUSTOMERS)]
    if has_villages:
        doors = [(draw.gauss(x, 70), draw.gauss(y, 70)) for x, y in draw.choices(doors[:10], k=CUSTOMERS)]
    places = [(500.0, 500.0), *doors, *(anywhere() for _ in range(extra_sites))]
    demands = [draw.randint(1, 10) for _ in doors]
    customers, sites = range(1, CUSTOMERS + 1), range(1, len(places))
    return covtour.Instance(coordinates=places, customers=customers, sites=sites, demands=demands, capacity=capacity)


def separate_costs(instance: covtour.Instance) -> Iterator[float]:
    for radius in RADII:
        cut = instance.copy()
        cut.cover_by_radius(radius)
        yield covtour.solve(cut, time_limit=1, threads=1).cost


def front_costs(instance: covtour.Instance) -> list[float]:
    front = covtour.solve_front(instance, max_radius=RADII[-1], radii=RADII, time_limit=5, threads=1)
    return [min(point.cost for point in front.points if point.radius <= radius) for radius in RADII]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seeds", type=int, default=2, help="instances of each shape")
    parser.add_argument("--first-seed", type=int, default=1)
    arguments = parser.parse_args()
    means = []
    print("The front's cost over that of the separate solves")
    for shape in SHAPES:
        for seed in range(arguments.first_seed, arguments.first_seed + arguments.seeds):
            instance = town(shape, seed)
            ratios = [own / other for own, other in zip(front_costs(instance), separate_costs(instance), strict=True)]
            means.append(statistics.mean(ratios))
            print(f"{shape:12} {seed}  mean {means[-1]:.4f}  from {min(ratios):.4f} to {max(ratios):.4f}", flush=True)
    print(f"mean {statistics.mean(means):.4f}, standard error {statistics.stdev(means) / len(means) ** 0.5:.4f}")


if __name__ == "__main__":
    main()
