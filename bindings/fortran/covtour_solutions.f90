! Making, checking and reading solutions.
module covtour_solutions
  use covtour_basics
  implicit none
  private
  public :: covtour_solution_create, covtour_solution_read, covtour_solution_parse, covtour_solution_transfer, &
    covtour_solution_destroy, covtour_solution_get_instance, covtour_solution_add_route, covtour_solution_check, &
    covtour_solution_get_violation, covtour_solution_get_status, covtour_solution_get_stop_reason, &
    covtour_solution_get_reason, covtour_solution_get_figure, covtour_solution_get_route_count, covtour_solution_get_route, &
    covtour_solution_get_route_figure, covtour_solution_get_served, covtour_solution_get_assignments, &
    covtour_solution_format, covtour_solution_write, covtour_solution_set_route_type, covtour_solution_get_route_type, &
    covtour_solution_get_route_loads, covtour_solution_get_timetable, covtour_solution_get_walks, &
    covtour_solution_get_unserved

contains

  recursive integer(ip) function covtour_solution_create(instance, solution) result(code)
    type(covtour_instance), intent(in) :: instance
    type(covtour_solution), intent(out) :: solution
    code = c_solution_create(instance%handle, solution%handle)
  end function

  recursive integer(ip) function covtour_solution_read(instance, path, solution) result(code)
    type(covtour_instance), intent(in) :: instance
    character(*), intent(in) :: path
    type(covtour_solution), intent(out) :: solution
    code = c_solution_read(instance%handle, to_c(path), solution%handle)
  end function

  recursive integer(ip) function covtour_solution_parse(instance, bytes, solution) result(code)
    type(covtour_instance), intent(in) :: instance
    character(*), intent(in) :: bytes
    type(covtour_solution), intent(out) :: solution
    code = c_solution_parse(instance%handle, bytes, len(bytes, kind=c_int64_t), solution%handle)
  end function

  recursive integer(ip) function covtour_solution_transfer(source, instance, solution) result(code)
    type(covtour_solution), intent(in) :: source
    type(covtour_instance), intent(in) :: instance
    type(covtour_solution), intent(out) :: solution
    code = c_solution_transfer(source%handle, instance%handle, solution%handle)
  end function

  ! Leaves the handle null, so a second call does nothing.
  recursive subroutine covtour_solution_destroy(solution)
    type(covtour_solution), intent(inout) :: solution
    call c_solution_destroy(solution%handle)
    solution%handle = c_null_ptr
  end subroutine

  recursive integer(ip) function covtour_solution_get_instance(solution, instance) result(code)
    type(covtour_solution), intent(in) :: solution
    type(covtour_instance), intent(out) :: instance
    code = c_solution_get_instance(solution%handle, instance%handle)
  end function

  recursive integer(ip) function covtour_solution_add_route(solution, depot, sites, served_counts, customers) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(in) :: depot, sites(:)
    integer(ip), intent(in), contiguous, target, optional :: served_counts(:)
    integer(ip), intent(in), optional :: customers(:)
    integer(ip), allocatable, target :: c_sites(:), c_customers(:)
    type(c_ptr) :: counts, served
    counts = c_null_ptr
    served = c_null_ptr
    code = fit(present(served_counts) .eqv. present(customers), 'served_counts and customers')
    if (code == COVTOUR_OK .and. present(customers)) then
      code = fit(size(served_counts) == size(sites) .and. adds_up(served_counts, size(customers)), &
        'sites, served_counts and customers')
      call to_c_indices(code, customers, c_customers)
      if (code /= COVTOUR_OK) return
      counts = integers_at(served_counts)
      served = integers_at(c_customers)
    end if
    call to_c_indices(code, sites, c_sites)
    if (code /= COVTOUR_OK) return
    code = c_solution_add_route(solution%handle, c_index(depot), size(sites, kind=ip), integers_at(c_sites), counts, served)
  end function

  recursive integer(ip) function covtour_solution_set_route_type(solution, route, vehicle_type) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(in) :: route, vehicle_type
    code = c_solution_set_route_type(solution%handle, c_index(route), c_index(vehicle_type))
  end function

  recursive integer(ip) function covtour_solution_check(solution, violation_count) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(out), target :: violation_count
    code = c_solution_check(solution%handle, c_loc(violation_count))
  end function

  recursive integer(ip) function covtour_solution_get_violation(solution, index, rule, message) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(in) :: index
    integer(ip), intent(out), target :: rule
    character(:), allocatable, intent(out) :: message
    type(c_ptr) :: text
    code = c_solution_get_violation(solution%handle, c_index(index), c_loc(rule), text)
    call from_c(code, text, message)
  end function

  recursive integer(ip) function covtour_solution_get_status(solution, status) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(out), target :: status
    code = c_solution_get_status(solution%handle, c_loc(status))
  end function

  recursive integer(ip) function covtour_solution_get_stop_reason(solution, stop_reason) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(out), target :: stop_reason
    code = c_solution_get_stop_reason(solution%handle, c_loc(stop_reason))
  end function

  recursive integer(ip) function covtour_solution_get_reason(solution, reason) result(code)
    type(covtour_solution), intent(in) :: solution
    character(:), allocatable, intent(out) :: reason
    type(c_ptr) :: text
    code = c_solution_get_reason(solution%handle, text)
    call from_c(code, text, reason)
  end function

  recursive integer(ip) function covtour_solution_get_figure(solution, figure, value) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(in) :: figure
    real(dp), intent(out), target :: value
    code = c_solution_get_figure(solution%handle, figure, c_loc(value))
  end function

  recursive integer(ip) function covtour_solution_get_route_count(solution, count) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(out), target :: count
    code = c_solution_get_route_count(solution%handle, c_loc(count))
  end function

  recursive integer(ip) function covtour_solution_get_route(solution, route, depot, sites) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(in) :: route
    integer(ip), intent(out), target :: depot
    integer(ip), allocatable, intent(out), target :: sites(:)
    integer(ip), target :: stops
    code = c_solution_get_route(solution%handle, c_index(route), c_null_ptr, 0_ip, c_null_ptr, c_loc(stops))
    call make_room(code, sites, stops)
    if (code /= COVTOUR_OK) return
    code = c_solution_get_route(solution%handle, c_index(route), c_loc(depot), stops, integers_at(sites), c_loc(stops))
    depot = fortran_index(depot)
    sites(:) = fortran_index(sites)
  end function

  recursive integer(ip) function covtour_solution_get_route_figure(solution, route, figure, value) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(in) :: route, figure
    real(dp), intent(out), target :: value
    code = c_solution_get_route_figure(solution%handle, c_index(route), figure, c_loc(value))
  end function

  recursive integer(ip) function covtour_solution_get_route_type(solution, route, vehicle_type) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(in) :: route
    integer(ip), intent(out), target :: vehicle_type
    vehicle_type = COVTOUR_NONE
    code = c_solution_get_route_type(solution%handle, c_index(route), c_loc(vehicle_type))
    vehicle_type = fortran_index(vehicle_type)
  end function

  recursive integer(ip) function count_in_instance(solution, part, count) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(in) :: part
    integer(ip), intent(out), target :: count
    type(c_ptr) :: instance
    code = c_solution_get_instance(solution%handle, instance)
    if (code == COVTOUR_OK) code = c_instance_get_count(instance, part, c_loc(count))
    call c_instance_destroy(instance)
  end function

  recursive integer(ip) function covtour_solution_get_route_loads(solution, route, loads) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(in) :: route
    real(dp), allocatable, intent(out), target :: loads(:)
    integer(ip) :: dimensions
    code = count_in_instance(solution, COVTOUR_PART_DIMENSION, dimensions)
    call make_room(code, loads, dimensions)
    if (code == COVTOUR_OK) code = c_solution_get_route_loads(solution%handle, c_index(route), dimensions, reals_at(loads))
  end function

  recursive integer(ip) function covtour_solution_get_timetable(solution, route, arrivals, starts, departures) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(in) :: route
    real(dp), allocatable, intent(out), target :: arrivals(:), starts(:), departures(:)
    integer(ip), target :: stops
    code = c_solution_get_route(solution%handle, c_index(route), c_null_ptr, 0_ip, c_null_ptr, c_loc(stops))
    call make_room(code, arrivals, stops)
    call make_room(code, starts, stops)
    call make_room(code, departures, stops)
    if (code /= COVTOUR_OK) return
    code = c_solution_get_timetable(solution%handle, c_index(route), stops, reals_at(arrivals), reals_at(starts), &
      reals_at(departures))
  end function

  recursive integer(ip) function covtour_solution_get_served(solution, route, stop, customers) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), intent(in) :: route, stop
    integer(ip), allocatable, intent(out), target :: customers(:)
    integer(ip), target :: count
    code = c_solution_get_served(solution%handle, c_index(route), c_index(stop), 0_ip, c_null_ptr, c_loc(count))
    call make_room(code, customers, count)
    if (code /= COVTOUR_OK) return
    code = c_solution_get_served(solution%handle, c_index(route), c_index(stop), count, integers_at(customers), c_loc(count))
    customers(:) = fortran_index(customers)
  end function

  ! For all customers.
  recursive integer(ip) function covtour_solution_get_assignments(solution, routes, sites) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), allocatable, intent(out), target :: routes(:), sites(:)
    integer(ip) :: count
    code = count_in_instance(solution, COVTOUR_PART_CUSTOMER, count)
    call make_room(code, routes, count)
    call make_room(code, sites, count)
    if (code /= COVTOUR_OK) return
    code = c_solution_get_assignments(solution%handle, 0_ip, count, integers_at(routes), integers_at(sites))
    routes(:) = fortran_index(routes)
    sites(:) = fortran_index(sites)
  end function

  ! For all customers.
  recursive integer(ip) function covtour_solution_get_walks(solution, distances) result(code)
    type(covtour_solution), intent(in) :: solution
    real(dp), allocatable, intent(out), target :: distances(:)
    integer(ip) :: count
    code = count_in_instance(solution, COVTOUR_PART_CUSTOMER, count)
    call make_room(code, distances, count)
    if (code == COVTOUR_OK) code = c_solution_get_walks(solution%handle, 0_ip, count, reals_at(distances))
  end function

  recursive integer(ip) function covtour_solution_get_unserved(solution, customers, reasons) result(code)
    type(covtour_solution), intent(in) :: solution
    integer(ip), allocatable, intent(out), target :: customers(:), reasons(:)
    integer(ip), target :: count
    code = c_solution_get_unserved(solution%handle, 0_ip, c_null_ptr, c_null_ptr, c_loc(count))
    call make_room(code, customers, count)
    call make_room(code, reasons, count)
    if (code /= COVTOUR_OK) return
    code = c_solution_get_unserved(solution%handle, count, integers_at(customers), integers_at(reasons), c_loc(count))
    customers(:) = fortran_index(customers)
  end function

  recursive integer(ip) function covtour_solution_format(solution, format, text) result(code)
    type(covtour_solution), intent(in) :: solution
    character(*), intent(in) :: format
    character(:), allocatable, intent(out) :: text
    type(c_ptr) :: made
    code = c_solution_format(solution%handle, to_c(format), made)
    call take_from_c(code, made, text)
  end function

  recursive integer(ip) function covtour_solution_write(solution, format, path) result(code)
    type(covtour_solution), intent(in) :: solution
    character(*), intent(in) :: format, path
    code = c_solution_write(solution%handle, to_c(format), to_c(path))
  end function

end module
