module front_and_rule
  use checks
  implicit none

  type :: toll
    real(real64) :: price = 0
    integer :: releases = 0
  end type

contains

  ! Customers at 10, 12 and 16 on a line.
  subroutine make_street(street)
    type(covtour_instance), intent(out) :: street
    call ok(covtour_instance_create(street))
    call ok(covtour_instance_set_coordinates(street, [0d0, 10d0, 12d0, 16d0], [0d0, 0d0, 0d0, 0d0], &
      COVTOUR_METRIC_EUCLIDEAN))
    call ok(covtour_instance_add_depots(street, [1]))
    call ok(covtour_instance_add_sites(street, [2, 3, 4]))
    call ok(covtour_instance_add_customers(street, [2, 3, 4], [1d0, 1d0, 1d0]))
    call ok(covtour_instance_cover_by_radius(street, 2d0))
  end subroutine

  subroutine a_front_counts_its_points_from_one()
    type(covtour_instance) :: street
    type(covtour_solver) :: solver
    real(real64), parameter :: no_radii(1) = 0
    type(covtour_front) :: front
    type(covtour_solution) :: plan
    character(:), allocatable :: text
    real(real64) :: radius, bound
    integer :: points, misses, status
    call make_street(street)
    call ok(covtour_instance_set_parameter(street, COVTOUR_MAX_DISTANCE, 30d0))
    call ok(covtour_solver_create(solver))
    call fails(covtour_solve_front(solver, street, front, points=1, radii=[1d0]), COVTOUR_ERROR_ARGUMENT, 'not both')
    call fails(covtour_solve_front(solver, street, front, radii=no_radii(:0)), COVTOUR_ERROR_ARGUMENT, 'one radius')
    call ok(covtour_solve_front(solver, street, front, max_radius=9d0, radii=[1d0, 5d0, 9d0]))
    call ok(covtour_front_get_counts(front, points, misses))
    call expect(points == 2 .and. misses == 1, 'two points and a miss')
    call ok(covtour_front_get_point(front, 1, radius, status, bound, plan))
    call expect(is(radius, 4) .and. status == COVTOUR_STATUS_OPTIMAL .and. is(bound, 24), 'the first point')
    call ok(covtour_front_get_miss(front, 1, radius, status, text))
    call expect(is(radius, 1) .and. status == COVTOUR_STATUS_INFEASIBLE .and. len(text) > 0, 'the miss')
    call ok(covtour_front_get_stop_reason(front, status))
    call ok(covtour_front_format(front, 'text', text))
    call expect(status == COVTOUR_STOP_FINISHED .and. index(text, 'mean walk') > 0, 'the table')
    call fails(covtour_front_write(front, 'csv', 'no such folder/front.csv'), COVTOUR_ERROR_FILE, 'no such folder')
    call covtour_solution_destroy(plan)
    call covtour_front_destroy(front)
    call covtour_solver_destroy(solver)
    call covtour_instance_destroy(street)
  end subroutine

  ! It fails for any route but the one that the test makes.
  integer function charge(route, excess, cost, user) result(code)
    type(covtour_route_view), intent(in) :: route
    real(real64), intent(inout) :: excess, cost
    class(*), intent(inout), optional :: user
    code = 1
    if (route%depot /= 1 .or. route%vehicle_type /= COVTOUR_NONE .or. size(route%sites) /= 2) return
    if (any(route%sites /= [3, 1])) return
    if (all(route%first_customer == [1, 2, 4]) .and. all(route%customers == [3, 1, 2])) code = 0
    excess = 0
    select type (user)
    type is (toll)
      cost = user%price
    end select
  end function

  subroutine count_release(user)
    class(*), pointer, intent(inout) :: user
    select type (user)
    type is (toll)
      user%releases = user%releases + 1
    end select
  end subroutine

  subroutine a_rule_sees_indices_from_one_and_is_released()
    type(covtour_instance) :: street
    type(covtour_solution) :: plan
    type(toll), target :: bridge
    real(real64) :: value
    integer :: flags
    logical :: has_rule
    call make_street(street)
    bridge%price = 7
    call fails(covtour_instance_set_host_rule(street, charge, 8, bridge, count_release), COVTOUR_ERROR_ARGUMENT, &
      'flags')
    call ok(covtour_instance_set_host_rule(street, charge, COVTOUR_HOST_ADDS_COST, bridge, count_release))
    call ok(covtour_instance_get_host_rule(street, has_rule, flags))
    call expect(has_rule .and. flags == COVTOUR_HOST_ADDS_COST, 'the rule is set')
    call ok(covtour_solution_create(street, plan))
    call ok(covtour_instance_set_host_rule(street))
    call ok(covtour_solution_add_route(plan, 1, [3, 1], [1, 2], [3, 2, 1]))
    call ok(covtour_solution_get_figure(plan, COVTOUR_FIGURE_HOST_COST, value))
    call expect(is(value, 7) .and. bridge%releases == 0, 'the toll')
    call ok(covtour_solution_add_route(plan, 1, [2]))
    call fails(covtour_solution_check(plan, flags), COVTOUR_ERROR_HOST_RULE, 'failed with code 1')
    call covtour_solution_destroy(plan)
    call expect(bridge%releases == 1, 'one release')
    call covtour_instance_destroy(street)
  end subroutine

end module
