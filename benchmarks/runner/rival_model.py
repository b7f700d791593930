"""One of covtour's instances in PyVRP's terms.

A customer becomes a group of alternative clients, one at each site of its cover. Two routes can then share a site, so
where a site covers several customers the model is a relaxation, and its plan may not be valid.

PyVRP counts in whole numbers. Whatever uses up a limit is rounded up, and the limit down, so that no plan breaks one.
"""

import math
from collections import Counter
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

import covtour

SCALE = 1000
RATE_SCALES = (1, 10, 100, 1000)  # for costs by distance and time, which must be whole numbers too
NOISE = 1e-6  # so that 0.7 * 1000 is 700, whichever way it is rounded
TYPE_ONLY = ("id", "depot", "end_depot", "count", "sites")

Window = tuple[float | None, float | None] | None
Matrix = NDArray[np.int64]


class RefusalError(Exception):
    """Names what PyVRP cannot model."""


def up(number: float) -> int:
    return math.ceil(number * SCALE - NOISE)


def down(number: float) -> int:
    return math.floor(number * SCALE + NOISE)


def common_window(*windows: Window) -> dict[str, int] | None:
    """As PyVRP's keywords; None if the windows have no moment in common."""
    opens = max((up(window[0] or 0) for window in windows if window), default=0)
    closes = [down(window[1]) for window in windows if window and window[1] is not None]
    if not closes:
        return {"tw_early": opens}
    return {"tw_early": opens, "tw_late": min(closes)} if opens <= min(closes) else None


def figures(load: Any) -> list[float]:
    return list(load) if isinstance(load, tuple) else [load]


@dataclass(frozen=True)
class Visit:
    """One of PyVRP's clients. Without a customer, it is the stop at a required site."""

    site: int
    customer: int | None
    window: dict[str, int]


@dataclass(frozen=True)
class Vehicles:
    """A vehicle type, or a depot's part of the fleet, with each default filled in."""

    type_index: int | None
    terms: Any


def _refuse_what_is_missing(instance: covtour.Instance, covers: list[dict[int, float]]) -> None:
    homes = zip(instance.homes, covers, strict=True)
    missing = {
        "homes": any(home is not None and len(cover) > 1 for home, cover in homes),
        "cover costs": instance.cover_cost_factor > 0 or any(any(cover.values()) for cover in covers),
        "stop costs": any(instance.stop_costs),
        "depot capacities": any(math.isfinite(each) for load in instance.depot_capacities for each in figures(load)),
        "shared sites": any(instance.shared),
        "a site's capacity": any(min(figures(each)) < math.inf for each in instance.site_capacities),
        "opening costs": any(instance.opening_costs),
        "prizes": instance.prize is not None or any(prize is not None for prize in instance.prizes),
    }
    if any(missing.values()):
        raise RefusalError(", ".join(name for name in missing if missing[name]))


def _visits(instance: covtour.Instance, covers: list[dict[int, float]]) -> list[Visit]:
    site_windows, visits, certain = instance.site_windows, [], set()
    for customer, (cover, own) in enumerate(zip(covers, instance.windows, strict=True)):
        choices = [Visit(site, customer, both) for site in cover if (both := common_window(own, site_windows[site]))]
        if not choices:
            raise RefusalError(f"customer {instance.customer_ids[customer]}, whom no site can serve")
        if len(choices) == 1:
            certain.add(choices[0].site)
        visits += choices
    for site, required in enumerate(instance.required):
        if required and site not in certain:
            if (window := common_window(site_windows[site])) is None:
                raise RefusalError(f"the narrow window of site {instance.site_ids[site]}")
            visits.append(Visit(site, None, window))
    return visits


def _vehicles(instance: covtour.Instance, most_routes: int) -> list[Vehicles]:
    types, limits, windows = instance.vehicle_types, instance.depot_vehicles, instance.depot_windows
    fleet = {
        each.name: getattr(instance, each.name) for each in fields(covtour.VehicleType) if each.name not in TYPE_ONLY
    }
    found = []
    for index, kind in enumerate(types or [covtour.VehicleType(depot=depot) for depot in range(len(limits))]):
        terms = replace(kind, **{name: value for name, value in fleet.items() if getattr(kind, name) is None})
        count = min(each for each in (kind.count, limits[kind.depot], most_routes) if each is not None)
        end = kind.depot if kind.end_depot is None else kind.end_depot
        depots = [depot for depot, is_open in ((kind.depot, terms.open_start), (end, terms.open_end)) if not is_open]
        if count > 0 and all(common_window(terms.shift, windows[depot]) for depot in depots):
            found.append(Vehicles(index if types else None, replace(terms, count=count, end_depot=end)))
    for depot, limit in enumerate(limits):
        counts = [each.terms.count for each in found if each.terms.depot == depot]
        if limit is not None and limit < min(sum(counts), most_routes):
            raise RefusalError("a depot's limit on the vehicles of several types")
    if not found:
        raise RefusalError("a fleet of which no vehicle can set out")
    return found


class Model:
    """Its locations are the depots, then the sites, and last a place at no distance, where open routes start or end."""

    def __init__(self, instance: covtour.Instance) -> None:
        covers = [instance.cover(customer) for customer in range(instance.customer_count)]
        _refuse_what_is_missing(instance, covers)
        self.instance = instance
        self.visits = _visits(instance, covers)
        self.vehicles = _vehicles(instance, len(covers) + sum(instance.required))
        self.counts_stops = any(math.isfinite(each.terms.max_stops) for each in self.vehicles)
        if self.counts_stops and len({visit.site for visit in self.visits}) < len(self.visits):
            raise RefusalError("max_stops, where a site may serve several")
        rates = [rate for each in self.vehicles for rate in (each.terms.distance_cost, each.terms.time_cost)]
        whole = (by for by in RATE_SCALES if all(abs(rate * by - round(rate * by)) < NOISE for rate in rates))
        self.rate_scale = next(whole, RATE_SCALES[-1])
        self.cost_scale = SCALE * self.rate_scale
        self.places = [*instance.depot_locations, *instance.site_locations]
        self.first_site, self.nowhere = instance.depot_count, len(self.places)

    def _scaled(self, rows: list[list[float]]) -> NDArray[np.float64]:
        return np.pad(np.array(rows, dtype=np.float64)[np.ix_(self.places, self.places)] * SCALE, (0, 1))

    def profile(self, terms: Any) -> tuple[Matrix, Matrix, int | None]:
        """The distances and durations of some vehicles, and their longest distance.

        A leg that they may not drive is longer than any route without one, and the limit then lies in between.
        """
        distances, durations = self._scaled(self.instance.matrix()), self._scaled(self.instance.times()) / terms.speed
        # A stop's own time is spent once, however many are served there: on the way out.
        durations[self.first_site : self.nowhere] += np.array(self.instance.stop_times)[:, None] * SCALE
        np.fill_diagonal(durations, 0)
        barred = np.isinf(distances) | np.isinf(durations)
        if terms.sites is not None:
            barred[:, [self.first_site + site for site in set(range(self.instance.site_count)) - set(terms.sites)]] = (
                True
            )
            np.fill_diagonal(barred, False)
        distances[barred] = durations[barred] = 0
        limits = [down(terms.max_distance)] if math.isfinite(terms.max_distance) else []
        distances = np.ceil(distances - NOISE) if limits else np.rint(distances)
        if barred.any():
            limits.append(int(distances.max()) * (len(self.visits) + 1))
            distances[barred] = limits[-1] + self._dearest_vehicle() + SCALE
        return distances.astype(np.int64), np.ceil(durations - NOISE).astype(np.int64), min(limits, default=None)

    def _dearest_vehicle(self) -> int:
        return up(max(each.terms.vehicle_cost for each in self.vehicles))

    def clients(self) -> tuple[list[dict[str, Any]], list[list[int]]]:
        """Their keywords, and the groups of alternatives."""
        demands, times = self.instance.demands, self.instance.service_times
        choices = Counter(visit.customer for visit in self.visits if visit.customer is not None)
        group_of = {customer: group for group, customer in enumerate(each for each in choices if choices[each] > 1)}
        clients: list[dict[str, Any]] = []
        groups: list[list[int]] = [[] for _ in group_of]
        for visit in self.visits:
            client: dict[str, Any] = {"location": self.first_site + visit.site, **visit.window}
            load = [0.0] * self.instance.dimension_count
            if visit.customer is not None:
                load = figures(demands[visit.customer])
                client["service_duration"] = up(times[visit.customer])
                if (group := group_of.get(visit.customer)) is not None:
                    client.update(required=False, group=group)
                    groups[group].append(len(clients))
            clients.append({**client, "delivery": [*map(up, load), *[SCALE] * self.counts_stops]})
        return clients, groups

    def depots(self) -> list[dict[str, Any]]:
        windows = [common_window(window) or {} for window in self.instance.depot_windows]
        depots = [{"location": depot, **window} for depot, window in enumerate(windows)]
        has_open_routes = any(each.terms.open_start or each.terms.open_end for each in self.vehicles)
        return [*depots, {"location": self.nowhere}] if has_open_routes else depots

    def vehicle_type(self, terms: Any, total_load: list[int]) -> dict[str, Any]:
        """Its keywords, but for those that come from its profile."""
        capacity = [*figures(terms.capacity), *[terms.max_stops] * self.counts_stops]
        open_depot = self.instance.depot_count
        return {
            "num_available": terms.count,
            "capacity": [
                all_ if math.isinf(most) else down(most) for most, all_ in zip(capacity, total_load, strict=True)
            ],
            "start_depot": open_depot if terms.open_start else terms.depot,
            "end_depot": open_depot if terms.open_end else terms.end_depot,
            "fixed_cost": round(terms.vehicle_cost * self.cost_scale),
            "unit_distance_cost": round(terms.distance_cost * self.rate_scale),
            "unit_duration_cost": round(terms.time_cost * self.rate_scale),
            **({"shift_duration": down(terms.max_duration)} if math.isfinite(terms.max_duration) else {}),
            **(common_window(terms.shift) or {}),
        }

    def points(self) -> list[tuple[float, float]]:
        try:
            coordinates = self.instance.coordinates()
        except covtour.StateError:
            return [(0, 0)] * (self.nowhere + 1)
        return [*(coordinates[place] for place in self.places), (0, 0)]

    def problem_data(self, pyvrp: Any) -> Any:
        clients, groups = self.clients()
        total_load = [sum(column) for column in zip(*(client["delivery"] for client in clients), strict=True)]
        profiles: dict[object, tuple[Matrix, Matrix, int | None]] = {}
        types = []
        for terms in (each.terms for each in self.vehicles):
            if (key := (terms.speed, terms.sites, terms.max_distance)) not in profiles:
                profiles[key] = self.profile(terms)
            limit = {} if profiles[key][2] is None else {"max_distance": profiles[key][2]}
            keywords = self.vehicle_type(terms, total_load)
            types.append(pyvrp.VehicleType(profile=list(profiles).index(key), **keywords, **limit))
        return pyvrp.ProblemData(
            [pyvrp.Location(x, y) for x, y in self.points()],
            [pyvrp.Client(**client) for client in clients],
            [pyvrp.Depot(**depot) for depot in self.depots()],
            types,
            [distances for distances, _, _ in profiles.values()],
            [durations for _, durations, _ in profiles.values()],
            [pyvrp.ClientGroup(group) for group in groups],
        )

    def solution(self, found: Any) -> covtour.Solution:
        routes = []
        for route in found.routes():
            stops: dict[int, list[int]] = {}
            for visit in (self.visits[activity.idx] for activity in route if activity.is_client()):
                stops.setdefault(visit.site, []).extend([] if visit.customer is None else [visit.customer])
            vehicles = self.vehicles[route.vehicle_type()]
            routes.append((vehicles.terms.depot, stops, vehicles.type_index))
        return covtour.Solution(self.instance, routes)
