! Made from covtour.h by tools/write_bindings.py. Do not edit.
module covtour_constants
  use, intrinsic :: iso_c_binding, only: c_int32_t
  implicit none
  private :: c_int32_t
  integer(c_int32_t), parameter :: COVTOUR_VERSION_MAJOR = 0
  integer(c_int32_t), parameter :: COVTOUR_VERSION_MINOR = 3
  integer(c_int32_t), parameter :: COVTOUR_VERSION_PATCH = 0
  integer(c_int32_t), parameter :: COVTOUR_NONE = -1
  integer(c_int32_t), parameter :: COVTOUR_OK = 0
  integer(c_int32_t), parameter :: COVTOUR_ERROR_ARGUMENT = 1
  integer(c_int32_t), parameter :: COVTOUR_ERROR_INSTANCE = 2
  integer(c_int32_t), parameter :: COVTOUR_ERROR_OPTION = 3
  integer(c_int32_t), parameter :: COVTOUR_ERROR_FILE = 4
  integer(c_int32_t), parameter :: COVTOUR_ERROR_FORMAT = 5
  integer(c_int32_t), parameter :: COVTOUR_ERROR_UNSUPPORTED = 6
  integer(c_int32_t), parameter :: COVTOUR_ERROR_STATE = 7
  integer(c_int32_t), parameter :: COVTOUR_ERROR_MEMORY = 8
  integer(c_int32_t), parameter :: COVTOUR_ERROR_INTERNAL = 9
  integer(c_int32_t), parameter :: COVTOUR_ERROR_HOST_RULE = 10
  integer(c_int32_t), parameter :: COVTOUR_METRIC_EUCLIDEAN = 600
  integer(c_int32_t), parameter :: COVTOUR_METRIC_GREAT_CIRCLE = 601
  integer(c_int32_t), parameter :: COVTOUR_METRIC_OTHER = 602
  integer(c_int32_t), parameter :: COVTOUR_ROUNDING_NONE = 700
  integer(c_int32_t), parameter :: COVTOUR_ROUNDING_NEAREST = 701
  integer(c_int32_t), parameter :: COVTOUR_ROUNDING_UP = 702
  integer(c_int32_t), parameter :: COVTOUR_ROUNDING_TENTHS_DOWN = 703
  integer(c_int32_t), parameter :: COVTOUR_ROUNDING_DOWN = 704
  integer(c_int32_t), parameter :: COVTOUR_PART_LOCATION = 800
  integer(c_int32_t), parameter :: COVTOUR_PART_DEPOT = 801
  integer(c_int32_t), parameter :: COVTOUR_PART_SITE = 802
  integer(c_int32_t), parameter :: COVTOUR_PART_CUSTOMER = 803
  integer(c_int32_t), parameter :: COVTOUR_PART_VEHICLE_TYPE = 804
  integer(c_int32_t), parameter :: COVTOUR_PART_DIMENSION = 805
  integer(c_int32_t), parameter :: COVTOUR_VEHICLE_CAPACITY = 100
  integer(c_int32_t), parameter :: COVTOUR_VEHICLE_COST = 101
  integer(c_int32_t), parameter :: COVTOUR_VEHICLE_SPEED = 102
  integer(c_int32_t), parameter :: COVTOUR_MAX_DURATION = 103
  integer(c_int32_t), parameter :: COVTOUR_COVER_COST_FACTOR = 104
  integer(c_int32_t), parameter :: COVTOUR_DISTANCE_COST = 105
  integer(c_int32_t), parameter :: COVTOUR_TIME_COST = 106
  integer(c_int32_t), parameter :: COVTOUR_MAX_DISTANCE = 107
  integer(c_int32_t), parameter :: COVTOUR_MAX_STOPS = 108
  integer(c_int32_t), parameter :: COVTOUR_OPEN_START = 109
  integer(c_int32_t), parameter :: COVTOUR_OPEN_END = 110
  integer(c_int32_t), parameter :: COVTOUR_SHIFT_START = 111
  integer(c_int32_t), parameter :: COVTOUR_SHIFT_END = 112
  integer(c_int32_t), parameter :: COVTOUR_TIME_UNIT = 113
  integer(c_int32_t), parameter :: COVTOUR_PRIZE = 114
  integer(c_int32_t), parameter :: COVTOUR_DEPOT_CAPACITY = 200
  integer(c_int32_t), parameter :: COVTOUR_SITE_STOP_COST = 201
  integer(c_int32_t), parameter :: COVTOUR_SITE_STOP_TIME = 202
  integer(c_int32_t), parameter :: COVTOUR_CUSTOMER_DEMAND = 203
  integer(c_int32_t), parameter :: COVTOUR_CUSTOMER_SERVICE_TIME = 204
  integer(c_int32_t), parameter :: COVTOUR_CUSTOMER_RADIUS = 205
  integer(c_int32_t), parameter :: COVTOUR_DEPOT_OPENS = 206
  integer(c_int32_t), parameter :: COVTOUR_DEPOT_CLOSES = 207
  integer(c_int32_t), parameter :: COVTOUR_SITE_OPENS = 208
  integer(c_int32_t), parameter :: COVTOUR_SITE_CLOSES = 209
  integer(c_int32_t), parameter :: COVTOUR_CUSTOMER_OPENS = 210
  integer(c_int32_t), parameter :: COVTOUR_CUSTOMER_CLOSES = 211
  integer(c_int32_t), parameter :: COVTOUR_TYPE_CAPACITY = 212
  integer(c_int32_t), parameter :: COVTOUR_SITE_CAPACITY = 213
  integer(c_int32_t), parameter :: COVTOUR_SITE_OPENING_COST = 214
  integer(c_int32_t), parameter :: COVTOUR_CUSTOMER_PRIZE = 215
  integer(c_int32_t), parameter :: COVTOUR_DEPOT_LOCATION = 300
  integer(c_int32_t), parameter :: COVTOUR_DEPOT_VEHICLES = 301
  integer(c_int32_t), parameter :: COVTOUR_SITE_LOCATION = 302
  integer(c_int32_t), parameter :: COVTOUR_SITE_REQUIRED = 303
  integer(c_int32_t), parameter :: COVTOUR_CUSTOMER_LOCATION = 304
  integer(c_int32_t), parameter :: COVTOUR_CUSTOMER_HOME = 305
  integer(c_int32_t), parameter :: COVTOUR_TYPE_DEPOT = 306
  integer(c_int32_t), parameter :: COVTOUR_TYPE_END_DEPOT = 307
  integer(c_int32_t), parameter :: COVTOUR_TYPE_COUNT = 308
  integer(c_int32_t), parameter :: COVTOUR_SITE_SHARED = 309
  integer(c_int32_t), parameter :: COVTOUR_HOST_ADDS_COST = 1
  integer(c_int32_t), parameter :: COVTOUR_HOST_THREAD_SAFE = 2
  integer(c_int32_t), parameter :: COVTOUR_STATUS_OPTIMAL = 1
  integer(c_int32_t), parameter :: COVTOUR_STATUS_FEASIBLE = 2
  integer(c_int32_t), parameter :: COVTOUR_STATUS_INFEASIBLE = 3
  integer(c_int32_t), parameter :: COVTOUR_STATUS_NOT_FOUND = 4
  integer(c_int32_t), parameter :: COVTOUR_STOP_NONE = 0
  integer(c_int32_t), parameter :: COVTOUR_STOP_FINISHED = 1
  integer(c_int32_t), parameter :: COVTOUR_STOP_TIME_LIMIT = 2
  integer(c_int32_t), parameter :: COVTOUR_STOP_ITERATION_LIMIT = 3
  integer(c_int32_t), parameter :: COVTOUR_STOP_STAGNATION_LIMIT = 4
  integer(c_int32_t), parameter :: COVTOUR_STOP_TARGET_COST = 5
  integer(c_int32_t), parameter :: COVTOUR_STOP_TARGET_GAP = 6
  integer(c_int32_t), parameter :: COVTOUR_STOP_CANCELLED = 7
  integer(c_int32_t), parameter :: COVTOUR_STOP_CALLBACK = 8
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_COST = 400
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_LOWER_BOUND = 401
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_GAP = 402
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_SECONDS = 403
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_ITERATIONS = 404
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_DISTANCE = 405
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_COVER_COST = 406
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_STOP_COST = 407
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_VEHICLE_COST = 408
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_DISTANCE_COST = 409
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_TIME_COST = 410
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_OPENING_COST = 411
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_LOST_PRIZES = 412
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_MEAN_WALK = 413
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_LONGEST_WALK = 414
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_HOST_COST = 415
  integer(c_int32_t), parameter :: COVTOUR_FIGURE_RADIUS = 416
  integer(c_int32_t), parameter :: COVTOUR_UNSERVED_NO_SITE = 1000
  integer(c_int32_t), parameter :: COVTOUR_UNSERVED_TOO_LARGE = 1001
  integer(c_int32_t), parameter :: COVTOUR_UNSERVED_OUT_OF_REACH = 1002
  integer(c_int32_t), parameter :: COVTOUR_UNSERVED_DEARER_THAN_PRIZE = 1003
  integer(c_int32_t), parameter :: COVTOUR_ROUTE_COST = 500
  integer(c_int32_t), parameter :: COVTOUR_ROUTE_DISTANCE = 501
  integer(c_int32_t), parameter :: COVTOUR_ROUTE_LOAD = 502
  integer(c_int32_t), parameter :: COVTOUR_ROUTE_DURATION = 503
  integer(c_int32_t), parameter :: COVTOUR_ROUTE_DEPARTURE = 504
  integer(c_int32_t), parameter :: COVTOUR_ROUTE_ARRIVAL = 505
  integer(c_int32_t), parameter :: COVTOUR_RULE_UNKNOWN_ID = 0
  integer(c_int32_t), parameter :: COVTOUR_RULE_EMPTY_ROUTE = 1
  integer(c_int32_t), parameter :: COVTOUR_RULE_NO_ROAD = 2
  integer(c_int32_t), parameter :: COVTOUR_RULE_SITE_REPEATED = 3
  integer(c_int32_t), parameter :: COVTOUR_RULE_CUSTOMER_UNSERVED = 4
  integer(c_int32_t), parameter :: COVTOUR_RULE_CUSTOMER_REPEATED = 5
  integer(c_int32_t), parameter :: COVTOUR_RULE_OUTSIDE_COVER = 6
  integer(c_int32_t), parameter :: COVTOUR_RULE_IDLE_STOP = 7
  integer(c_int32_t), parameter :: COVTOUR_RULE_REQUIRED_SITE = 8
  integer(c_int32_t), parameter :: COVTOUR_RULE_HOME = 9
  integer(c_int32_t), parameter :: COVTOUR_RULE_VEHICLE_CAPACITY = 10
  integer(c_int32_t), parameter :: COVTOUR_RULE_DEPOT_CAPACITY = 11
  integer(c_int32_t), parameter :: COVTOUR_RULE_VEHICLE_COUNT = 12
  integer(c_int32_t), parameter :: COVTOUR_RULE_DURATION = 13
  integer(c_int32_t), parameter :: COVTOUR_RULE_STATED_COST = 14
  integer(c_int32_t), parameter :: COVTOUR_RULE_WINDOW = 15
  integer(c_int32_t), parameter :: COVTOUR_RULE_SHIFT = 16
  integer(c_int32_t), parameter :: COVTOUR_RULE_DISTANCE = 17
  integer(c_int32_t), parameter :: COVTOUR_RULE_STOP_COUNT = 18
  integer(c_int32_t), parameter :: COVTOUR_RULE_SITE_BARRED = 19
  integer(c_int32_t), parameter :: COVTOUR_RULE_VEHICLE_TYPE = 20
  integer(c_int32_t), parameter :: COVTOUR_RULE_SITE_CAPACITY = 21
  integer(c_int32_t), parameter :: COVTOUR_RULE_HOST = 22
  integer(c_int32_t), parameter :: COVTOUR_OPTION_INTEGER = 0
  integer(c_int32_t), parameter :: COVTOUR_OPTION_REAL = 1
  integer(c_int32_t), parameter :: COVTOUR_OPTION_CHOICE = 2
  integer(c_int32_t), parameter :: COVTOUR_EVENT_PROGRESS = 900
  integer(c_int32_t), parameter :: COVTOUR_EVENT_NEW_BEST = 901
  integer(c_int32_t), parameter :: COVTOUR_EVENT_LOG = 902
end module

module covtour_c
  use, intrinsic :: iso_c_binding
  implicit none
  interface
    pure function c_last_error() &
        bind(c, name="covtour_last_error")
      import
      type(c_ptr) :: c_last_error
    end function
    function c_set_last_error(code, message) &
        bind(c, name="covtour_set_last_error")
      import
      integer(c_int32_t), value :: code
      character(kind=c_char), intent(in) :: message(*)
      integer(c_int32_t) :: c_set_last_error
    end function
    pure function c_error_name(code) &
        bind(c, name="covtour_error_name")
      import
      integer(c_int32_t), value :: code
      type(c_ptr) :: c_error_name
    end function
    pure function c_version() &
        bind(c, name="covtour_version")
      import
      type(c_ptr) :: c_version
    end function
    subroutine c_get_version(major, minor, patch) &
        bind(c, name="covtour_get_version")
      import
      type(c_ptr), value :: major
      type(c_ptr), value :: minor
      type(c_ptr), value :: patch
    end subroutine
    subroutine c_text_destroy(text) &
        bind(c, name="covtour_text_destroy")
      import
      type(c_ptr), value :: text
    end subroutine
    function c_instance_create(instance) &
        bind(c, name="covtour_instance_create")
      import
      type(c_ptr), intent(out) :: instance
      integer(c_int32_t) :: c_instance_create
    end function
    function c_instance_read(path, instance) &
        bind(c, name="covtour_instance_read")
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: instance
      integer(c_int32_t) :: c_instance_read
    end function
    function c_instance_parse(bytes, size, instance) &
        bind(c, name="covtour_instance_parse")
      import
      character(kind=c_char), intent(in) :: bytes(*)
      integer(c_int64_t), value :: size
      type(c_ptr), intent(out) :: instance
      integer(c_int32_t) :: c_instance_parse
    end function
    function c_instance_read_with(path, setting_count, settings, instance) &
        bind(c, name="covtour_instance_read_with")
      import
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t), value :: setting_count
      type(c_ptr), value :: settings
      type(c_ptr), intent(out) :: instance
      integer(c_int32_t) :: c_instance_read_with
    end function
    function c_instance_parse_with(bytes, size, setting_count, settings, instance) &
        bind(c, name="covtour_instance_parse_with")
      import
      character(kind=c_char), intent(in) :: bytes(*)
      integer(c_int64_t), value :: size
      integer(c_int32_t), value :: setting_count
      type(c_ptr), value :: settings
      type(c_ptr), intent(out) :: instance
      integer(c_int32_t) :: c_instance_parse_with
    end function
    function c_instance_get_warnings(instance, text) &
        bind(c, name="covtour_instance_get_warnings")
      import
      type(c_ptr), value :: instance
      type(c_ptr), intent(out) :: text
      integer(c_int32_t) :: c_instance_get_warnings
    end function
    function c_instance_copy(source, instance) &
        bind(c, name="covtour_instance_copy")
      import
      type(c_ptr), value :: source
      type(c_ptr), intent(out) :: instance
      integer(c_int32_t) :: c_instance_copy
    end function
    subroutine c_instance_destroy(instance) &
        bind(c, name="covtour_instance_destroy")
      import
      type(c_ptr), value :: instance
    end subroutine
    function c_instance_set_coordinates(instance, count, x, y, metric) &
        bind(c, name="covtour_instance_set_coordinates")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: count
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      integer(c_int32_t), value :: metric
      integer(c_int32_t) :: c_instance_set_coordinates
    end function
    function c_instance_set_matrix(instance, location_count, distances) &
        bind(c, name="covtour_instance_set_matrix")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: location_count
      type(c_ptr), value :: distances
      integer(c_int32_t) :: c_instance_set_matrix
    end function
    function c_instance_read_matrix(instance, path) &
        bind(c, name="covtour_instance_read_matrix")
      import
      type(c_ptr), value :: instance
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_instance_read_matrix
    end function
    function c_instance_set_times(instance, location_count, times) &
        bind(c, name="covtour_instance_set_times")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: location_count
      type(c_ptr), value :: times
      integer(c_int32_t) :: c_instance_set_times
    end function
    function c_instance_read_times(instance, path) &
        bind(c, name="covtour_instance_read_times")
      import
      type(c_ptr), value :: instance
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_instance_read_times
    end function
    function c_instance_set_rounding(instance, rounding) &
        bind(c, name="covtour_instance_set_rounding")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: rounding
      integer(c_int32_t) :: c_instance_set_rounding
    end function
    function c_instance_add_depots(instance, count, locations) &
        bind(c, name="covtour_instance_add_depots")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: count
      type(c_ptr), value :: locations
      integer(c_int32_t) :: c_instance_add_depots
    end function
    function c_instance_add_sites(instance, count, locations) &
        bind(c, name="covtour_instance_add_sites")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: count
      type(c_ptr), value :: locations
      integer(c_int32_t) :: c_instance_add_sites
    end function
    function c_instance_add_customers(instance, count, locations, demands) &
        bind(c, name="covtour_instance_add_customers")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: count
      type(c_ptr), value :: locations
      type(c_ptr), value :: demands
      integer(c_int32_t) :: c_instance_add_customers
    end function
    function c_instance_set_vehicle_types(instance, count, depots) &
        bind(c, name="covtour_instance_set_vehicle_types")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: count
      type(c_ptr), value :: depots
      integer(c_int32_t) :: c_instance_set_vehicle_types
    end function
    function c_instance_read_vehicle_types(instance, path) &
        bind(c, name="covtour_instance_read_vehicle_types")
      import
      type(c_ptr), value :: instance
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_instance_read_vehicle_types
    end function
    function c_instance_set_type_parameter(instance, vehicle_type, parameter, value) &
        bind(c, name="covtour_instance_set_type_parameter")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: vehicle_type
      integer(c_int32_t), value :: parameter
      real(c_double), value :: value
      integer(c_int32_t) :: c_instance_set_type_parameter
    end function
    function c_instance_get_type_parameter(instance, vehicle_type, parameter, value) &
        bind(c, name="covtour_instance_get_type_parameter")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: vehicle_type
      integer(c_int32_t), value :: parameter
      type(c_ptr), value :: value
      integer(c_int32_t) :: c_instance_get_type_parameter
    end function
    function c_instance_set_type_sites(instance, vehicle_type, count, sites) &
        bind(c, name="covtour_instance_set_type_sites")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: vehicle_type
      integer(c_int32_t), value :: count
      type(c_ptr), value :: sites
      integer(c_int32_t) :: c_instance_set_type_sites
    end function
    function c_instance_get_type_sites(instance, vehicle_type, capacity, sites, count) &
        bind(c, name="covtour_instance_get_type_sites")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: vehicle_type
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: sites
      type(c_ptr), value :: count
      integer(c_int32_t) :: c_instance_get_type_sites
    end function
    function c_instance_set_loads(instance, field, first, count, dimensions, values) &
        bind(c, name="covtour_instance_set_loads")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: field
      integer(c_int32_t), value :: first
      integer(c_int32_t), value :: count
      integer(c_int32_t), value :: dimensions
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_instance_set_loads
    end function
    function c_instance_get_loads(instance, field, first, count, dimensions, values) &
        bind(c, name="covtour_instance_get_loads")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: field
      integer(c_int32_t), value :: first
      integer(c_int32_t), value :: count
      integer(c_int32_t), value :: dimensions
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_instance_get_loads
    end function
    function c_instance_set_covers(instance, first, count, sizes, sites, costs) &
        bind(c, name="covtour_instance_set_covers")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: first
      integer(c_int32_t), value :: count
      type(c_ptr), value :: sizes
      type(c_ptr), value :: sites
      type(c_ptr), value :: costs
      integer(c_int32_t) :: c_instance_set_covers
    end function
    function c_instance_read_covers(instance, path) &
        bind(c, name="covtour_instance_read_covers")
      import
      type(c_ptr), value :: instance
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_instance_read_covers
    end function
    function c_instance_cover_by_radius(instance, radius) &
        bind(c, name="covtour_instance_cover_by_radius")
      import
      type(c_ptr), value :: instance
      real(c_double), value :: radius
      integer(c_int32_t) :: c_instance_cover_by_radius
    end function
    function c_instance_cover_by_nearest(instance, sites) &
        bind(c, name="covtour_instance_cover_by_nearest")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: sites
      integer(c_int32_t) :: c_instance_cover_by_nearest
    end function
    function c_instance_set_parameter(instance, parameter, value) &
        bind(c, name="covtour_instance_set_parameter")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: parameter
      real(c_double), value :: value
      integer(c_int32_t) :: c_instance_set_parameter
    end function
    function c_instance_set_reals(instance, field, first, count, values) &
        bind(c, name="covtour_instance_set_reals")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: field
      integer(c_int32_t), value :: first
      integer(c_int32_t), value :: count
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_instance_set_reals
    end function
    function c_instance_set_integers(instance, field, first, count, values) &
        bind(c, name="covtour_instance_set_integers")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: field
      integer(c_int32_t), value :: first
      integer(c_int32_t), value :: count
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_instance_set_integers
    end function
    function c_instance_set_ids(instance, part, first, count, ids) &
        bind(c, name="covtour_instance_set_ids")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: part
      integer(c_int32_t), value :: first
      integer(c_int32_t), value :: count
      type(c_ptr), value :: ids
      integer(c_int32_t) :: c_instance_set_ids
    end function
    function c_instance_get_count(instance, part, count) &
        bind(c, name="covtour_instance_get_count")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: part
      type(c_ptr), value :: count
      integer(c_int32_t) :: c_instance_get_count
    end function
    function c_instance_get_parameter(instance, parameter, value) &
        bind(c, name="covtour_instance_get_parameter")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: parameter
      type(c_ptr), value :: value
      integer(c_int32_t) :: c_instance_get_parameter
    end function
    function c_instance_get_reals(instance, field, first, count, values) &
        bind(c, name="covtour_instance_get_reals")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: field
      integer(c_int32_t), value :: first
      integer(c_int32_t), value :: count
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_instance_get_reals
    end function
    function c_instance_get_integers(instance, field, first, count, values) &
        bind(c, name="covtour_instance_get_integers")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: field
      integer(c_int32_t), value :: first
      integer(c_int32_t), value :: count
      type(c_ptr), value :: values
      integer(c_int32_t) :: c_instance_get_integers
    end function
    function c_instance_get_id(instance, part, index, id) &
        bind(c, name="covtour_instance_get_id")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: part
      integer(c_int32_t), value :: index
      type(c_ptr), intent(out) :: id
      integer(c_int32_t) :: c_instance_get_id
    end function
    function c_instance_find_id(instance, part, id, index) &
        bind(c, name="covtour_instance_find_id")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: part
      character(kind=c_char), intent(in) :: id(*)
      type(c_ptr), value :: index
      integer(c_int32_t) :: c_instance_find_id
    end function
    function c_instance_get_cover(instance, customer, capacity, sites, costs, size) &
        bind(c, name="covtour_instance_get_cover")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: customer
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: sites
      type(c_ptr), value :: costs
      type(c_ptr), value :: size
      integer(c_int32_t) :: c_instance_get_cover
    end function
    function c_instance_get_coordinates(instance, first, count, x, y) &
        bind(c, name="covtour_instance_get_coordinates")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: first
      integer(c_int32_t), value :: count
      type(c_ptr), value :: x
      type(c_ptr), value :: y
      integer(c_int32_t) :: c_instance_get_coordinates
    end function
    function c_instance_get_distance(instance, from_location, to_location, distance) &
        bind(c, name="covtour_instance_get_distance")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: from_location
      integer(c_int32_t), value :: to_location
      type(c_ptr), value :: distance
      integer(c_int32_t) :: c_instance_get_distance
    end function
    function c_instance_get_matrix(instance, location_count, distances) &
        bind(c, name="covtour_instance_get_matrix")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: location_count
      type(c_ptr), value :: distances
      integer(c_int32_t) :: c_instance_get_matrix
    end function
    function c_instance_get_times(instance, location_count, times) &
        bind(c, name="covtour_instance_get_times")
      import
      type(c_ptr), value :: instance
      integer(c_int32_t), value :: location_count
      type(c_ptr), value :: times
      integer(c_int32_t) :: c_instance_get_times
    end function
    function c_instance_get_metric(instance, metric) &
        bind(c, name="covtour_instance_get_metric")
      import
      type(c_ptr), value :: instance
      type(c_ptr), value :: metric
      integer(c_int32_t) :: c_instance_get_metric
    end function
    function c_instance_get_rounding(instance, rounding) &
        bind(c, name="covtour_instance_get_rounding")
      import
      type(c_ptr), value :: instance
      type(c_ptr), value :: rounding
      integer(c_int32_t) :: c_instance_get_rounding
    end function
    function c_instance_format(instance, format, text) &
        bind(c, name="covtour_instance_format")
      import
      type(c_ptr), value :: instance
      character(kind=c_char), intent(in) :: format(*)
      type(c_ptr), intent(out) :: text
      integer(c_int32_t) :: c_instance_format
    end function
    function c_instance_write(instance, format, path) &
        bind(c, name="covtour_instance_write")
      import
      type(c_ptr), value :: instance
      character(kind=c_char), intent(in) :: format(*)
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_instance_write
    end function
    function c_instance_generate_ccsp(cvrp, customers, cover_size, instance) &
        bind(c, name="covtour_instance_generate_ccsp")
      import
      type(c_ptr), value :: cvrp
      integer(c_int32_t), value :: customers
      integer(c_int32_t), value :: cover_size
      type(c_ptr), intent(out) :: instance
      integer(c_int32_t) :: c_instance_generate_ccsp
    end function
    function c_instance_generate_mdctvrp(customers, depots, capacity, cover_cost_factor, seed, instance) &
        bind(c, name="covtour_instance_generate_mdctvrp")
      import
      integer(c_int32_t), value :: customers
      integer(c_int32_t), value :: depots
      real(c_double), value :: capacity
      real(c_double), value :: cover_cost_factor
      integer(c_int64_t), value :: seed
      type(c_ptr), intent(out) :: instance
      integer(c_int32_t) :: c_instance_generate_mdctvrp
    end function
    function c_instance_set_host_rule(instance, rule, flags, user, release) &
        bind(c, name="covtour_instance_set_host_rule")
      import
      type(c_ptr), value :: instance
      type(c_funptr), value :: rule
      integer(c_int32_t), value :: flags
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      integer(c_int32_t) :: c_instance_set_host_rule
    end function
    function c_instance_get_host_rule(instance, rule, flags, user) &
        bind(c, name="covtour_instance_get_host_rule")
      import
      type(c_ptr), value :: instance
      type(c_ptr), value :: rule
      type(c_ptr), value :: flags
      type(c_ptr), intent(out) :: user
      integer(c_int32_t) :: c_instance_get_host_rule
    end function
    function c_solution_create(instance, solution) &
        bind(c, name="covtour_solution_create")
      import
      type(c_ptr), value :: instance
      type(c_ptr), intent(out) :: solution
      integer(c_int32_t) :: c_solution_create
    end function
    function c_solution_read(instance, path, solution) &
        bind(c, name="covtour_solution_read")
      import
      type(c_ptr), value :: instance
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: solution
      integer(c_int32_t) :: c_solution_read
    end function
    function c_solution_parse(instance, bytes, size, solution) &
        bind(c, name="covtour_solution_parse")
      import
      type(c_ptr), value :: instance
      character(kind=c_char), intent(in) :: bytes(*)
      integer(c_int64_t), value :: size
      type(c_ptr), intent(out) :: solution
      integer(c_int32_t) :: c_solution_parse
    end function
    function c_solution_transfer(source, instance, solution) &
        bind(c, name="covtour_solution_transfer")
      import
      type(c_ptr), value :: source
      type(c_ptr), value :: instance
      type(c_ptr), intent(out) :: solution
      integer(c_int32_t) :: c_solution_transfer
    end function
    subroutine c_solution_destroy(solution) &
        bind(c, name="covtour_solution_destroy")
      import
      type(c_ptr), value :: solution
    end subroutine
    function c_solution_get_instance(solution, instance) &
        bind(c, name="covtour_solution_get_instance")
      import
      type(c_ptr), value :: solution
      type(c_ptr), intent(out) :: instance
      integer(c_int32_t) :: c_solution_get_instance
    end function
    function c_solution_add_route(solution, depot, stop_count, sites, served_counts, customers) &
        bind(c, name="covtour_solution_add_route")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: depot
      integer(c_int32_t), value :: stop_count
      type(c_ptr), value :: sites
      type(c_ptr), value :: served_counts
      type(c_ptr), value :: customers
      integer(c_int32_t) :: c_solution_add_route
    end function
    function c_solution_set_route_type(solution, route, vehicle_type) &
        bind(c, name="covtour_solution_set_route_type")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: route
      integer(c_int32_t), value :: vehicle_type
      integer(c_int32_t) :: c_solution_set_route_type
    end function
    function c_solution_check(solution, violation_count) &
        bind(c, name="covtour_solution_check")
      import
      type(c_ptr), value :: solution
      type(c_ptr), value :: violation_count
      integer(c_int32_t) :: c_solution_check
    end function
    function c_solution_get_violation(solution, index, rule, message) &
        bind(c, name="covtour_solution_get_violation")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: index
      type(c_ptr), value :: rule
      type(c_ptr), intent(out) :: message
      integer(c_int32_t) :: c_solution_get_violation
    end function
    function c_solution_get_status(solution, status) &
        bind(c, name="covtour_solution_get_status")
      import
      type(c_ptr), value :: solution
      type(c_ptr), value :: status
      integer(c_int32_t) :: c_solution_get_status
    end function
    function c_solution_get_stop_reason(solution, stop_reason) &
        bind(c, name="covtour_solution_get_stop_reason")
      import
      type(c_ptr), value :: solution
      type(c_ptr), value :: stop_reason
      integer(c_int32_t) :: c_solution_get_stop_reason
    end function
    function c_solution_get_reason(solution, reason) &
        bind(c, name="covtour_solution_get_reason")
      import
      type(c_ptr), value :: solution
      type(c_ptr), intent(out) :: reason
      integer(c_int32_t) :: c_solution_get_reason
    end function
    function c_solution_get_figure(solution, figure, value) &
        bind(c, name="covtour_solution_get_figure")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: figure
      type(c_ptr), value :: value
      integer(c_int32_t) :: c_solution_get_figure
    end function
    function c_solution_get_route_count(solution, count) &
        bind(c, name="covtour_solution_get_route_count")
      import
      type(c_ptr), value :: solution
      type(c_ptr), value :: count
      integer(c_int32_t) :: c_solution_get_route_count
    end function
    function c_solution_get_route(solution, route, depot, capacity, sites, stop_count) &
        bind(c, name="covtour_solution_get_route")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: route
      type(c_ptr), value :: depot
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: sites
      type(c_ptr), value :: stop_count
      integer(c_int32_t) :: c_solution_get_route
    end function
    function c_solution_get_route_figure(solution, route, figure, value) &
        bind(c, name="covtour_solution_get_route_figure")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: route
      integer(c_int32_t), value :: figure
      type(c_ptr), value :: value
      integer(c_int32_t) :: c_solution_get_route_figure
    end function
    function c_solution_get_route_type(solution, route, vehicle_type) &
        bind(c, name="covtour_solution_get_route_type")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: route
      type(c_ptr), value :: vehicle_type
      integer(c_int32_t) :: c_solution_get_route_type
    end function
    function c_solution_get_route_loads(solution, route, capacity, loads) &
        bind(c, name="covtour_solution_get_route_loads")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: route
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: loads
      integer(c_int32_t) :: c_solution_get_route_loads
    end function
    function c_solution_get_timetable(solution, route, capacity, arrivals, starts, departures) &
        bind(c, name="covtour_solution_get_timetable")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: route
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: arrivals
      type(c_ptr), value :: starts
      type(c_ptr), value :: departures
      integer(c_int32_t) :: c_solution_get_timetable
    end function
    function c_solution_get_served(solution, route, stop, capacity, customers, count) &
        bind(c, name="covtour_solution_get_served")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: route
      integer(c_int32_t), value :: stop
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: customers
      type(c_ptr), value :: count
      integer(c_int32_t) :: c_solution_get_served
    end function
    function c_solution_get_assignments(solution, first, count, routes, sites) &
        bind(c, name="covtour_solution_get_assignments")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: first
      integer(c_int32_t), value :: count
      type(c_ptr), value :: routes
      type(c_ptr), value :: sites
      integer(c_int32_t) :: c_solution_get_assignments
    end function
    function c_solution_get_walks(solution, first, count, distances) &
        bind(c, name="covtour_solution_get_walks")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: first
      integer(c_int32_t), value :: count
      type(c_ptr), value :: distances
      integer(c_int32_t) :: c_solution_get_walks
    end function
    function c_solution_get_unserved(solution, capacity, customers, reasons, count) &
        bind(c, name="covtour_solution_get_unserved")
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: customers
      type(c_ptr), value :: reasons
      type(c_ptr), value :: count
      integer(c_int32_t) :: c_solution_get_unserved
    end function
    function c_solution_format(solution, format, text) &
        bind(c, name="covtour_solution_format")
      import
      type(c_ptr), value :: solution
      character(kind=c_char), intent(in) :: format(*)
      type(c_ptr), intent(out) :: text
      integer(c_int32_t) :: c_solution_format
    end function
    function c_solution_write(solution, format, path) &
        bind(c, name="covtour_solution_write")
      import
      type(c_ptr), value :: solution
      character(kind=c_char), intent(in) :: format(*)
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_solution_write
    end function
    function c_option_count() &
        bind(c, name="covtour_option_count")
      import
      integer(c_int32_t) :: c_option_count
    end function
    function c_option_describe(index, name, type, default_value, range, help) &
        bind(c, name="covtour_option_describe")
      import
      integer(c_int32_t), value :: index
      type(c_ptr), intent(out) :: name
      type(c_ptr), value :: type
      type(c_ptr), intent(out) :: default_value
      type(c_ptr), intent(out) :: range
      type(c_ptr), intent(out) :: help
      integer(c_int32_t) :: c_option_describe
    end function
    function c_solver_create(solver) &
        bind(c, name="covtour_solver_create")
      import
      type(c_ptr), intent(out) :: solver
      integer(c_int32_t) :: c_solver_create
    end function
    subroutine c_solver_destroy(solver) &
        bind(c, name="covtour_solver_destroy")
      import
      type(c_ptr), value :: solver
    end subroutine
    function c_solver_set_option(solver, name, value) &
        bind(c, name="covtour_solver_set_option")
      import
      type(c_ptr), value :: solver
      character(kind=c_char), intent(in) :: name(*)
      character(kind=c_char), intent(in) :: value(*)
      integer(c_int32_t) :: c_solver_set_option
    end function
    function c_solver_set_integer(solver, name, value) &
        bind(c, name="covtour_solver_set_integer")
      import
      type(c_ptr), value :: solver
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int64_t), value :: value
      integer(c_int32_t) :: c_solver_set_integer
    end function
    function c_solver_set_real(solver, name, value) &
        bind(c, name="covtour_solver_set_real")
      import
      type(c_ptr), value :: solver
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
      integer(c_int32_t) :: c_solver_set_real
    end function
    function c_solver_get_option(solver, name, text) &
        bind(c, name="covtour_solver_get_option")
      import
      type(c_ptr), value :: solver
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: text
      integer(c_int32_t) :: c_solver_get_option
    end function
    function c_solver_set_callback(solver, event_kind, callback, user) &
        bind(c, name="covtour_solver_set_callback")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: event_kind
      type(c_funptr), value :: callback
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_solver_set_callback
    end function
    function c_solver_set_warm_start(solver, solution) &
        bind(c, name="covtour_solver_set_warm_start")
      import
      type(c_ptr), value :: solver
      type(c_ptr), value :: solution
      integer(c_int32_t) :: c_solver_set_warm_start
    end function
    function c_solve(solver, instance, solution) &
        bind(c, name="covtour_solve")
      import
      type(c_ptr), value :: solver
      type(c_ptr), value :: instance
      type(c_ptr), intent(out) :: solution
      integer(c_int32_t) :: c_solve
    end function
    function c_solver_cancel(solver) &
        bind(c, name="covtour_solver_cancel")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t) :: c_solver_cancel
    end function
    function c_solver_clear_cancel(solver) &
        bind(c, name="covtour_solver_clear_cancel")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t) :: c_solver_clear_cancel
    end function
    function c_event_get_figure(event, figure, value) &
        bind(c, name="covtour_event_get_figure")
      import
      type(c_ptr), value :: event
      integer(c_int32_t), value :: figure
      type(c_ptr), value :: value
      integer(c_int32_t) :: c_event_get_figure
    end function
    function c_event_get_message(event, message) &
        bind(c, name="covtour_event_get_message")
      import
      type(c_ptr), value :: event
      type(c_ptr), intent(out) :: message
      integer(c_int32_t) :: c_event_get_message
    end function
    function c_event_get_solution(event, solution) &
        bind(c, name="covtour_event_get_solution")
      import
      type(c_ptr), value :: event
      type(c_ptr), intent(out) :: solution
      integer(c_int32_t) :: c_event_get_solution
    end function
    function c_solve_front(solver, instance, max_radius, count, radii, front) &
        bind(c, name="covtour_solve_front")
      import
      type(c_ptr), value :: solver
      type(c_ptr), value :: instance
      real(c_double), value :: max_radius
      integer(c_int32_t), value :: count
      type(c_ptr), value :: radii
      type(c_ptr), intent(out) :: front
      integer(c_int32_t) :: c_solve_front
    end function
    subroutine c_front_destroy(front) &
        bind(c, name="covtour_front_destroy")
      import
      type(c_ptr), value :: front
    end subroutine
    function c_front_get_counts(front, points, misses) &
        bind(c, name="covtour_front_get_counts")
      import
      type(c_ptr), value :: front
      type(c_ptr), value :: points
      type(c_ptr), value :: misses
      integer(c_int32_t) :: c_front_get_counts
    end function
    function c_front_get_point(front, index, radius, status, lower_bound, solution) &
        bind(c, name="covtour_front_get_point")
      import
      type(c_ptr), value :: front
      integer(c_int32_t), value :: index
      type(c_ptr), value :: radius
      type(c_ptr), value :: status
      type(c_ptr), value :: lower_bound
      type(c_ptr), intent(out) :: solution
      integer(c_int32_t) :: c_front_get_point
    end function
    function c_front_get_miss(front, index, radius, status, reason) &
        bind(c, name="covtour_front_get_miss")
      import
      type(c_ptr), value :: front
      integer(c_int32_t), value :: index
      type(c_ptr), value :: radius
      type(c_ptr), value :: status
      type(c_ptr), intent(out) :: reason
      integer(c_int32_t) :: c_front_get_miss
    end function
    function c_front_get_stop_reason(front, stop_reason) &
        bind(c, name="covtour_front_get_stop_reason")
      import
      type(c_ptr), value :: front
      type(c_ptr), value :: stop_reason
      integer(c_int32_t) :: c_front_get_stop_reason
    end function
    function c_front_format(front, format, text) &
        bind(c, name="covtour_front_format")
      import
      type(c_ptr), value :: front
      character(kind=c_char), intent(in) :: format(*)
      type(c_ptr), intent(out) :: text
      integer(c_int32_t) :: c_front_format
    end function
    function c_front_write(front, format, path) &
        bind(c, name="covtour_front_write")
      import
      type(c_ptr), value :: front
      character(kind=c_char), intent(in) :: format(*)
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_front_write
    end function
  end interface
end module
