/* covtour: covering vehicle routing. The C ABI, in C99.
 *
 * Rules for every function:
 * - One that returns covtour_error gives COVTOUR_OK or an error code; covtour_last_error() then names the cause.
 *   A failed call changes nothing, and every handle stays usable.
 * - Indices count from 0. Text is UTF-8 and ends in a zero byte. Inputs are copied.
 * - A pointer may be NULL only where that is said, or as an array of no elements.
 * - A function with a `covtour_x** x` argument makes a handle that the caller owns and destroys. Handles are
 *   independent: destroy them in any order.
 * - Any number of threads may use a handle through const pointers at once. A call that changes a handle needs it
 *   alone; covtour_solver_cancel is the exception.
 */
#ifndef COVTOUR_COVTOUR_H
#define COVTOUR_COVTOUR_H

/* NOLINTBEGIN(modernize-*): this header is C. */
#include <stdint.h>

#define COVTOUR_VERSION_MAJOR 0
#define COVTOUR_VERSION_MINOR 3
#define COVTOUR_VERSION_PATCH 0
/* For #if: whether this header is of that version or a later one. */
#define COVTOUR_VERSION_AT_LEAST(major, minor, patch)                                        \
  (COVTOUR_VERSION_MAJOR * 1000000 + COVTOUR_VERSION_MINOR * 1000 + COVTOUR_VERSION_PATCH >= \
   (major)*1000000 + (minor)*1000 + (patch))

#if defined(__GNUC__)
#define COVTOUR_API __attribute__((visibility("default")))
#else
#define COVTOUR_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct covtour_instance covtour_instance;
typedef struct covtour_solver covtour_solver;
typedef struct covtour_solution covtour_solution;
typedef struct covtour_event covtour_event;
typedef struct covtour_front covtour_front;

/* No location, no home, no site, no route; as a number of vehicles, no limit. */
enum { COVTOUR_NONE = -1 };

/* ---- Errors, version and text ---- */

typedef int32_t covtour_error;
enum {
  COVTOUR_OK = 0,
  COVTOUR_ERROR_ARGUMENT = 1,    /* a null pointer, or an index, constant or number out of range */
  COVTOUR_ERROR_INSTANCE = 2,    /* the parts of an instance do not fit together */
  COVTOUR_ERROR_OPTION = 3,      /* an unknown option, or a value that it does not take */
  COVTOUR_ERROR_FILE = 4,        /* a file cannot be read or written */
  COVTOUR_ERROR_FORMAT = 5,      /* a file's content is wrong */
  COVTOUR_ERROR_UNSUPPORTED = 6, /* a feature that the method or the format cannot honour */
  COVTOUR_ERROR_STATE = 7,       /* a call at the wrong time */
  COVTOUR_ERROR_MEMORY = 8,
  COVTOUR_ERROR_INTERNAL = 9,
  COVTOUR_ERROR_HOST_RULE = 10 /* the host's rule failed, or gave a result that it may not give */
};

/* The message of this thread's last failed call. It lasts until the thread's next failure. Never NULL.
 * A runtime that moves its tasks between threads, such as Go's, must make both calls on one thread. */
COVTOUR_API const char* covtour_last_error(void);
/* For bindings that check arguments of their own: makes `message` this thread's last error, and returns `code`. */
COVTOUR_API covtour_error covtour_set_last_error(covtour_error code, const char* message);
/* The name of the code's constant, such as "COVTOUR_ERROR_FILE"; "unknown" for any other number. Static text. */
COVTOUR_API const char* covtour_error_name(covtour_error code);

/* "major.minor.patch" of the library in use. Static text. */
COVTOUR_API const char* covtour_version(void);
/* The same as numbers. Any output may be NULL. */
COVTOUR_API void covtour_get_version(int32_t* major, int32_t* minor, int32_t* patch);

/* Frees text that a `char** text` argument returned. NULL is allowed. */
COVTOUR_API void covtour_text_destroy(char* text);

/* ---- Instances ---- */

enum {
  COVTOUR_METRIC_EUCLIDEAN = 600,
  COVTOUR_METRIC_GREAT_CIRCLE = 601, /* x is the longitude and y the latitude, in degrees; distances are metres */
  COVTOUR_METRIC_OTHER = 602         /* one of TSPLIB's others, which only a file can set */
};

enum {
  COVTOUR_ROUNDING_NONE = 700,
  COVTOUR_ROUNDING_NEAREST = 701,
  COVTOUR_ROUNDING_UP = 702,
  COVTOUR_ROUNDING_TENTHS_DOWN = 703, /* cut to one decimal */
  COVTOUR_ROUNDING_DOWN = 704
};

/* The parts of an instance. */
enum {
  COVTOUR_PART_LOCATION = 800,
  COVTOUR_PART_DEPOT = 801,
  COVTOUR_PART_SITE = 802,
  COVTOUR_PART_CUSTOMER = 803,
  COVTOUR_PART_VEHICLE_TYPE = 804,
  COVTOUR_PART_DIMENSION = 805 /* of load; like a location, it has only a count */
};

/* Parameters of the whole instance, with their defaults. All but the cover cost factor, the time unit and the prize
 * are those of the fleet, and a vehicle type may have its own. */
enum {
  COVTOUR_VEHICLE_CAPACITY = 100,  /* INFINITY */
  COVTOUR_VEHICLE_COST = 101,      /* 0; paid for each route */
  COVTOUR_VEHICLE_SPEED = 102,     /* 1 */
  COVTOUR_MAX_DURATION = 103,      /* INFINITY; of one route */
  COVTOUR_COVER_COST_FACTOR = 104, /* 0; times the distance from customer to site, added to each cover cost */
  COVTOUR_DISTANCE_COST = 105,     /* 1; for each unit of a route's distance */
  COVTOUR_TIME_COST = 106,         /* 0; for each unit of a route's duration */
  COVTOUR_MAX_DISTANCE = 107,      /* INFINITY; of one route */
  COVTOUR_MAX_STOPS = 108,         /* INFINITY; of one route */
  COVTOUR_OPEN_START = 109,        /* 0; 1 if a route begins with its first stop */
  COVTOUR_OPEN_END = 110,          /* 0; 1 if a route ends with its last stop */
  COVTOUR_SHIFT_START = 111,       /* 0 */
  COVTOUR_SHIFT_END = 112,         /* INFINITY */
  COVTOUR_TIME_UNIT = 113,         /* 0 for unknown; else the seconds in it: 1, 60 or 3600 */
  COVTOUR_PRIZE = 114              /* INFINITY; of each customer that has none of its own */
};

/* Real fields, with their defaults. */
enum {
  COVTOUR_DEPOT_CAPACITY = 200, /* INFINITY */
  COVTOUR_SITE_STOP_COST = 201, /* 0 */
  COVTOUR_SITE_STOP_TIME = 202, /* 0 */
  COVTOUR_CUSTOMER_DEMAND = 203,
  COVTOUR_CUSTOMER_SERVICE_TIME = 204, /* 0 */
  COVTOUR_CUSTOMER_RADIUS = 205,       /* COVTOUR_NONE; else it overrules the rule when covers are made by distance */
  COVTOUR_DEPOT_OPENS = 206,           /* 0 */
  COVTOUR_DEPOT_CLOSES = 207,          /* INFINITY */
  COVTOUR_SITE_OPENS = 208,            /* 0 */
  COVTOUR_SITE_CLOSES = 209,           /* INFINITY */
  COVTOUR_CUSTOMER_OPENS = 210,        /* 0 */
  COVTOUR_CUSTOMER_CLOSES = 211,       /* INFINITY */
  COVTOUR_TYPE_CAPACITY = 212,         /* COVTOUR_NONE, for the fleet's */
  COVTOUR_SITE_CAPACITY = 213,         /* INFINITY; for the demand that is served there, over all routes */
  COVTOUR_SITE_OPENING_COST = 214,     /* 0; paid once if it is visited */
  COVTOUR_CUSTOMER_PRIZE = 215         /* INFINITY; else it may go unserved, and this is then added to the cost */
};

/* Integer fields, with their defaults. */
enum {
  COVTOUR_DEPOT_LOCATION = 300,
  COVTOUR_DEPOT_VEHICLES = 301, /* COVTOUR_NONE */
  COVTOUR_SITE_LOCATION = 302,
  COVTOUR_SITE_REQUIRED = 303, /* 0; 1 if the site must be visited */
  COVTOUR_CUSTOMER_LOCATION = 304,
  COVTOUR_CUSTOMER_HOME = 305, /* COVTOUR_NONE; else a site of its cover */
  COVTOUR_TYPE_DEPOT = 306,
  COVTOUR_TYPE_END_DEPOT = 307, /* COVTOUR_NONE, for its own depot */
  COVTOUR_TYPE_COUNT = 308,     /* COVTOUR_NONE */
  COVTOUR_SITE_SHARED = 309     /* 0; 1 if any number of routes may stop there */
};

COVTOUR_API covtour_error covtour_instance_create(covtour_instance** instance);
/* Both tell the format from the content: CSV, .xlsx, JSON, TSPLIB, VRPLIB, GVRP, their covering extension, Solomon's or
 * Cordeau's. A workbook may also hold matrices, vehicle types and covers, and stand for any CSV file below. */
COVTOUR_API covtour_error covtour_instance_read(const char* path, covtour_instance** instance);
COVTOUR_API covtour_error covtour_instance_parse(const char* bytes, int64_t size, covtour_instance** instance);
/* The same, with what the content does not tell. Each setting is "name=value". The last three may be repeated.
 *   time_unit=minutes      or seconds or hours; it lets a spreadsheet hold clock times
 *   column=demand=Pupils   the role of a spreadsheet's column, and its heading
 *   depot=School           the id of a depot in a spreadsheet without a type column; the other rows are customers
 *   sheet=places=Monday    the role of a workbook's sheet, and its name */
COVTOUR_API covtour_error covtour_instance_read_with(const char* path, int32_t setting_count,
                                                     const char* const* settings, covtour_instance** instance);
COVTOUR_API covtour_error covtour_instance_parse_with(const char* bytes, int64_t size, int32_t setting_count,
                                                      const char* const* settings, covtour_instance** instance);
/* What the readers ignored, and what looks like a mistake: a line for each, or empty text. Show them to the user.
 * Free the text with covtour_text_destroy. */
COVTOUR_API covtour_error covtour_instance_get_warnings(const covtour_instance* instance, char** text);
/* The data is copied only when one of the two is changed. */
COVTOUR_API covtour_error covtour_instance_copy(const covtour_instance* source, covtour_instance** instance);
/* NULL is allowed. */
COVTOUR_API void covtour_instance_destroy(covtour_instance* instance);

/* Each sets the locations. If an instance has both, their counts must agree and the matrix gives the distances.
 * A count of 0 removes the coordinates or the matrix, so that the other can change its size. */
COVTOUR_API covtour_error covtour_instance_set_coordinates(covtour_instance* instance, int32_t count, const double* x,
                                                           const double* y, int32_t metric);
/* distances[from * location_count + to]. INFINITY means no road. The diagonal is ignored. */
COVTOUR_API covtour_error covtour_instance_set_matrix(covtour_instance* instance, int32_t location_count,
                                                      const double* distances);
/* The same from a CSV file keyed by id: a square table, or rows of from, to and distance. No id may be at two
 * locations, which rules out the default ids. The rounding becomes none, and customers with a radius of their own are
 * covered afresh. Rows with a duration column give the travel times too. The file may also be a saved reply of OSRM,
 * Valhalla or openrouteservice, in the order of the locations. */
COVTOUR_API covtour_error covtour_instance_read_matrix(covtour_instance* instance, const char* path);
/* Travel times at a speed of 1, laid out like the distances, and never rounded. Without them, travel time is the
 * distance. The locations must be set first. A count of 0 removes the times. */
COVTOUR_API covtour_error covtour_instance_set_times(covtour_instance* instance, int32_t location_count,
                                                     const double* times);
/* The same from a CSV file, as for covtour_instance_read_matrix. */
COVTOUR_API covtour_error covtour_instance_read_times(covtour_instance* instance, const char* path);
/* The default is COVTOUR_ROUNDING_NONE; a file sets its own. */
COVTOUR_API covtour_error covtour_instance_set_rounding(covtour_instance* instance, int32_t rounding);

/* Each appends `count` elements, which take the next indices. */
COVTOUR_API covtour_error covtour_instance_add_depots(covtour_instance* instance, int32_t count,
                                                      const int32_t* locations);
COVTOUR_API covtour_error covtour_instance_add_sites(covtour_instance* instance, int32_t count,
                                                     const int32_t* locations);
/* `locations` may be NULL: customers need them only for covers and cover costs that go by distance. */
COVTOUR_API covtour_error covtour_instance_add_customers(covtour_instance* instance, int32_t count,
                                                         const int32_t* locations, const double* demands);

/* Replaces the vehicle types with one at each of these depots. With none, each depot has vehicles as in the fleet;
 * otherwise only the types exist, and the fleet gives their defaults. */
COVTOUR_API covtour_error covtour_instance_set_vehicle_types(covtour_instance* instance, int32_t count,
                                                             const int32_t* depots);
/* The same from a CSV file with a row for each type. */
COVTOUR_API covtour_error covtour_instance_read_vehicle_types(covtour_instance* instance, const char* path);
/* A type's own value for a parameter of the fleet; COVTOUR_NONE where it has the fleet's. */
COVTOUR_API covtour_error covtour_instance_set_type_parameter(covtour_instance* instance, int32_t vehicle_type,
                                                              int32_t parameter, double value);
COVTOUR_API covtour_error covtour_instance_get_type_parameter(const covtour_instance* instance, int32_t vehicle_type,
                                                              int32_t parameter, double* value);
/* The only sites where a type may stop. A count of COVTOUR_NONE stands for all. The getter fills `sites` unless that
 * is NULL; it has room for `capacity` elements. */
COVTOUR_API covtour_error covtour_instance_set_type_sites(covtour_instance* instance, int32_t vehicle_type,
                                                          int32_t count, const int32_t* sites);
COVTOUR_API covtour_error covtour_instance_get_type_sites(const covtour_instance* instance, int32_t vehicle_type,
                                                          int32_t capacity, int32_t* sites, int32_t* count);

/* Loads of up to 8 dimensions: values[element * dimensions + dimension]. `field` is COVTOUR_CUSTOMER_DEMAND,
 * COVTOUR_DEPOT_CAPACITY, COVTOUR_SITE_CAPACITY, COVTOUR_TYPE_CAPACITY, or COVTOUR_VEHICLE_CAPACITY, which has one
 * element. By the time of a solve, all that are given must have the same number of dimensions. The other setters give a
 * load one dimension, and the other getters read its first. */
COVTOUR_API covtour_error covtour_instance_set_loads(covtour_instance* instance, int32_t field, int32_t first,
                                                     int32_t count, int32_t dimensions, const double* values);
COVTOUR_API covtour_error covtour_instance_get_loads(const covtour_instance* instance, int32_t field, int32_t first,
                                                     int32_t count, int32_t dimensions, double* values);

/* Replaces the covers of customers first .. first + count - 1. `sites` holds them end to end, and `sizes` their
 * lengths. `costs` runs alongside `sites`, or is NULL for no costs. */
COVTOUR_API covtour_error covtour_instance_set_covers(covtour_instance* instance, int32_t first, int32_t count,
                                                      const int32_t* sizes, const int32_t* sites, const double* costs);
/* Replaces the covers of the customers that a CSV file names, in rows of customer, site and cost, by id. A customer
 * keeps its home, and the site that has its id and location. */
COVTOUR_API covtour_error covtour_instance_read_covers(covtour_instance* instance, const char* path);
/* Each replaces all covers, from the locations and sites as they are now. A customer's home stays in its cover,
 * and the covers of the instance's own workbook stay as they are. */
COVTOUR_API covtour_error covtour_instance_cover_by_radius(covtour_instance* instance, double radius);
COVTOUR_API covtour_error covtour_instance_cover_by_nearest(covtour_instance* instance, int32_t sites);

COVTOUR_API covtour_error covtour_instance_set_parameter(covtour_instance* instance, int32_t parameter, double value);
/* Each sets one field of elements first .. first + count - 1. */
COVTOUR_API covtour_error covtour_instance_set_reals(covtour_instance* instance, int32_t field, int32_t first,
                                                     int32_t count, const double* values);
COVTOUR_API covtour_error covtour_instance_set_integers(covtour_instance* instance, int32_t field, int32_t first,
                                                        int32_t count, const int32_t* values);
/* Ids name depots, sites, customers and vehicle types in messages and files, and match a solution to another instance.
 * They must be unique within a part. The default is the index, or the id in the file; after a file's, the next free
 * numbers. */
COVTOUR_API covtour_error covtour_instance_set_ids(covtour_instance* instance, int32_t part, int32_t first,
                                                   int32_t count, const char* const* ids);

COVTOUR_API covtour_error covtour_instance_get_count(const covtour_instance* instance, int32_t part, int32_t* count);
COVTOUR_API covtour_error covtour_instance_get_parameter(const covtour_instance* instance, int32_t parameter,
                                                         double* value);
COVTOUR_API covtour_error covtour_instance_get_reals(const covtour_instance* instance, int32_t field, int32_t first,
                                                     int32_t count, double* values);
COVTOUR_API covtour_error covtour_instance_get_integers(const covtour_instance* instance, int32_t field, int32_t first,
                                                        int32_t count, int32_t* values);
/* The instance owns the text, which lasts until it is destroyed or passed to a function that may change it. */
COVTOUR_API covtour_error covtour_instance_get_id(const covtour_instance* instance, int32_t part, int32_t index,
                                                  const char** id);
/* The index of the depot, site or customer with an id, or COVTOUR_NONE. It takes time in proportion to their number. */
COVTOUR_API covtour_error covtour_instance_find_id(const covtour_instance* instance, int32_t part, const char* id,
                                                   int32_t* index);
/* Sets `size`, and fills those of `sites` and `costs` that are not NULL; they have room for `capacity` elements.
 * The costs are as they were set, without the part that the cover cost factor adds. */
COVTOUR_API covtour_error covtour_instance_get_cover(const covtour_instance* instance, int32_t customer,
                                                     int32_t capacity, int32_t* sites, double* costs, int32_t* size);
/* As they were set or read. COVTOUR_ERROR_STATE if there is only a matrix. */
COVTOUR_API covtour_error covtour_instance_get_coordinates(const covtour_instance* instance, int32_t first,
                                                           int32_t count, double* x, double* y);
COVTOUR_API covtour_error covtour_instance_get_distance(const covtour_instance* instance, int32_t from_location,
                                                        int32_t to_location, double* distance);

/* The distances among all locations, laid out as for covtour_instance_set_matrix, and rounded. */
COVTOUR_API covtour_error covtour_instance_get_matrix(const covtour_instance* instance, int32_t location_count,
                                                      double* distances);
/* The travel times at a speed of 1, laid out in the same way. */
COVTOUR_API covtour_error covtour_instance_get_times(const covtour_instance* instance, int32_t location_count,
                                                     double* times);
/* That of the coordinates. */
COVTOUR_API covtour_error covtour_instance_get_metric(const covtour_instance* instance, int32_t* metric);
COVTOUR_API covtour_error covtour_instance_get_rounding(const covtour_instance* instance, int32_t* rounding);

/* `format` is "json", which holds all but a host's rule, "vrp" or "csv". COVTOUR_ERROR_UNSUPPORTED names what a format
 * cannot hold. Free the text with covtour_text_destroy. */
COVTOUR_API covtour_error covtour_instance_format(const covtour_instance* instance, const char* format, char** text);
/* Writes the file whole, or leaves it as it was. */
COVTOUR_API covtour_error covtour_instance_write(const covtour_instance* instance, const char* format,
                                                 const char* path);

/* The recipe of Maziero et al.: the first `customers` customers of a CVRP instance keep their demand, and each site
 * covers the `cover_size` nearest nodes, counting itself. */
COVTOUR_API covtour_error covtour_instance_generate_ccsp(const covtour_instance* cvrp, int32_t customers,
                                                         int32_t cover_size, covtour_instance** instance);
/* A random multi-depot instance with homes and cover costs. Demands are at most 30, so `capacity` is at least that. */
COVTOUR_API covtour_error covtour_instance_generate_mdctvrp(int32_t customers, int32_t depots, double capacity,
                                                            double cover_cost_factor, int64_t seed,
                                                            covtour_instance** instance);

/* ---- The host's rule ---- */

/* A route with at least one stop. The library owns it, and it lasts until the rule returns. Later releases may add
 * members at its end. */
typedef struct covtour_route_view {
  int32_t depot;
  int32_t vehicle_type; /* COVTOUR_NONE if the instance has no vehicle types */
  int32_t stop_count;
  int32_t customer_count;
  const int32_t* sites;          /* in the order of the visits */
  const int32_t* first_customer; /* stop i serves customers[first_customer[i] .. first_customer[i + 1] - 1] */
  const int32_t* customers;      /* in rising order within each stop */
} covtour_route_view;

/* Judges a route, which may break other limits. Both results start at 0. An excess above 0, INFINITY too, forbids the
 * route; one that tells how far it is from allowed guides the search. The cost is finite and not negative. Returns 0;
 * anything else ends the library's call with COVTOUR_ERROR_HOST_RULE.
 * The same route must always get the same verdict. The rule must not throw, jump out, change the floating-point mode,
 * or use the solver that runs it, except to cancel. */
typedef int32_t (*covtour_host_rule)(const covtour_route_view* route, double* excess, double* cost, void* user);
typedef void (*covtour_release)(void* user);

enum {
  COVTOUR_HOST_ADDS_COST = 1,  /* without it, the cost must stay 0 */
  COVTOUR_HOST_THREAD_SAFE = 2 /* without it, a solve has one thread, and only the calling thread runs the rule */
};

/* Replaces the instance's rule. `flags` is a sum of COVTOUR_HOST constants. Copies, solutions and fronts share the
 * rule, and so does a solver's warm start. `release`, unless NULL, gets `user` once, when the last of them goes. If the
 * call fails, `user` stays the caller's. A NULL rule removes it, and `user` and `release` are then not used. */
COVTOUR_API covtour_error covtour_instance_set_host_rule(covtour_instance* instance, covtour_host_rule rule,
                                                         int32_t flags, void* user, covtour_release release);
/* As they were set; NULL, 0 and NULL without a rule. Any output may be NULL. */
COVTOUR_API covtour_error covtour_instance_get_host_rule(const covtour_instance* instance, covtour_host_rule* rule,
                                                         int32_t* flags, void** user);

/* ---- Solutions ---- */

enum {
  COVTOUR_STATUS_OPTIMAL = 1,    /* a plan, proven best */
  COVTOUR_STATUS_FEASIBLE = 2,   /* a plan */
  COVTOUR_STATUS_INFEASIBLE = 3, /* proven to have no plan */
  COVTOUR_STATUS_NOT_FOUND = 4   /* no valid plan, and no proof that there is none */
};

enum {
  COVTOUR_STOP_NONE = 0,     /* not the end of a solve */
  COVTOUR_STOP_FINISHED = 1, /* the method ended by itself */
  COVTOUR_STOP_TIME_LIMIT = 2,
  COVTOUR_STOP_ITERATION_LIMIT = 3,
  COVTOUR_STOP_STAGNATION_LIMIT = 4,
  COVTOUR_STOP_TARGET_COST = 5,
  COVTOUR_STOP_TARGET_GAP = 6,
  COVTOUR_STOP_CANCELLED = 7,
  COVTOUR_STOP_CALLBACK = 8
};

/* Figures of a solution. Events have the first five, and the radius. */
enum {
  COVTOUR_FIGURE_COST = 400, /* INFINITY if a solve has no plan; of a plan that breaks rules, what its routes cost */
  COVTOUR_FIGURE_LOWER_BOUND = 401, /* -INFINITY if there is none */
  COVTOUR_FIGURE_GAP = 402,         /* (cost - lower bound) / cost; INFINITY if either is missing */
  COVTOUR_FIGURE_SECONDS = 403,
  COVTOUR_FIGURE_ITERATIONS = 404,
  COVTOUR_FIGURE_DISTANCE = 405,
  COVTOUR_FIGURE_COVER_COST = 406,
  COVTOUR_FIGURE_STOP_COST = 407,
  COVTOUR_FIGURE_VEHICLE_COST = 408,
  COVTOUR_FIGURE_DISTANCE_COST = 409,
  COVTOUR_FIGURE_TIME_COST = 410,
  COVTOUR_FIGURE_OPENING_COST = 411,
  COVTOUR_FIGURE_LOST_PRIZES = 412,
  COVTOUR_FIGURE_MEAN_WALK = 413, /* from a customer to its stop, over those for which it is known; else 0 */
  COVTOUR_FIGURE_LONGEST_WALK = 414,
  COVTOUR_FIGURE_HOST_COST = 415,
  COVTOUR_FIGURE_RADIUS = 416 /* only of an event: the one that a front is searching; INFINITY in a plain solve */
};

/* Why a customer with a prize is unserved. The first three tell what prevents a trip to it alone. */
enum {
  COVTOUR_UNSERVED_NO_SITE = 1000,
  COVTOUR_UNSERVED_TOO_LARGE = 1001,
  COVTOUR_UNSERVED_OUT_OF_REACH = 1002,
  COVTOUR_UNSERVED_DEARER_THAN_PRIZE = 1003
};

/* Figures of a route. */
enum {
  COVTOUR_ROUTE_COST = 500,
  COVTOUR_ROUTE_DISTANCE = 501,
  COVTOUR_ROUTE_LOAD = 502,
  COVTOUR_ROUTE_DURATION = 503,
  COVTOUR_ROUTE_DEPARTURE = 504, /* from its depot, or the start of its first stop if it has an open start */
  COVTOUR_ROUTE_ARRIVAL = 505    /* the departure plus the duration */
};

/* The rules that a solution can break. */
enum {
  COVTOUR_RULE_UNKNOWN_ID = 0,
  COVTOUR_RULE_EMPTY_ROUTE = 1,
  COVTOUR_RULE_NO_ROAD = 2,
  COVTOUR_RULE_SITE_REPEATED = 3,
  COVTOUR_RULE_CUSTOMER_UNSERVED = 4,
  COVTOUR_RULE_CUSTOMER_REPEATED = 5,
  COVTOUR_RULE_OUTSIDE_COVER = 6,
  COVTOUR_RULE_IDLE_STOP = 7,
  COVTOUR_RULE_REQUIRED_SITE = 8,
  COVTOUR_RULE_HOME = 9,
  COVTOUR_RULE_VEHICLE_CAPACITY = 10,
  COVTOUR_RULE_DEPOT_CAPACITY = 11,
  COVTOUR_RULE_VEHICLE_COUNT = 12,
  COVTOUR_RULE_DURATION = 13,
  COVTOUR_RULE_STATED_COST = 14,
  COVTOUR_RULE_WINDOW = 15,
  COVTOUR_RULE_SHIFT = 16,
  COVTOUR_RULE_DISTANCE = 17,
  COVTOUR_RULE_STOP_COUNT = 18,
  COVTOUR_RULE_SITE_BARRED = 19,
  COVTOUR_RULE_VEHICLE_TYPE = 20,
  COVTOUR_RULE_SITE_CAPACITY = 21,
  COVTOUR_RULE_HOST = 22
};

/* A solution keeps the instance as it was when the solution was made. This one starts with no routes. */
COVTOUR_API covtour_error covtour_solution_create(const covtour_instance* instance, covtour_solution** solution);
/* Both take JSON, CSV, CVRPLIB's .sol or TSPLIB's .tour, told from the content. A plan that breaks rules is read; check
 * it. The status and the lower bound are the file's claims: reading proves nothing. */
COVTOUR_API covtour_error covtour_solution_read(const covtour_instance* instance, const char* path,
                                                covtour_solution** solution);
COVTOUR_API covtour_error covtour_solution_parse(const covtour_instance* instance, const char* bytes, int64_t size,
                                                 covtour_solution** solution);
/* The routes of `source` in another instance, matched by id: to check an old plan against changed data. */
COVTOUR_API covtour_error covtour_solution_transfer(const covtour_solution* source, const covtour_instance* instance,
                                                    covtour_solution** solution);
/* NULL is allowed. */
COVTOUR_API void covtour_solution_destroy(covtour_solution* solution);
/* A copy of the instance that the solution keeps. */
COVTOUR_API covtour_error covtour_solution_get_instance(const covtour_solution* solution, covtour_instance** instance);

/* Appends a route. `customers` holds those served at each stop, end to end, and `served_counts` how many at each.
 * Both may be NULL, as for a warm start that gives only the stops. */
COVTOUR_API covtour_error covtour_solution_add_route(covtour_solution* solution, int32_t depot, int32_t stop_count,
                                                     const int32_t* sites, const int32_t* served_counts,
                                                     const int32_t* customers);
/* Gives a route its vehicle type. It needs none if its depot has only one, or in a warm start. */
COVTOUR_API covtour_error covtour_solution_set_route_type(covtour_solution* solution, int32_t route,
                                                          int32_t vehicle_type);

/* Counts the broken rules: 0 means that the solution is valid. */
COVTOUR_API covtour_error covtour_solution_check(const covtour_solution* solution, int32_t* violation_count);
/* `rule` or `message` may be NULL. The solution owns the text, which lasts until it is changed or destroyed. */
COVTOUR_API covtour_error covtour_solution_get_violation(const covtour_solution* solution, int32_t index, int32_t* rule,
                                                         const char** message);

COVTOUR_API covtour_error covtour_solution_get_status(const covtour_solution* solution, int32_t* status);
COVTOUR_API covtour_error covtour_solution_get_stop_reason(const covtour_solution* solution, int32_t* stop_reason);
/* Why a solve gave no plan; else empty. The solution owns the text. */
COVTOUR_API covtour_error covtour_solution_get_reason(const covtour_solution* solution, const char** reason);
COVTOUR_API covtour_error covtour_solution_get_figure(const covtour_solution* solution, int32_t figure, double* value);
COVTOUR_API covtour_error covtour_solution_get_route_count(const covtour_solution* solution, int32_t* count);
/* Sets `stop_count`, and those of `depot` and `sites` that are not NULL; `sites` has room for `capacity` elements.
 * The depot is COVTOUR_NONE if a file or a transfer named one that the instance lacks. */
COVTOUR_API covtour_error covtour_solution_get_route(const covtour_solution* solution, int32_t route, int32_t* depot,
                                                     int32_t capacity, int32_t* sites, int32_t* stop_count);
COVTOUR_API covtour_error covtour_solution_get_route_figure(const covtour_solution* solution, int32_t route,
                                                            int32_t figure, double* value);
/* COVTOUR_NONE if the instance has no vehicle types, or the route's is not known. */
COVTOUR_API covtour_error covtour_solution_get_route_type(const covtour_solution* solution, int32_t route,
                                                          int32_t* vehicle_type);
/* The route's load in each of the instance's dimensions; `loads` has room for `capacity` elements. */
COVTOUR_API covtour_error covtour_solution_get_route_loads(const covtour_solution* solution, int32_t route,
                                                           int32_t capacity, double* loads);
/* For each stop of the route, when the vehicle arrives, starts and departs, in the earliest timetable of least
 * duration. Any array may be NULL; the others have room for `capacity` elements. */
COVTOUR_API covtour_error covtour_solution_get_timetable(const covtour_solution* solution, int32_t route,
                                                         int32_t capacity, double* arrivals, double* starts,
                                                         double* departures);
/* The customers served at the route's stop number `stop`. `customers` may be NULL, to learn `count` alone. */
COVTOUR_API covtour_error covtour_solution_get_served(const covtour_solution* solution, int32_t route, int32_t stop,
                                                      int32_t capacity, int32_t* customers, int32_t* count);
/* For customers first .. first + count - 1, the route and the site that serve each, or COVTOUR_NONE. `routes` or
 * `sites` may be NULL. */
COVTOUR_API covtour_error covtour_solution_get_assignments(const covtour_solution* solution, int32_t first,
                                                           int32_t count, int32_t* routes, int32_t* sites);
/* For the same customers, the distance to their stop; INFINITY without a stop, a location or a road. */
COVTOUR_API covtour_error covtour_solution_get_walks(const covtour_solution* solution, int32_t first, int32_t count,
                                                     double* distances);
/* The customers that have a prize and are not served, and a COVTOUR_UNSERVED constant for each. Either array may be
 * NULL; the others have room for `capacity` elements. */
COVTOUR_API covtour_error covtour_solution_get_unserved(const covtour_solution* solution, int32_t capacity,
                                                        int32_t* customers, int32_t* reasons, int32_t* count);

/* `format` is "text", "json", "sol", "csv", "geojson", "svg" for a map, or "timeline" for an SVG picture of each
 * vehicle's day. Free the text with covtour_text_destroy. COVTOUR_ERROR_STATE if the solution names ids that its
 * instance lacks. */
COVTOUR_API covtour_error covtour_solution_format(const covtour_solution* solution, const char* format, char** text);
/* Writes the file whole, or leaves it as it was. */
COVTOUR_API covtour_error covtour_solution_write(const covtour_solution* solution, const char* format,
                                                 const char* path);

/* ---- Options ---- */

enum { COVTOUR_OPTION_INTEGER = 0, COVTOUR_OPTION_REAL = 1, COVTOUR_OPTION_CHOICE = 2 };

COVTOUR_API int32_t covtour_option_count(void);
/* Any output may be NULL. The texts are static. `range` is "lowest..highest", or the choices joined by "|". */
COVTOUR_API covtour_error covtour_option_describe(int32_t index, const char** name, int32_t* type,
                                                  const char** default_value, const char** range, const char** help);

/* ---- Solvers ---- */

enum {
  COVTOUR_EVENT_PROGRESS = 900, /* about ten times a second, and at the end */
  COVTOUR_EVENT_NEW_BEST = 901, /* improvements in quick succession are reported as one */
  COVTOUR_EVENT_LOG = 902
};

/* Runs on the thread that called covtour_solve. Returns 0 to go on, anything else to stop. It must not throw, jump
 * out, or destroy the solver. The event lasts until it returns. */
typedef int32_t (*covtour_callback)(const covtour_event* event, void* user);

COVTOUR_API covtour_error covtour_solver_create(covtour_solver** solver);
/* NULL is allowed. The solver must not be solving. */
COVTOUR_API void covtour_solver_destroy(covtour_solver* solver);

/* Sets an option of any type from its text. */
COVTOUR_API covtour_error covtour_solver_set_option(covtour_solver* solver, const char* name, const char* value);
/* Either sets any numeric option that can take the value. */
COVTOUR_API covtour_error covtour_solver_set_integer(covtour_solver* solver, const char* name, int64_t value);
COVTOUR_API covtour_error covtour_solver_set_real(covtour_solver* solver, const char* name, double value);
/* The value as covtour_solver_set_option takes it. Free the text with covtour_text_destroy. */
COVTOUR_API covtour_error covtour_solver_get_option(const covtour_solver* solver, const char* name, char** text);

/* A NULL callback removes it. `user` is passed on untouched, and may be NULL. */
COVTOUR_API covtour_error covtour_solver_set_callback(covtour_solver* solver, int32_t event_kind,
                                                      covtour_callback callback, void* user);
/* Later solves start from these routes, matched by id; NULL ends that. A start that is incomplete or breaks rules is
 * repaired. The result is never worse than a valid start. */
COVTOUR_API covtour_error covtour_solver_set_warm_start(covtour_solver* solver, const covtour_solution* solution);

/* COVTOUR_OK means that there is a solution handle: its status tells whether it holds a plan. */
COVTOUR_API covtour_error covtour_solve(covtour_solver* solver, const covtour_instance* instance,
                                        covtour_solution** solution);
/* Ends the running solve, which returns its best plan; if none is running, the next one. Safe from any thread and from
 * a signal handler. */
COVTOUR_API covtour_error covtour_solver_cancel(covtour_solver* solver);
/* Forgets a cancel that came too late for one solve, before the next. */
COVTOUR_API covtour_error covtour_solver_clear_cancel(covtour_solver* solver);

COVTOUR_API covtour_error covtour_event_get_figure(const covtour_event* event, int32_t figure, double* value);
/* The line of a log event; else empty. The event owns the text. */
COVTOUR_API covtour_error covtour_event_get_message(const covtour_event* event, const char** message);
/* A copy of the best solution so far. */
COVTOUR_API covtour_error covtour_event_get_solution(const covtour_event* event, covtour_solution** solution);

/* ---- Fronts: cost against the longest distance from a customer to its stop ---- */

/* Finds the cheapest plan within each of `count` radii. If `radii` is NULL it chooses that many; with a count of 0 ten,
 * or every point if the method is exact and has no limit. The covers are the instance's own, cut to each radius. Unless
 * `max_radius` is COVTOUR_NONE they are first made by it, and no radius is larger.
 * The solver works as in covtour_solve. Its limits of time and iterations hold for the whole front, and a cancel gives
 * the points so far. */
COVTOUR_API covtour_error covtour_solve_front(covtour_solver* solver, const covtour_instance* instance,
                                              double max_radius, int32_t count, const double* radii,
                                              covtour_front** front);
/* NULL is allowed. */
COVTOUR_API void covtour_front_destroy(covtour_front* front);

/* The points, and the misses: radii without a plan. In this function and the next two, any output may be NULL. */
COVTOUR_API covtour_error covtour_front_get_counts(const covtour_front* front, int32_t* points, int32_t* misses);
/* Points rise in radius, which is their plan's longest walk, and fall strictly in cost. `status` and `lower_bound`
 * hold among the plans within that radius; the solution's own hold among all plans. */
COVTOUR_API covtour_error covtour_front_get_point(const covtour_front* front, int32_t index, double* radius,
                                                  int32_t* status, double* lower_bound, covtour_solution** solution);
/* The status is COVTOUR_STATUS_INFEASIBLE or COVTOUR_STATUS_NOT_FOUND. The front owns the text. */
COVTOUR_API covtour_error covtour_front_get_miss(const covtour_front* front, int32_t index, double* radius,
                                                 int32_t* status, const char** reason);
COVTOUR_API covtour_error covtour_front_get_stop_reason(const covtour_front* front, int32_t* stop_reason);

/* `format` is "text", "json", "csv" or "svg". Free the text with covtour_text_destroy. */
COVTOUR_API covtour_error covtour_front_format(const covtour_front* front, const char* format, char** text);
/* Writes the file whole, or leaves it as it was. */
COVTOUR_API covtour_error covtour_front_write(const covtour_front* front, const char* format, const char* path);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */

#endif
