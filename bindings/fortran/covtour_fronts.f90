! Cost against the longest distance from a customer to its stop.
module covtour_fronts
  use covtour_basics
  use covtour_solvers, only: covtour_solver
  implicit none
  private
  public :: covtour_front, covtour_solve_front, covtour_front_destroy, covtour_front_get_counts, &
    covtour_front_get_point, covtour_front_get_miss, covtour_front_get_stop_reason, covtour_front_format, &
    covtour_front_write

  type :: covtour_front
    type(c_ptr) :: handle = c_null_ptr
  end type

contains

  ! It takes `points` or `radii`, or else chooses the radii itself.
  recursive integer(ip) function covtour_solve_front(solver, instance, front, max_radius, points, radii) result(code)
    type(covtour_solver), intent(in) :: solver
    type(covtour_instance), intent(in) :: instance
    type(covtour_front), intent(out) :: front
    real(dp), intent(in), optional :: max_radius
    integer(ip), intent(in), optional :: points
    real(dp), intent(in), contiguous, target, optional :: radii(:)
    real(dp) :: most
    integer(ip) :: count
    type(c_ptr) :: given
    if (present(points) .and. present(radii)) then
      code = covtour_set_last_error(COVTOUR_ERROR_ARGUMENT, 'give points or radii, not both')
      return
    end if
    most = COVTOUR_NONE
    count = 0
    given = c_null_ptr
    if (present(max_radius)) most = max_radius
    if (present(points)) count = points
    if (present(radii)) count = size(radii, kind=ip)
    if (present(radii)) given = reals_at(radii)
    if (present(radii) .and. count == 0) then
      code = covtour_set_last_error(COVTOUR_ERROR_ARGUMENT, 'a front needs at least one radius')
      return
    end if
    code = c_solve_front(solver%handle, instance%handle, most, count, given, front%handle)
  end function

  ! Leaves the handle null, so a second call does nothing.
  recursive subroutine covtour_front_destroy(front)
    type(covtour_front), intent(inout) :: front
    call c_front_destroy(front%handle)
    front%handle = c_null_ptr
  end subroutine

  recursive integer(ip) function covtour_front_get_counts(front, points, misses) result(code)
    type(covtour_front), intent(in) :: front
    integer(ip), intent(out), target :: points, misses
    code = c_front_get_counts(front%handle, c_loc(points), c_loc(misses))
  end function

  recursive integer(ip) function covtour_front_get_point(front, index, radius, status, lower_bound, solution) &
      result(code)
    type(covtour_front), intent(in) :: front
    integer(ip), intent(in) :: index
    real(dp), intent(out), target :: radius, lower_bound
    integer(ip), intent(out), target :: status
    type(covtour_solution), intent(out) :: solution
    code = c_front_get_point(front%handle, c_index(index), c_loc(radius), c_loc(status), c_loc(lower_bound), &
      solution%handle)
  end function

  recursive integer(ip) function covtour_front_get_miss(front, index, radius, status, reason) result(code)
    type(covtour_front), intent(in) :: front
    integer(ip), intent(in) :: index
    real(dp), intent(out), target :: radius
    integer(ip), intent(out), target :: status
    character(:), allocatable, intent(out) :: reason
    type(c_ptr) :: text
    code = c_front_get_miss(front%handle, c_index(index), c_loc(radius), c_loc(status), text)
    call from_c(code, text, reason)
  end function

  recursive integer(ip) function covtour_front_get_stop_reason(front, stop_reason) result(code)
    type(covtour_front), intent(in) :: front
    integer(ip), intent(out), target :: stop_reason
    code = c_front_get_stop_reason(front%handle, c_loc(stop_reason))
  end function

  recursive integer(ip) function covtour_front_format(front, format, text) result(code)
    type(covtour_front), intent(in) :: front
    character(*), intent(in) :: format
    character(:), allocatable, intent(out) :: text
    type(c_ptr) :: made
    code = c_front_format(front%handle, to_c(format), made)
    call take_from_c(code, made, text)
  end function

  recursive integer(ip) function covtour_front_write(front, format, path) result(code)
    type(covtour_front), intent(in) :: front
    character(*), intent(in) :: format, path
    code = c_front_write(front%handle, to_c(format), to_c(path))
  end function

end module
