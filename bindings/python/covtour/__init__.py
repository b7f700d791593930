"""Covering vehicle routing: vehicles stop at some sites and serve nearby customers from there.

solution = covtour.solve(covtour.read("town.vrp"), time_limit=2)
print(solution.cost, solution.routes)
"""

from ._errors import (
    ArgumentError,
    Error,
    FileError,
    FormatError,
    HostRuleError,
    InstanceError,
    InternalError,
    OptionError,
    OutOfMemoryError,
    StateError,
    UnsupportedError,
)
from ._front import Front, FrontMiss, FrontPoint
from ._host_rule import RouteView
from ._instance import Instance
from ._library import version as _version
from ._library import version_info as _version_info
from ._solution import Route, Solution, Stop, Unserved, Violation
from ._solver import Event, Option, Solver, options, solve, solve_front
from ._sources import generate_ccsp, generate_mdctvrp, parse, parse_solution, read, read_solution
from ._vehicles import VehicleType

__version__ = _version()
version_info = _version_info()

__all__ = [
    "ArgumentError",
    "Error",
    "Event",
    "FileError",
    "FormatError",
    "Front",
    "FrontMiss",
    "FrontPoint",
    "HostRuleError",
    "Instance",
    "InstanceError",
    "InternalError",
    "Option",
    "OptionError",
    "OutOfMemoryError",
    "Route",
    "RouteView",
    "Solution",
    "Solver",
    "StateError",
    "Stop",
    "Unserved",
    "UnsupportedError",
    "VehicleType",
    "Violation",
    "generate_ccsp",
    "generate_mdctvrp",
    "options",
    "parse",
    "parse_solution",
    "read",
    "read_solution",
    "solve",
    "solve_front",
    "version_info",
]

# Pickles and tracebacks then name the package, not its private modules.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
