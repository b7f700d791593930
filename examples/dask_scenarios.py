"""Compares three walking distances over many random days, on a Dask cluster. docs/tutorials/dask.md explains it."""

import random
from statistics import mean

from distributed import Client, LocalCluster

import covtour

RADII = [0.0, 0.5, 1.0]  # kilometres
DAYS = range(12)


def plan_day(day: int, radius: float) -> covtour.Solution:
    draw = random.Random(day)  # so that a day has the same orders at every radius
    addresses = [(draw.uniform(-3, 3), draw.uniform(-3, 3)) for _ in range(20)]
    parcels = [draw.randint(1, 4) for _ in addresses]
    orders = covtour.Instance(coordinates=[(0, 0), *addresses], demands=parcels, capacity=15, cover_radius=radius)
    return covtour.solve(orders, method="exact", time_limit=60, threads=1)


def main() -> None:
    with LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster, Client(cluster) as client:
        plans = client.gather({radius: client.map(plan_day, DAYS, radius=radius) for radius in RADII})

    print("walk   mean km  worst km  proven")
    for radius, days in plans.items():
        driven = [plan.distance for plan in days]
        proven = sum(plan.status == "optimal" for plan in days)
        print(f"{radius:.1f} km {mean(driven):7.1f} {max(driven):9.1f}  {proven} of {len(days)}")
    max(plans[1.0], key=lambda plan: plan.distance).write("worst_day.svg")


if __name__ == "__main__":
    main()
