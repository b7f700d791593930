"""Plans each day of a week for a parcel depot, side by side on a Dask cluster. It needs `pip install distributed`."""

import random

from distributed import Client, LocalCluster

import covtour

DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"]


def orders_of(day: str) -> covtour.Instance:
    draw = random.Random(day)
    addresses = [(draw.uniform(-5, 5), draw.uniform(-5, 5)) for _ in range(80)]
    parcels = [draw.randint(1, 4) for _ in addresses]
    return covtour.Instance(coordinates=[(0, 0), *addresses], demands=parcels, capacity=60, cover_radius=0.6)


def main() -> None:
    # For a real cluster, pass its address to Client. Dask runs the solves in parallel, so each takes one thread.
    with LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster, Client(cluster) as client:
        plans = client.gather(client.map(covtour.solve, [orders_of(day) for day in DAYS], time_limit=0.5, threads=1))
    for day, plan in zip(DAYS, plans, strict=True):
        print(f"{day}: {len(plan.routes)} vans drive {plan.distance:.1f} km")
    print(f"{sum(not plan.check() for plan in plans)} valid plans")


if __name__ == "__main__":
    main()
