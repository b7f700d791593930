"""Draws a performance profile and cost against time, for each suite and time limit."""

from collections import defaultdict
from pathlib import Path
from typing import Any

from .curves import Curve, cost_against_time, performance_profile
from .report import Runs, best_costs, by_method
from .results import Results

# Okabe and Ito's colours, which stay apart under colour blindness.
COLOURS = ["#000000", "#D55E00", "#0072B2", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#999999"]
DASHES = ["-", "--", "-.", ":"]
LINEAR_UP_TO = 0.1  # percent; beyond it the axes are logarithmic
SETTINGS = {"svg.fonttype": "none", "svg.hashsalt": "covtour", "text.parse_math": False, "font.size": 10}


def _draw_curves(axes: Any, curves: dict[str, Curve]) -> None:
    for number, (method, curve) in enumerate(curves.items()):
        style = {"color": COLOURS[number % len(COLOURS)], "linestyle": DASHES[number % len(DASHES)]}
        axes.step([x for x, _ in curve], [y for _, y in curve], where="post", label=method, **style)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter("")
    axes.grid(color="#E4E4E4")


def _draw_profile(axes: Any, methods: dict[str, Runs], best: dict[str, float]) -> None:
    curves = {method: performance_profile(runs, best) for method, runs in methods.items()}
    end = max(1, 1.3 * max(curve[-1][0] for curve in curves.values()))
    axes.set_xscale("symlog", linthresh=LINEAR_UP_TO)
    _draw_curves(axes, {method: [*curve, (end, curve[-1][1])] for method, curve in curves.items()})
    axes.set(xlim=(0, end), ylim=(0, 102), xlabel="deviation from the best upper bound, %", ylabel="instances, %")


def _draw_progress(axes: Any, methods: dict[str, Runs], best: dict[str, float]) -> None:
    curves = {method: cost_against_time(runs, best) for method, runs in methods.items()}
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=LINEAR_UP_TO)
    _draw_curves(axes, curves)
    gaps = [gap for curve in curves.values() for _, gap in curve]
    axes.set(xlabel="seconds", ylabel="mean cost above the best upper bound, %")
    axes.set_ylim(bottom=min([0, *gaps]) - LINEAR_UP_TO / 20)


def draw(results: Results, folder: Path) -> list[Path]:
    """Returns the files."""
    import matplotlib
    import matplotlib.figure

    studies: dict[tuple[str, float], dict[str, Runs]] = defaultdict(dict)
    for (suite, limit, method), runs in by_method(results).items():
        studies[suite, limit][method] = runs
    folder.mkdir(parents=True, exist_ok=True)
    files = []
    for (suite, limit), methods in studies.items():
        best = best_costs({job: outcome for runs in methods.values() for job, outcome in runs})
        with matplotlib.rc_context(SETTINGS):
            figure = matplotlib.figure.Figure(figsize=(10, 4.2), layout="constrained")
            profile, progress = figure.subplots(1, 2)
            _draw_profile(profile, methods, best)
            _draw_progress(progress, methods, best)
            figure.suptitle(f"{suite}, {limit:g} s each")
            figure.legend(*profile.get_legend_handles_labels(), loc="outside right center", frameon=False)
            files.append(folder / f"{Path(suite).name}-{limit:g}s.svg")
            partial = files[-1].with_suffix(".partial")
            figure.savefig(partial, format="svg", metadata={"Date": None, "Creator": None})
            partial.replace(files[-1])
    return files
