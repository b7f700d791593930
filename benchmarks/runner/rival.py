"""Runs PyVRP on one of covtour's instances: a process and a seed for each thread, of which the best result counts.

A customer becomes a group of alternative clients, one at each site of its cover. Two routes can then share a site, so
the model is a relaxation, and its plan may not be valid.
"""

import math
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from itertools import accumulate
from typing import Any

import covtour

from .results import Job, Outcome, Trace

FRACTION_SCALE = 1000  # PyVRP counts in whole numbers


def _is_supported(instance: covtour.Instance) -> bool:
    covers = [instance.cover(customer) for customer in range(instance.customer_count)]
    has_homes = any(home is not None and len(cover) > 1 for home, cover in zip(instance.homes, covers, strict=True))
    site_features = (*instance.stop_costs, *instance.stop_times, *instance.required)
    has_costs = instance.cover_cost_factor > 0 or any(any(cover.values()) for cover in covers)
    has_depot_limits = any(map(math.isfinite, instance.depot_capacities))
    lacks_roads = any(math.inf in row for row in instance.matrix())
    return not (has_homes or has_costs or any(site_features) or has_depot_limits or lacks_roads)


class Model:
    def __init__(self, instance: covtour.Instance) -> None:
        self.instance = instance
        self.distances = instance.matrix()
        roads = [each for row in self.distances for each in row]
        limits = [each for each in (instance.capacity, instance.max_duration) if math.isfinite(each)]
        drives = [each / instance.speed for each in roads] if math.isfinite(instance.max_duration) else []
        numbers = (*instance.demands, *instance.service_times, instance.vehicle_cost, *roads, *limits, *drives)
        self.scale = 1 if all(number.is_integer() for number in numbers) else FRACTION_SCALE
        self.services = [(each, site) for each in range(instance.customer_count) for site in instance.cover(each)]

    def whole(self, number: float) -> int:
        return round(number * self.scale)

    def points(self) -> list[tuple[float, float]]:
        try:
            return self.instance.coordinates()
        except covtour.StateError:
            return [(0, 0)] * len(self.distances)

    def vehicle_types(self, pyvrp: Any) -> list[Any]:
        instance = self.instance
        limits = {"shift_duration": self.whole(instance.max_duration)} if math.isfinite(instance.max_duration) else {}
        capacity = [self.whole(min(instance.capacity, sum(instance.demands)))]
        return [
            pyvrp.VehicleType(
                instance.customer_count if vehicles is None else vehicles,
                capacity,
                start_depot=depot,
                end_depot=depot,
                fixed_cost=self.whole(instance.vehicle_cost),
                **limits,
            )
            for depot, vehicles in enumerate(instance.depot_vehicles)
        ]

    def problem_data(self, pyvrp: Any) -> Any:
        instance = self.instance
        demands, times, places = instance.demands, instance.service_times, instance.site_locations
        members: dict[int, list[int]] = {}
        for client, (customer, _) in enumerate(self.services):
            members.setdefault(customer, []).append(client)
        group_of = {each: group for group, each in enumerate(each for each in members if len(members[each]) > 1)}
        clients = [
            pyvrp.Client(
                places[site],
                delivery=[self.whole(demands[customer])],
                service_duration=self.whole(times[customer]),
                required=customer not in group_of,
                group=group_of.get(customer),
            )
            for customer, site in self.services
        ]
        return pyvrp.ProblemData(
            [pyvrp.Location(x, y) for x, y in self.points()],
            clients,
            [pyvrp.Depot(location) for location in instance.depot_locations],
            self.vehicle_types(pyvrp),
            [[list(map(self.whole, row)) for row in self.distances]],
            [[[self.whole(each / instance.speed) for each in row] for row in self.distances]],
            [pyvrp.ClientGroup(members[customer]) for customer in group_of],
        )

    def solution(self, found: Any) -> covtour.Solution:
        routes = []
        for route in found.routes():
            stops: dict[int, list[int]] = {}
            for customer, site in (self.services[activity.idx] for activity in route if activity.is_client()):
                stops.setdefault(site, []).append(customer)
            routes.append((route.start_depot(), stops))
        return covtour.Solution(self.instance, routes)


def _run_one(instance: covtour.Instance, seconds: float, seed: int) -> Outcome:
    import pyvrp
    import pyvrp.stop

    model = Model(instance)
    result = pyvrp.solve(model.problem_data(pyvrp), pyvrp.stop.MaxRuntime(seconds), seed=seed)
    if not result.is_feasible():
        return Outcome("not_found", seconds=result.runtime)
    trace: Trace = []
    for elapsed, datum in zip(accumulate(result.stats.runtimes), result.stats.data, strict=True):
        if datum.best_feas and (not trace or datum.best_cost / model.scale < trace[-1][1]):
            trace.append((elapsed, datum.best_cost / model.scale))
    solution = model.solution(result.best)
    cost = result.cost() if model.scale == 1 else solution.cost
    return Outcome("feasible", cost, None, result.runtime, not solution.check(), tuple(trace))


def run(instance: covtour.Instance, job: Job) -> Outcome:
    """Building the model is not timed."""
    if not _is_supported(instance):
        return Outcome("refused")
    with ProcessPoolExecutor(job.threads, multiprocessing.get_context("spawn")) as pool:
        seeds = range(job.seed * job.threads, (job.seed + 1) * job.threads)
        runs = [pool.submit(_run_one, instance, job.time_limit, seed) for seed in seeds]
        return min((each.result() for each in runs), key=lambda outcome: outcome.cost)
