"""One CSV file with a row for each run."""

import csv
import math
from dataclasses import dataclass
from pathlib import Path

# Seconds and cost, at each improvement.
Trace = list[tuple[float, float]]
COLUMNS = "suite instance reference method seed time_limit threads status cost lower_bound seconds valid trace".split()


@dataclass(frozen=True)
class Job:
    suite: str
    instance: str
    reference: float | None
    method: str
    seed: int
    time_limit: float
    threads: int = 2


@dataclass(frozen=True)
class Outcome:
    status: str
    cost: float = math.inf
    lower_bound: float | None = None
    seconds: float = 0
    valid: bool = False
    trace: tuple[tuple[float, float], ...] = ()

    def cost_at(self, moment: float) -> float:
        return min((cost for seconds, cost in self.trace if seconds <= moment), default=math.inf)

    def time_to_reach(self, cost: float) -> float:
        return min((seconds for seconds, reached in self.trace if reached <= cost * (1 + 1e-9)), default=math.inf)


Results = dict[Job, Outcome]


def _optional(text: str) -> float | None:
    return float(text) if text else None


def _parse(row: list[str]) -> tuple[Job, Outcome]:
    suite, instance, reference, method, seed, time_limit, threads, status, cost, bound, seconds, valid, trace = row
    points = tuple((float(time), float(value)) for time, value in (point.split(":") for point in trace.split()))
    job = Job(suite, instance, _optional(reference), method, int(seed), float(time_limit), int(threads))
    return job, Outcome(status, float(cost), _optional(bound), float(seconds), valid == "True", points)


def load(path: Path) -> Results:
    if not path.exists():
        return {}
    text = path.read_text(encoding="utf-8")
    whole_lines = text[: text.rfind("\n") + 1]
    header, *rows = list(csv.reader(whole_lines.splitlines())) or [text.split(",") if text else COLUMNS]
    if header != COLUMNS:
        raise SystemExit(f"{path}:1: this is no file of results; expected the columns {','.join(COLUMNS)}")
    if whole_lines != text:  # the last run was killed as it wrote
        with path.open("r+b") as file:
            file.truncate(len(whole_lines.encode()))
    return dict(map(_parse, rows))


def append(path: Path, job: Job, outcome: Outcome) -> None:
    trace = " ".join(f"{seconds:.4f}:{cost}" for seconds, cost in outcome.trace)
    with path.open("a", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        if file.tell() == 0:
            writer.writerow(COLUMNS)
        writer.writerow({**vars(job), **vars(outcome), "trace": trace}[column] for column in COLUMNS)
