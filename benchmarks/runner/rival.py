"""Runs PyVRP on one of covtour's instances: a process and a seed for each thread, of which the best result counts."""

import math
import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import accumulate
from statistics import fmean
from typing import Any

import covtour

from .results import Job, Outcome, Trace
from .rival_model import SCALE, Model, RefusalError

FIRST_PENALTY = 5  # to pass a limit by an average demand or leg costs this many routes of one leg
PENALTY_RANGE = 10_000  # either way from the first penalties
LARGEST_COST = 2**62  # PyVRP's costs have 64 bits and a sign


def _first_penalties(data: Any) -> tuple[list[float], float, float]:
    """For a unit too much of each load, of time and of distance."""
    kinds, clients = data.vehicle_types(), data.clients()
    legs = []
    for kind in kinds:
        distances, durations = data.distance_matrix(kind.profile), data.duration_matrix(kind.profile)
        allowed = distances <= kind.max_distance
        legs.append((max(distances[allowed].mean(), 1), max(durations[allowed].mean(), 1)))
    leg_cost = fmean(
        kind.unit_distance_cost * distance + kind.unit_duration_cost * duration + kind.fixed_cost
        for kind, (distance, duration) in zip(kinds, legs, strict=True)
    )
    price = FIRST_PENALTY * max(leg_cost, SCALE)
    loads = [max(fmean(column), 1) for column in zip(*(client.delivery for client in clients), strict=True)]
    return (
        [price / load for load in loads],
        price / fmean(each[1] for each in legs),
        price / fmean(each[0] for each in legs),
    )


def _largest_excess(data: Any) -> float:
    """A bound on the sum of all that a plan can pass its limits by."""
    clients = data.clients()
    longest_leg = max(int(matrix.max()) for matrix in (*data.distance_matrices(), *data.duration_matrices()))
    latest = max(each.tw_early for each in (*clients, *data.depots(), *data.vehicle_types()))
    return 1 + math.fsum(4 * (longest_leg + latest + each.service_duration) + sum(each.delivery) for each in clients)


def _parameters(pyvrp: Any, data: Any) -> Any:
    """PyVRP's own penalties start at 50,000 whatever the units, and would take most of a short run to settle."""
    loads, time, distance = _first_penalties(data)
    highest = min(max(*loads, time, distance) * PENALTY_RANGE, LARGEST_COST / _largest_excess(data))
    penalties = pyvrp.PenaltyParams(
        min_penalty=min(*loads, time, distance, highest) / PENALTY_RANGE, max_penalty=highest
    )
    penalties.midpoint_penalties = lambda _data: (loads, time, distance)
    return pyvrp.SolveParams(penalty=penalties)


def _run_one(model: Model, seconds: float, seed: int) -> Outcome:
    import pyvrp
    import pyvrp.stop

    data = model.problem_data(pyvrp)
    result = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), seed=seed, params=_parameters(pyvrp, data))
    if not result.is_feasible():
        return Outcome("not_found", seconds=result.runtime)
    trace: Trace = []
    for elapsed, datum in zip(accumulate(result.stats.runtimes), result.stats.data, strict=True):
        if datum.best_feas and (not trace or datum.best_cost / model.cost_scale < trace[-1][1]):
            trace.append((elapsed, datum.best_cost / model.cost_scale))
    solution = model.solution(result.best)
    return Outcome("feasible", solution.cost, None, result.runtime, not solution.check(), tuple(trace))


def run(instance: covtour.Instance, job: Job) -> Outcome:
    """Building the model is not timed. A valid plan is better than any invalid one."""
    try:
        model = Model(instance)
    except RefusalError as refusal:
        print(f"{job.instance}: PyVRP cannot model {refusal}", file=sys.stderr)
        return Outcome("refused")
    with ProcessPoolExecutor(job.threads, multiprocessing.get_context("spawn")) as pool:
        seeds = range(job.seed * job.threads, (job.seed + 1) * job.threads)
        runs = [pool.submit(_run_one, model, job.time_limit, seed) for seed in seeds]
        return min((each.result() for each in runs), key=lambda outcome: (not outcome.valid, outcome.cost))
