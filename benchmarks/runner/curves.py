"""The points of the plots. A curve is a step function: each point's value holds until the next point."""

import math
from statistics import fmean

from .report import Runs, percent_above

Curve = list[tuple[float, float]]
FIRST_MOMENT = 0.01  # seconds
MOMENTS = 80


def deviation(cost: float, best: float) -> float:
    """The paper's measure, in percent: (UB - best UB) / UB. A plan that is better by rounding alone counts as equal."""
    return 0 if cost <= best * (1 + 1e-9) else 100 * (cost - best) / cost


def performance_profile(runs: Runs, best: dict[str, float]) -> Curve:
    """The percentage of the runs within each deviation from the best plan. A run with no valid plan is within none."""
    deviations = sorted(deviation(outcome.cost, best[job.instance]) for job, outcome in runs if outcome.valid)
    shares = {0.0: 0.0} | {each: 100 * rank / len(runs) for rank, each in enumerate(deviations, 1)}
    return list(shares.items())


def cost_against_time(runs: Runs, best: dict[str, float]) -> Curve:
    """The mean percentage above the best plan, from the moment when each run that will find a plan has one."""
    traced = [(best[job.instance], outcome) for job, outcome in runs if outcome.trace and best[job.instance] < math.inf]
    if not traced:
        return []
    first = max(FIRST_MOMENT, *(outcome.trace[0][0] for _, outcome in traced))
    last = max(first, runs[0][0].time_limit, *(outcome.trace[-1][0] for _, outcome in traced))
    moments = [first * (last / first) ** (step / MOMENTS) for step in range(MOMENTS)] + [last]
    return [(now, fmean(percent_above(outcome.cost_at(now), base) for base, outcome in traced)) for now in moments]
