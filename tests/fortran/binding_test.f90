module checks
  use, intrinsic :: iso_fortran_env, only: real64, int64
  use covtour
  implicit none

  type :: witness
    type(covtour_solver) :: solver
    real(real64) :: cost = -1
    integer :: routes = 0
  end type
  character(:), allocatable :: first_log_line

contains

  subroutine expect(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (condition) return
    print *, 'failed: ', what, '; last error: ', trim(covtour_last_error())
    error stop 1
  end subroutine

  subroutine ok(code)
    integer, intent(in) :: code
    call expect(code == COVTOUR_OK, 'a call')
  end subroutine

  subroutine fails(code, wanted, words)
    integer, intent(in) :: code, wanted
    character(*), intent(in) :: words
    call expect(code == wanted .and. index(covtour_last_error(), words) > 0, words)
  end subroutine

  elemental logical function is(value, wanted)
    real(real64), intent(in) :: value
    integer, intent(in) :: wanted
    is = abs(value - wanted) < 1d-9
  end function

  logical function look_and_cancel(event, user) result(stops)
    type(covtour_event), intent(in) :: event
    class(*), intent(inout), optional :: user
    type(covtour_solution) :: so_far
    stops = .false.
    select type (user)
    type is (witness)
      call ok(covtour_event_get_figure(event, COVTOUR_FIGURE_COST, user%cost))
      call ok(covtour_event_get_solution(event, so_far))
      call ok(covtour_solution_get_route_count(so_far, user%routes))
      call covtour_solution_destroy(so_far)
      call ok(covtour_solver_cancel(user%solver))
    end select
  end function

  logical function stop_at_first_line(event, user) result(stops)
    type(covtour_event), intent(in) :: event
    class(*), intent(inout), optional :: user
    if (.not. allocated(first_log_line)) call ok(covtour_event_get_message(event, first_log_line))
    stops = .not. present(user)
  end function

  ! A ring that costs 1 + 2 + 3 one way round, and 100 for each leg the other way.
  subroutine make_ring(ring)
    type(covtour_instance), intent(out) :: ring
    real(real64) :: distances(3, 3)
    distances = 100
    distances(1, 2) = 1
    distances(2, 3) = 2
    distances(3, 1) = 3
    call ok(covtour_instance_create(ring))
    call ok(covtour_instance_set_matrix(ring, distances))
    call ok(covtour_instance_add_depots(ring, [1]))
    call ok(covtour_instance_add_sites(ring, [2]))
    call ok(covtour_instance_add_sites(ring, [3]))
    call ok(covtour_instance_add_customers(ring, demands=[4d0, 5d0, 6d0]))
    call ok(covtour_instance_set_covers(ring, [1, 1], [1, 2]))
    call ok(covtour_instance_set_covers(ring, [2], [1, 2], [9d0, 1d0], first=3))
  end subroutine

  subroutine an_asymmetric_matrix_keeps_its_direction()
    type(covtour_instance) :: ring
    type(covtour_solver) :: solver
    type(covtour_solution) :: plan
    real(real64), allocatable :: distances(:, :), costs(:)
    integer, allocatable :: sites(:), routes(:), served(:)
    character(:), allocatable :: text
    real(real64) :: value
    integer :: number
    call make_ring(ring)
    call ok(covtour_instance_get_distance(ring, 2, 3, value))
    call expect(is(value, 2), 'the distance from 2 to 3')
    call ok(covtour_instance_get_matrix(ring, distances))
    call expect(all(is(distances(3, :), [3, 100, 0])), 'row 3 of the matrix')
    call ok(covtour_instance_get_cover(ring, 3, sites, costs))
    call expect(all(sites == [1, 2]) .and. all(is(costs, [9, 1])), 'the cover of customer 3')
    call ok(covtour_solver_create(solver))
    call ok(covtour_solve(solver, ring, plan))
    call ok(covtour_solution_get_status(plan, number))
    call expect(number == COVTOUR_STATUS_OPTIMAL, 'optimal')
    call ok(covtour_solution_get_figure(plan, COVTOUR_FIGURE_COST, value))
    call expect(is(value, 1 + 2 + 3 + 1), 'the cost')
    call ok(covtour_solution_get_route(plan, 1, number, sites))
    call expect(number == 1 .and. all(sites == [1, 2]), 'the way round')
    call ok(covtour_solution_get_served(plan, 1, 2, served))
    call expect(all(served == [2, 3]), 'those served at the second stop')
    call ok(covtour_solution_get_assignments(plan, routes, sites))
    call expect(all(routes == 1) .and. all(sites == [1, 2, 2]), 'the assignments')
    call ok(covtour_solution_get_route_figure(plan, 1, COVTOUR_ROUTE_LOAD, value))
    call expect(is(value, 15), 'the load')
    call ok(covtour_solution_format(plan, 'text  ', text))
    call expect(index(text, 'stop at 2  serves 2, 3') > 0, 'ids from 1')
    call ok(covtour_solution_get_reason(plan, text))
    call expect(len(text) == 0, 'no reason')
    call covtour_solution_destroy(plan)
    call covtour_solver_destroy(solver)
    call covtour_instance_destroy(ring)
  end subroutine

  subroutine fields_take_sections_strings_and_indices_from_one()
    type(covtour_instance) :: ring, copy
    real(real64), allocatable :: reals(:), y(:)
    integer, allocatable :: integers(:)
    character(:), allocatable :: text
    real(real64) :: table(2, 3), value
    integer :: number
    call make_ring(ring)
    table = reshape([1, 2, 3, 4, 5, 6], shape(table))
    call ok(covtour_instance_set_reals(ring, COVTOUR_CUSTOMER_DEMAND, table(2, 2:), first=2))
    call ok(covtour_instance_set_coordinates(ring, table(1, :), table(2, :), COVTOUR_METRIC_GREAT_CIRCLE))
    call ok(covtour_instance_set_integers(ring, COVTOUR_CUSTOMER_HOME, [1, COVTOUR_NONE, 2]))
    call ok(covtour_instance_set_integers(ring, COVTOUR_DEPOT_VEHICLES, [2]))
    call ok(covtour_instance_set_ids(ring, COVTOUR_PART_SITE, [character(12) :: 'Mill Lane', 'Müller']))
    call ok(covtour_instance_set_parameter(ring, COVTOUR_VEHICLE_COST, 8d0))
    call ok(covtour_instance_set_rounding(ring, COVTOUR_ROUNDING_UP))
    call ok(covtour_instance_format(ring, 'json', text))
    call expect(index(text, '"vehicles": 2') > 0 .and. index(text, '"home": "Müller"') > 0, 'the JSON')
    call covtour_instance_destroy(ring)
    call ok(covtour_instance_parse(text, ring))
    call ok(covtour_instance_copy(ring, copy))
    call covtour_instance_destroy(ring)
    call ok(covtour_instance_get_reals(copy, COVTOUR_CUSTOMER_DEMAND, reals))
    call expect(all(is(reals, [4, 4, 6])), 'demands from a section')
    call ok(covtour_instance_get_coordinates(copy, reals, y))
    call expect(all(is(reals, [1, 3, 5])) .and. all(is(y, [2, 4, 6])), 'coordinates')
    call ok(covtour_instance_get_integers(copy, COVTOUR_CUSTOMER_HOME, integers))
    call expect(all(integers == [1, COVTOUR_NONE, 2]), 'homes')
    call ok(covtour_instance_get_integers(copy, COVTOUR_DEPOT_VEHICLES, integers))
    call expect(all(integers == [2]), 'vehicles')
    call ok(covtour_instance_get_id(copy, COVTOUR_PART_SITE, 1, text))
    call expect(text == 'Mill Lane' .and. len(text) == 9, 'an id without its padding')
    call ok(covtour_instance_find_id(copy, COVTOUR_PART_SITE, 'Müller', number))
    call expect(number == 2, 'the index of an id')
    call ok(covtour_instance_get_parameter(copy, COVTOUR_VEHICLE_COST, value))
    call ok(covtour_instance_get_rounding(copy, number))
    call expect(is(value, 8) .and. number == COVTOUR_ROUNDING_UP, 'a parameter and the rounding')
    call ok(covtour_instance_get_metric(copy, number))
    call expect(number == COVTOUR_METRIC_GREAT_CIRCLE, 'the metric')
    call covtour_instance_destroy(copy)
  end subroutine

  subroutine a_plan_is_checked_written_and_read()
    type(covtour_instance) :: ring, kept
    type(covtour_solution) :: plan, again
    character(:), allocatable :: text
    integer :: number, rule
    call make_ring(ring)
    call ok(covtour_solution_create(ring, plan))
    call fails(covtour_solution_add_route(plan, 1, [1, 2], [1, 2], [1, 2]), COVTOUR_ERROR_ARGUMENT, 'do not fit')
    call ok(covtour_solution_add_route(plan, 1, [1, 2], [1, 1], [1, 2]))
    call ok(covtour_solution_write(plan, 'json', 'fortran_plan.json'))
    call ok(covtour_instance_write(ring, 'json', 'fortran_ring.json'))
    call covtour_solution_destroy(plan)
    call covtour_instance_destroy(ring)
    call ok(covtour_instance_read('fortran_ring.json   ', ring))
    call ok(covtour_solution_read(ring, 'fortran_plan.json', plan))
    call ok(covtour_solution_get_instance(plan, kept))
    call ok(covtour_solution_transfer(plan, kept, again))
    call ok(covtour_solution_check(again, number))
    call ok(covtour_solution_get_violation(again, 1, rule, text))
    call expect(number == 1 .and. rule == COVTOUR_RULE_CUSTOMER_UNSERVED .and. index(text, 'customer 3') > 0, text)
    call covtour_solution_destroy(again)
    call fails(covtour_solution_parse(ring, '{}', again), COVTOUR_ERROR_FORMAT, '"routes" is missing')
    call covtour_solution_destroy(plan)
    call covtour_instance_destroy(kept)
    call covtour_instance_destroy(ring)
  end subroutine

  subroutine times_types_and_loads_count_from_one()
    type(covtour_instance) :: ring
    type(covtour_solution) :: plan
    real(real64), allocatable :: table(:, :), reals(:), starts(:), departures(:)
    integer, allocatable :: integers(:)
    character(:), allocatable :: text
    real(real64) :: value
    integer :: number
    call make_ring(ring)
    call ok(covtour_instance_get_matrix(ring, table))
    call ok(covtour_instance_set_times(ring, 10*table))
    call ok(covtour_instance_set_reals(ring, COVTOUR_SITE_OPENS, [50d0], first=2))
    call ok(covtour_instance_set_reals(ring, COVTOUR_SITE_STOP_TIME, [1d0, 2d0]))
    call ok(covtour_instance_set_loads(ring, COVTOUR_CUSTOMER_DEMAND, reshape([1d0, 2d0, 3d0, 4d0, 5d0, 6d0], [2, 3])))
    call ok(covtour_instance_set_loads(ring, COVTOUR_VEHICLE_CAPACITY, reshape([9d0, 12d0], [2, 1])))
    call ok(covtour_instance_set_vehicle_types(ring, [1, 1]))
    call ok(covtour_instance_set_integers(ring, COVTOUR_TYPE_COUNT, [3, COVTOUR_NONE]))
    call ok(covtour_instance_set_type_parameter(ring, 2, COVTOUR_VEHICLE_COST, 7d0))
    call ok(covtour_instance_set_type_sites(ring, 1, [2]))
    call ok(covtour_instance_set_type_sites(ring, 2, [1]))
    call ok(covtour_instance_set_type_sites(ring, 2))
    call fails(covtour_instance_read_times(ring, 'no times'), COVTOUR_ERROR_FILE, 'no times')
    call fails(covtour_instance_read_vehicle_types(ring, 'no types'), COVTOUR_ERROR_FILE, 'no types')
    call ok(covtour_instance_format(ring, 'json', text))
    call covtour_instance_destroy(ring)
    call fails(covtour_instance_read_with('no day', ['time_unit=hours'], ring), COVTOUR_ERROR_FILE, 'no day')
    call ok(covtour_instance_parse_with(text, ['time_unit=minutes  '], ring))
    call ok(covtour_instance_get_times(ring, table))
    call expect(all(is(table(3, :), [30, 1000, 0])), 'row 3 of the times')
    call ok(covtour_instance_get_loads(ring, COVTOUR_CUSTOMER_DEMAND, table))
    call expect(all(is(table(:, 2), [3, 4])), 'the demand of customer 2')
    call ok(covtour_instance_get_loads(ring, COVTOUR_VEHICLE_CAPACITY, table))
    call expect(all(shape(table) == [2, 1]), 'one capacity')
    call ok(covtour_instance_get_reals(ring, COVTOUR_SITE_OPENS, reals))
    call ok(covtour_instance_get_integers(ring, COVTOUR_TYPE_DEPOT, integers))
    call expect(all(is(reals, [0, 50])) .and. all(integers == [1, 1]), 'windows and depots')
    call ok(covtour_instance_get_type_parameter(ring, 2, COVTOUR_VEHICLE_COST, value))
    call ok(covtour_instance_get_type_sites(ring, 1, integers))
    call expect(is(value, 7) .and. all(integers == [2]), 'what a type has of its own')
    call ok(covtour_instance_get_type_sites(ring, 2, integers))
    call expect(.not. allocated(integers), 'every site')
    call ok(covtour_solution_create(ring, plan))
    call ok(covtour_solution_add_route(plan, 1, [1, 2], [1, 2], [1, 2, 3]))
    call ok(covtour_solution_set_route_type(plan, 1, 2))
    call ok(covtour_solution_get_route_type(plan, 1, number))
    call ok(covtour_solution_get_route_loads(plan, 1, reals))
    call expect(number == 2 .and. all(is(reals, [9, 12])), 'the type and the loads')
    call ok(covtour_solution_get_timetable(plan, 1, reals, starts, departures))
    call expect(all(is(starts, [29, 50])) .and. all(is(departures, [30, 52])), 'the timetable')
    call covtour_solution_destroy(plan)
    call covtour_instance_destroy(ring)
  end subroutine

  subroutine callbacks_see_the_solve_and_stop_it()
    type(covtour_instance) :: instance
    type(covtour_solution) :: plan
    type(witness), target :: seen
    character(:), allocatable :: text
    real(real64) :: cost
    integer :: reason
    call ok(covtour_instance_generate_mdctvrp(80, 2, 150d0, 0.25d0, 1_int64, instance))
    call ok(covtour_solver_create(seen%solver))
    call ok(covtour_solver_set_integer(seen%solver, 'iteration_limit', 10_int64**12))
    call ok(covtour_solver_set_integer(seen%solver, 'threads', 2))
    call ok(covtour_solver_get_option(seen%solver, 'iteration_limit', text))
    call expect(text == '1000000000000', 'a long integer')
    call ok(covtour_solver_set_callback(seen%solver, COVTOUR_EVENT_NEW_BEST, look_and_cancel, seen))
    call ok(covtour_solve(seen%solver, instance, plan))
    call ok(covtour_solution_get_stop_reason(plan, reason))
    call ok(covtour_solution_get_figure(plan, COVTOUR_FIGURE_COST, cost))
    call expect(reason == COVTOUR_STOP_CANCELLED .and. abs(cost - seen%cost) < 1d-6 .and. seen%routes > 1, 'a cancel')
    call ok(covtour_solver_set_warm_start(seen%solver, plan))
    call covtour_solution_destroy(plan)
    call ok(covtour_solver_clear_cancel(seen%solver))
    call ok(covtour_solver_set_callback(seen%solver, COVTOUR_EVENT_NEW_BEST))
    call ok(covtour_solver_set_callback(seen%solver, COVTOUR_EVENT_LOG, stop_at_first_line))
    call ok(covtour_solve(seen%solver, instance, plan))
    call ok(covtour_solution_get_stop_reason(plan, reason))
    call expect(reason == COVTOUR_STOP_CALLBACK .and. index(first_log_line, 'method auto') == 1, 'a stop')
    call covtour_solution_destroy(plan)
    call covtour_solver_destroy(seen%solver)
    call covtour_instance_destroy(instance)
  end subroutine

  subroutine sites_have_terms_and_the_unserved_count_from_one()
    type(covtour_instance) :: ring
    type(covtour_solver) :: solver
    type(covtour_solution) :: plan
    integer, allocatable :: shared(:), customers(:), reasons(:)
    real(real64), allocatable :: walks(:)
    character(:), allocatable :: warnings
    call make_ring(ring)
    call ok(covtour_instance_get_warnings(ring, warnings))
    call expect(len(warnings) == 0, 'no warnings')
    call ok(covtour_instance_set_integers(ring, COVTOUR_SITE_SHARED, [0, 1]))
    call ok(covtour_instance_get_integers(ring, COVTOUR_SITE_SHARED, shared))
    call expect(size(shared) == 2 .and. all(shared == [0, 1]), 'the shared sites')
    call ok(covtour_instance_set_reals(ring, COVTOUR_SITE_CAPACITY, [5d0, 5d0]))
    call ok(covtour_instance_set_parameter(ring, COVTOUR_PRIZE, 1d3))
    call ok(covtour_solver_create(solver))
    call ok(covtour_solve(solver, ring, plan))
    call ok(covtour_solution_get_unserved(plan, customers, reasons))
    call expect(size(customers) == 1 .and. all(customers == 3) .and. all(reasons == COVTOUR_UNSERVED_TOO_LARGE), 'the unserved')
    call ok(covtour_solution_get_walks(plan, walks))
    call expect(size(walks) == 3, 'the walks')
    call covtour_solution_destroy(plan)
    call covtour_solver_destroy(solver)
    call covtour_instance_destroy(ring)
  end subroutine

  subroutine wrong_calls_are_named()
    type(covtour_instance) :: ring, never_made
    type(covtour_solver) :: solver
    character(:), allocatable :: name, default_value, range, help
    real(real64) :: value
    integer :: major, minor, patch, type
    call make_ring(ring)
    call fails(covtour_instance_cover_by_nearest(never_made, 2), COVTOUR_ERROR_ARGUMENT, 'null pointer')
    call fails(covtour_solver_set_callback(solver, COVTOUR_EVENT_LOG, stop_at_first_line), COVTOUR_ERROR_ARGUMENT, 'null')
    call fails(covtour_instance_get_distance(ring, 0, 1, value), COVTOUR_ERROR_ARGUMENT, 'add 1 to its indices')
    call fails(covtour_instance_set_matrix(ring, reshape([0d0, 1d0], [1, 2])), COVTOUR_ERROR_ARGUMENT, 'do not fit')
    call fails(covtour_instance_set_covers(ring, [2], [1]), COVTOUR_ERROR_ARGUMENT, 'sizes and sites')
    call fails(covtour_instance_read_matrix(ring, 'no such file'), COVTOUR_ERROR_FILE, 'no such file')
    call ok(covtour_solver_create(solver))
    call fails(covtour_solver_set_option(solver, 'method', 'guess'), COVTOUR_ERROR_OPTION, '"guess"')
    call fails(covtour_solver_set_callback(solver, 7, stop_at_first_line), COVTOUR_ERROR_ARGUMENT, 'COVTOUR_EVENT')
    call expect(covtour_error_name(COVTOUR_ERROR_FILE) == 'COVTOUR_ERROR_FILE', 'the name of a code')
    call ok(covtour_option_describe(1, name, type, default_value, range, help))
    call expect(name == 'method' .and. type == COVTOUR_OPTION_CHOICE, 'the first option')
    call ok(covtour_option_describe(covtour_option_count(), name, type, default_value, range, help))
    call covtour_get_version(major, minor, patch)
    call expect(minor == COVTOUR_VERSION_MINOR .and. index(covtour_version(), '.') > 1, 'the version')
    call covtour_solver_destroy(solver)
    call covtour_solver_destroy(solver)
    call covtour_instance_destroy(ring)
  end subroutine

end module
