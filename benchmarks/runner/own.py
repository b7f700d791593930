"""Runs one of covtour's methods."""

import time

import covtour

from .results import Job, Outcome, Trace


def run(instance: covtour.Instance, job: Job, as_published: bool = False) -> Outcome:
    trace: Trace = []
    started = time.perf_counter()
    try:
        solution = covtour.solve(
            instance,
            method=job.method,
            time_limit=job.time_limit,
            seed=job.seed,
            threads=job.threads,
            as_published=int(as_published),
            on_new_best=lambda event: trace.append((event.seconds, event.cost)),
        )
    except covtour.UnsupportedError:
        return Outcome("refused")
    seconds = time.perf_counter() - started
    valid = solution.has_plan and not solution.check()
    return Outcome(solution.status, solution.cost, solution.lower_bound, seconds, valid, tuple(trace))
