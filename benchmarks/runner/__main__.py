"""Runs methods on suites of instances, one run at a time, and reports. Runs that the output holds are not repeated."""

import argparse
import re
import sys
from itertools import product
from pathlib import Path

import covtour

from . import own, plots, report, results, rival
from .suites import BUILT_IN, Folders


def parse_arguments() -> argparse.Namespace:
    methods = [*covtour.options()["method"].range.split("|"), report.RIVAL]
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"{', '.join(BUILT_IN)}, or a CSV file of name and value")
    parser.add_argument("--data", type=Path, action="append", default=[], help="a folder of instance files; repeatable")
    parser.add_argument("--methods", nargs="+", choices=methods, default=["auto"])
    parser.add_argument("--seeds", nargs="+", type=int, default=[1])
    parser.add_argument("--seconds", type=float, default=5, help="for each run")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument(
        "--as-published", action="store_true", help="the paper's formulations unaided; give it an output of its own"
    )
    parser.add_argument("--only", default="", metavar="REGEX", help="only the instances whose name matches")
    parser.add_argument("--output", type=Path, required=True, help="the CSV file of results")
    parser.add_argument("--plots", type=Path, metavar="FOLDER", help="draw each suite and time limit of the output")
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    folders = Folders(arguments.data)
    done = results.load(arguments.output)
    if arguments.suites and (others := {job.threads for job in done} - {arguments.threads}):
        raise SystemExit(f"{arguments.output} holds runs on {others.pop()} threads; choose another output")
    for suite in arguments.suites:
        if not (cases := [case for case in folders.cases(suite) if re.search(arguments.only, case.name)]):
            raise SystemExit(f"the suite {suite} has no instances here; see --data and --only")
        for case, method, seed in product(cases, arguments.methods, arguments.seeds):
            job = results.Job(case.suite, case.name, case.reference, method, seed, arguments.seconds, arguments.threads)
            if job in done:
                continue
            instance = folders.load(case.name)
            is_rival = method == report.RIVAL
            outcome = rival.run(instance, job) if is_rival else own.run(instance, job, arguments.as_published)
            done[job] = outcome
            results.append(arguments.output, job, outcome)
            print(f"{case.name} {method} seed {seed}: {outcome.status}, cost {outcome.cost}", file=sys.stderr)
    faults = report.faults(done)
    print(*report.summary(done), "", *report.duels(done), *report.race(done), *report.beaten(done), sep="\n")
    print(*faults, f"{len(faults)} faults", sep="\n")
    for file in plots.draw(done, arguments.plots) if arguments.plots else []:
        print(f"wrote {file}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (covtour.Error, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("Interrupted. The same command goes on from here.")
