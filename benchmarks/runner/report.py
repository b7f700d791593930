"""Tables and faults of a set of results."""

import math
from collections import defaultdict
from itertools import combinations
from statistics import fmean, median

from .results import Job, Outcome, Results

RIVAL = "pyvrp"
ALLOWED_OVERRUN = 0.25  # seconds
TOLERANCE = 1e-6
REFERENCE_TOLERANCE = 1e-5  # published values are rounded
Runs = list[tuple[Job, Outcome]]


def best_costs(results: Results) -> dict[str, float]:
    """By instance, the cheapest valid plan of any run."""
    best: dict[str, float] = defaultdict(lambda: math.inf)
    for job, outcome in results.items():
        if outcome.valid:
            best[job.instance] = min(best[job.instance], outcome.cost)
    return best


def percent_above(cost: float, base: float) -> float:
    return 0 if cost == base else 100 * (cost / base - 1) if base > 0 else math.inf


def by_method(results: Results) -> dict[tuple[str, float, str], Runs]:
    groups = defaultdict(list)
    for job, outcome in results.items():
        groups[job.suite, job.time_limit, job.method].append((job, outcome))
    return groups


def faults(results: Results) -> list[str]:
    best = best_costs(results)
    found = []
    for job, outcome in results.items():
        known = min(best[job.instance] * (1 + TOLERANCE), (job.reference or math.inf) * (1 + REFERENCE_TOLERANCE))
        checks = {
            "an invalid plan": math.isfinite(outcome.cost) and not outcome.valid,
            "a false bound": (outcome.lower_bound or 0) > known,
            "a false proof of infeasibility": outcome.status == "infeasible" and math.isfinite(known),
            "an overrun": outcome.seconds > job.time_limit + ALLOWED_OVERRUN,
        }
        if job.method != RIVAL:
            found += [f"{job.instance}, {job.method}, seed {job.seed}: {name}" for name in checks if checks[name]]
    return found


def _mean(percents: list[float]) -> str:
    return f"{round(fmean(percents), 3) + 0:.3f}%" if percents else ""  # + 0: no sign on a zero


def _figures(runs: Runs, best: dict[str, float]) -> dict[str, object]:
    plans = [(job, outcome) for job, outcome in runs if math.isfinite(outcome.cost)]
    bases = [(outcome.cost, job.reference or best[job.instance]) for job, outcome in plans]
    open_gaps = [-percent_above(each.lower_bound, each.cost) for _, each in plans if each.lower_bound is not None]
    solved = [(outcome.lower_bound or 0, best[job.instance]) for job, outcome in runs if best[job.instance] < math.inf]
    gives_bounds = any(outcome.lower_bound is not None for _, outcome in runs)
    return {
        "runs": len(runs),
        "plans": len(plans),
        "valid": sum(outcome.valid for _, outcome in runs),
        "proven": sum(outcome.status == "optimal" for _, outcome in runs),
        "best": sum(each.valid and each.cost <= best[job.instance] * (1 + TOLERANCE) for job, each in runs),
        "gap": _mean([percent_above(cost, base) for cost, base in bases if math.isfinite(base)]),
        "gap to bound": _mean(open_gaps) if len(open_gaps) == len(plans) else "",
        "bound below best": _mean([-percent_above(bound, cost) for bound, cost in solved]) if gives_bounds else "",
        "mean seconds": f"{fmean(outcome.seconds for _, outcome in runs):.2f}",
    }


def summary(results: Results) -> list[str]:
    """Gaps are means over the runs that have a plan. Without a reference value the best run stands in."""
    best = best_costs(results)
    rows = [
        {"suite": suite, "seconds": f"{limit:g}", "method": method} | _figures(runs, best)
        for (suite, limit, method), runs in by_method(results).items()
    ]
    table = [list(rows[0]), ["---"] * len(rows[0]), *(list(map(str, row.values())) for row in rows)] if rows else []
    return ["| " + " | ".join(cells) + " |" for cells in table]


def _score(pairs: list[tuple[float, float]]) -> str:
    wins = sum(a * (1 + TOLERANCE) < b for a, b in pairs)
    losses = sum(b * (1 + TOLERANCE) < a for a, b in pairs)
    return f"{wins} of {len(pairs)}, and loses {losses}"


def duels(results: Results) -> list[str]:
    """For each two methods, on how many instances and seeds each has the cheaper valid plan, and the higher bound."""
    outcomes = {
        group: {(job.instance, job.seed): outcome for job, outcome in runs}
        for group, runs in by_method(results).items()
    }
    lines = []
    for (one, first), (other, second) in combinations(outcomes.items(), 2):
        if one[:2] != other[:2] or RIVAL in (one[2], other[2]):
            continue
        pairs = [(first[run], second[run]) for run in first if run in second]
        costs = [(a.cost if a.valid else math.inf, b.cost if b.valid else math.inf) for a, b in pairs]
        lines.append(f"{one[0]}, {one[1]:g} s: {one[2]} beats {other[2]} in {_score(costs)}")
        if any(a.lower_bound and b.lower_bound for a, b in pairs):
            lines[-1] += f"; in bounds {_score([(b.lower_bound or 0, a.lower_bound or 0) for a, b in pairs])}"
    return lines


def beaten(results: Results) -> list[str]:
    """The instances whose best valid plan is below the reference value."""
    best = best_costs(results)
    references = {job.instance: job.reference for job in results if job.reference}
    return [
        f"{instance}: {best[instance]:.10g} beats the reference {reference:.10g}"
        for instance, reference in references.items()
        if best[instance] < reference * (1 - REFERENCE_TOLERANCE)
    ]


def race(results: Results) -> list[str]:
    """How soon each of our methods reaches the cost that PyVRP ends with."""
    groups = by_method(results)
    lines = []
    for (suite, limit, method), runs in groups.items():
        rival = {(job.instance, job.seed): outcome.cost for job, outcome in groups.get((suite, limit, RIVAL), [])}
        goals = [(outcome, rival.get((job.instance, job.seed), math.inf)) for job, outcome in runs]
        times = [outcome.time_to_reach(goal) for outcome, goal in goals if math.isfinite(goal)]
        if method != RIVAL and times:
            lines.append(
                f"{suite}: {method} reaches PyVRP's final cost in {sum(map(math.isfinite, times))} of {len(times)}"
                f" runs, in {sum(time <= limit / 5 for time in times)} within a fifth of the time;"
                f" median {median(times):.3f} s"
            )
    return lines
