"""Random MDCTVRP instances at the paper's sizes and capacities. A name is its instance's whole recipe.

`covtour generate mdctvrp` has the same distribution but other random numbers; the published figures are on these.
"""

import math
import re
from itertools import product
from random import Random

import covtour

NAME = re.compile(r"md-n(\d+)-d(\d+)-q(\d+)-f(\d+)-s(\d+)")
SIDE = 100
LARGEST_DEMAND = 30
SITES_IN_REACH = 4  # besides a customer's own, on average
DEPOT_ROOM = 1.4  # times an equal share of the demand
COVER_COST_PERCENTS = (25, 50)


def _names(sizes: tuple[int, ...], depots: tuple[int, ...], capacities: tuple[int, ...]) -> list[str]:
    kinds = list(enumerate(product(depots, capacities, COVER_COST_PERCENTS), 1))
    return [f"md-n{size}-d{d}-q{q}-f{f}-s{seed}" for size in sizes for seed, (d, q, f) in kinds]


SUITES = {
    "mdctvrp-small": _names((20, 25, 30), (2, 3), (140, 150)),
    "mdctvrp-large": _names((60, 70, 80, 90), (4, 5), (160, 170)),
}


def build(customers: int, depots: int, capacity: int, cover_cost_percent: int, seed: int) -> covtour.Instance:
    stream = Random(1000 * seed + customers)

    def below(end: int) -> int:
        return int(stream.random() * end)  # Python keeps the sequence of random() alone the same across versions

    points = [(below(SIDE + 1), below(SIDE + 1)) for _ in range(depots + customers)]
    demands = [below(LARGEST_DEMAND) + 1 for _ in range(customers)]
    instance = covtour.Instance(coordinates=points, depots=range(depots), demands=demands, capacity=capacity)
    instance.cover_by_radius(SIDE * math.sqrt(SITES_IN_REACH / (math.pi * customers)))
    instance.homes = range(customers)
    instance.cover_cost_factor = cover_cost_percent / 100
    instance.depot_capacities = room = math.ceil(DEPOT_ROOM * sum(demands) / depots)
    instance.depot_vehicles = math.ceil(room / capacity)
    return instance
