"""Made from covtour.h by tools/write_bindings.py. Do not edit."""

from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_void_p
from typing import Any, Final

INT, LONG, REAL, TEXT, ANY = c_int32, c_int64, c_double, c_char_p, c_void_p
INTS, REALS, TEXTS = POINTER(INT), POINTER(REAL), POINTER(TEXT)

VERSION_MAJOR: Final = 0
VERSION_MINOR: Final = 3
VERSION_PATCH: Final = 0
NONE: Final = -1
OK: Final = 0
ERROR_ARGUMENT: Final = 1
ERROR_INSTANCE: Final = 2
ERROR_OPTION: Final = 3
ERROR_FILE: Final = 4
ERROR_FORMAT: Final = 5
ERROR_UNSUPPORTED: Final = 6
ERROR_STATE: Final = 7
ERROR_MEMORY: Final = 8
ERROR_INTERNAL: Final = 9
ERROR_HOST_RULE: Final = 10
METRIC_EUCLIDEAN: Final = 600
METRIC_GREAT_CIRCLE: Final = 601
METRIC_OTHER: Final = 602
ROUNDING_NONE: Final = 700
ROUNDING_NEAREST: Final = 701
ROUNDING_UP: Final = 702
ROUNDING_TENTHS_DOWN: Final = 703
ROUNDING_DOWN: Final = 704
PART_LOCATION: Final = 800
PART_DEPOT: Final = 801
PART_SITE: Final = 802
PART_CUSTOMER: Final = 803
PART_VEHICLE_TYPE: Final = 804
PART_DIMENSION: Final = 805
VEHICLE_CAPACITY: Final = 100
VEHICLE_COST: Final = 101
VEHICLE_SPEED: Final = 102
MAX_DURATION: Final = 103
COVER_COST_FACTOR: Final = 104
DISTANCE_COST: Final = 105
TIME_COST: Final = 106
MAX_DISTANCE: Final = 107
MAX_STOPS: Final = 108
OPEN_START: Final = 109
OPEN_END: Final = 110
SHIFT_START: Final = 111
SHIFT_END: Final = 112
TIME_UNIT: Final = 113
PRIZE: Final = 114
DEPOT_CAPACITY: Final = 200
SITE_STOP_COST: Final = 201
SITE_STOP_TIME: Final = 202
CUSTOMER_DEMAND: Final = 203
CUSTOMER_SERVICE_TIME: Final = 204
CUSTOMER_RADIUS: Final = 205
DEPOT_OPENS: Final = 206
DEPOT_CLOSES: Final = 207
SITE_OPENS: Final = 208
SITE_CLOSES: Final = 209
CUSTOMER_OPENS: Final = 210
CUSTOMER_CLOSES: Final = 211
TYPE_CAPACITY: Final = 212
SITE_CAPACITY: Final = 213
SITE_OPENING_COST: Final = 214
CUSTOMER_PRIZE: Final = 215
DEPOT_LOCATION: Final = 300
DEPOT_VEHICLES: Final = 301
SITE_LOCATION: Final = 302
SITE_REQUIRED: Final = 303
CUSTOMER_LOCATION: Final = 304
CUSTOMER_HOME: Final = 305
TYPE_DEPOT: Final = 306
TYPE_END_DEPOT: Final = 307
TYPE_COUNT: Final = 308
SITE_SHARED: Final = 309
HOST_ADDS_COST: Final = 1
HOST_THREAD_SAFE: Final = 2
STATUS_OPTIMAL: Final = 1
STATUS_FEASIBLE: Final = 2
STATUS_INFEASIBLE: Final = 3
STATUS_NOT_FOUND: Final = 4
STOP_NONE: Final = 0
STOP_FINISHED: Final = 1
STOP_TIME_LIMIT: Final = 2
STOP_ITERATION_LIMIT: Final = 3
STOP_STAGNATION_LIMIT: Final = 4
STOP_TARGET_COST: Final = 5
STOP_TARGET_GAP: Final = 6
STOP_CANCELLED: Final = 7
STOP_CALLBACK: Final = 8
FIGURE_COST: Final = 400
FIGURE_LOWER_BOUND: Final = 401
FIGURE_GAP: Final = 402
FIGURE_SECONDS: Final = 403
FIGURE_ITERATIONS: Final = 404
FIGURE_DISTANCE: Final = 405
FIGURE_COVER_COST: Final = 406
FIGURE_STOP_COST: Final = 407
FIGURE_VEHICLE_COST: Final = 408
FIGURE_DISTANCE_COST: Final = 409
FIGURE_TIME_COST: Final = 410
FIGURE_OPENING_COST: Final = 411
FIGURE_LOST_PRIZES: Final = 412
FIGURE_MEAN_WALK: Final = 413
FIGURE_LONGEST_WALK: Final = 414
FIGURE_HOST_COST: Final = 415
FIGURE_RADIUS: Final = 416
UNSERVED_NO_SITE: Final = 1000
UNSERVED_TOO_LARGE: Final = 1001
UNSERVED_OUT_OF_REACH: Final = 1002
UNSERVED_DEARER_THAN_PRIZE: Final = 1003
ROUTE_COST: Final = 500
ROUTE_DISTANCE: Final = 501
ROUTE_LOAD: Final = 502
ROUTE_DURATION: Final = 503
ROUTE_DEPARTURE: Final = 504
ROUTE_ARRIVAL: Final = 505
RULE_UNKNOWN_ID: Final = 0
RULE_EMPTY_ROUTE: Final = 1
RULE_NO_ROAD: Final = 2
RULE_SITE_REPEATED: Final = 3
RULE_CUSTOMER_UNSERVED: Final = 4
RULE_CUSTOMER_REPEATED: Final = 5
RULE_OUTSIDE_COVER: Final = 6
RULE_IDLE_STOP: Final = 7
RULE_REQUIRED_SITE: Final = 8
RULE_HOME: Final = 9
RULE_VEHICLE_CAPACITY: Final = 10
RULE_DEPOT_CAPACITY: Final = 11
RULE_VEHICLE_COUNT: Final = 12
RULE_DURATION: Final = 13
RULE_STATED_COST: Final = 14
RULE_WINDOW: Final = 15
RULE_SHIFT: Final = 16
RULE_DISTANCE: Final = 17
RULE_STOP_COUNT: Final = 18
RULE_SITE_BARRED: Final = 19
RULE_VEHICLE_TYPE: Final = 20
RULE_SITE_CAPACITY: Final = 21
RULE_HOST: Final = 22
OPTION_INTEGER: Final = 0
OPTION_REAL: Final = 1
OPTION_CHOICE: Final = 2
EVENT_PROGRESS: Final = 900
EVENT_NEW_BEST: Final = 901
EVENT_LOG: Final = 902

# The result, then the arguments.
PROTOTYPES: Final[dict[str, list[Any]]] = {
    "last_error": [TEXT],
    "set_last_error": [INT, INT, TEXT],
    "error_name": [TEXT, INT],
    "version": [TEXT],
    "get_version": [None, INTS, INTS, INTS],
    "text_destroy": [None, ANY],
    "instance_create": [INT, ANY],
    "instance_read": [INT, TEXT, ANY],
    "instance_parse": [INT, TEXT, LONG, ANY],
    "instance_read_with": [INT, TEXT, INT, TEXTS, ANY],
    "instance_parse_with": [INT, TEXT, LONG, INT, TEXTS, ANY],
    "instance_get_warnings": [INT, ANY, ANY],
    "instance_copy": [INT, ANY, ANY],
    "instance_destroy": [None, ANY],
    "instance_set_coordinates": [INT, ANY, INT, REALS, REALS, INT],
    "instance_set_matrix": [INT, ANY, INT, REALS],
    "instance_read_matrix": [INT, ANY, TEXT],
    "instance_set_times": [INT, ANY, INT, REALS],
    "instance_read_times": [INT, ANY, TEXT],
    "instance_set_rounding": [INT, ANY, INT],
    "instance_add_depots": [INT, ANY, INT, INTS],
    "instance_add_sites": [INT, ANY, INT, INTS],
    "instance_add_customers": [INT, ANY, INT, INTS, REALS],
    "instance_set_vehicle_types": [INT, ANY, INT, INTS],
    "instance_read_vehicle_types": [INT, ANY, TEXT],
    "instance_set_type_parameter": [INT, ANY, INT, INT, REAL],
    "instance_get_type_parameter": [INT, ANY, INT, INT, REALS],
    "instance_set_type_sites": [INT, ANY, INT, INT, INTS],
    "instance_get_type_sites": [INT, ANY, INT, INT, INTS, INTS],
    "instance_set_loads": [INT, ANY, INT, INT, INT, INT, REALS],
    "instance_get_loads": [INT, ANY, INT, INT, INT, INT, REALS],
    "instance_set_covers": [INT, ANY, INT, INT, INTS, INTS, REALS],
    "instance_read_covers": [INT, ANY, TEXT],
    "instance_cover_by_radius": [INT, ANY, REAL],
    "instance_cover_by_nearest": [INT, ANY, INT],
    "instance_set_parameter": [INT, ANY, INT, REAL],
    "instance_set_reals": [INT, ANY, INT, INT, INT, REALS],
    "instance_set_integers": [INT, ANY, INT, INT, INT, INTS],
    "instance_set_ids": [INT, ANY, INT, INT, INT, TEXTS],
    "instance_get_count": [INT, ANY, INT, INTS],
    "instance_get_parameter": [INT, ANY, INT, REALS],
    "instance_get_reals": [INT, ANY, INT, INT, INT, REALS],
    "instance_get_integers": [INT, ANY, INT, INT, INT, INTS],
    "instance_get_id": [INT, ANY, INT, INT, TEXTS],
    "instance_find_id": [INT, ANY, INT, TEXT, INTS],
    "instance_get_cover": [INT, ANY, INT, INT, INTS, REALS, INTS],
    "instance_get_coordinates": [INT, ANY, INT, INT, REALS, REALS],
    "instance_get_distance": [INT, ANY, INT, INT, REALS],
    "instance_get_matrix": [INT, ANY, INT, REALS],
    "instance_get_times": [INT, ANY, INT, REALS],
    "instance_get_metric": [INT, ANY, INTS],
    "instance_get_rounding": [INT, ANY, INTS],
    "instance_format": [INT, ANY, TEXT, ANY],
    "instance_write": [INT, ANY, TEXT, TEXT],
    "instance_generate_ccsp": [INT, ANY, INT, INT, ANY],
    "instance_generate_mdctvrp": [INT, INT, INT, REAL, REAL, LONG, ANY],
    "instance_set_host_rule": [INT, ANY, ANY, INT, ANY, ANY],
    "instance_get_host_rule": [INT, ANY, ANY, INTS, ANY],
    "solution_create": [INT, ANY, ANY],
    "solution_read": [INT, ANY, TEXT, ANY],
    "solution_parse": [INT, ANY, TEXT, LONG, ANY],
    "solution_transfer": [INT, ANY, ANY, ANY],
    "solution_destroy": [None, ANY],
    "solution_get_instance": [INT, ANY, ANY],
    "solution_add_route": [INT, ANY, INT, INT, INTS, INTS, INTS],
    "solution_set_route_type": [INT, ANY, INT, INT],
    "solution_check": [INT, ANY, INTS],
    "solution_get_violation": [INT, ANY, INT, INTS, TEXTS],
    "solution_get_status": [INT, ANY, INTS],
    "solution_get_stop_reason": [INT, ANY, INTS],
    "solution_get_reason": [INT, ANY, TEXTS],
    "solution_get_figure": [INT, ANY, INT, REALS],
    "solution_get_route_count": [INT, ANY, INTS],
    "solution_get_route": [INT, ANY, INT, INTS, INT, INTS, INTS],
    "solution_get_route_figure": [INT, ANY, INT, INT, REALS],
    "solution_get_route_type": [INT, ANY, INT, INTS],
    "solution_get_route_loads": [INT, ANY, INT, INT, REALS],
    "solution_get_timetable": [INT, ANY, INT, INT, REALS, REALS, REALS],
    "solution_get_served": [INT, ANY, INT, INT, INT, INTS, INTS],
    "solution_get_assignments": [INT, ANY, INT, INT, INTS, INTS],
    "solution_get_walks": [INT, ANY, INT, INT, REALS],
    "solution_get_unserved": [INT, ANY, INT, INTS, INTS, INTS],
    "solution_format": [INT, ANY, TEXT, ANY],
    "solution_write": [INT, ANY, TEXT, TEXT],
    "option_count": [INT],
    "option_describe": [INT, INT, TEXTS, INTS, TEXTS, TEXTS, TEXTS],
    "solver_create": [INT, ANY],
    "solver_destroy": [None, ANY],
    "solver_set_option": [INT, ANY, TEXT, TEXT],
    "solver_set_integer": [INT, ANY, TEXT, LONG],
    "solver_set_real": [INT, ANY, TEXT, REAL],
    "solver_get_option": [INT, ANY, TEXT, ANY],
    "solver_set_callback": [INT, ANY, INT, ANY, ANY],
    "solver_set_warm_start": [INT, ANY, ANY],
    "solve": [INT, ANY, ANY, ANY],
    "solver_cancel": [INT, ANY],
    "solver_clear_cancel": [INT, ANY],
    "event_get_figure": [INT, ANY, INT, REALS],
    "event_get_message": [INT, ANY, TEXTS],
    "event_get_solution": [INT, ANY, ANY],
    "solve_front": [INT, ANY, ANY, REAL, INT, REALS, ANY],
    "front_destroy": [None, ANY],
    "front_get_counts": [INT, ANY, INTS, INTS],
    "front_get_point": [INT, ANY, INT, REALS, INTS, REALS, ANY],
    "front_get_miss": [INT, ANY, INT, REALS, INTS, TEXTS],
    "front_get_stop_reason": [INT, ANY, INTS],
    "front_format": [INT, ANY, TEXT, ANY],
    "front_write": [INT, ANY, TEXT, TEXT],
}
