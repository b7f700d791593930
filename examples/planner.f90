! A day's planner with progress, cancel by a file and a warm start. docs/tutorials/embedding.md explains it.
!   planner ORDERS PLAN.json [YESTERDAY.json]
module planner_steps
  use, intrinsic :: iso_fortran_env, only: error_unit, iostat_end, real64
  use covtour
  implicit none

  ! The planner's own data. Coordinates are kilometres from the warehouse.
  type :: order
    character(31) :: id
    real(real64) :: east, north, pallets
  end type

contains

  subroutine fail(message)
    character(*), intent(in) :: message
    write (error_unit, '(2a)') 'planner: ', trim(message)
    stop 1
  end subroutine

  subroutine must(code)
    integer, intent(in) :: code
    if (code /= COVTOUR_OK) call fail(covtour_last_error())
  end subroutine

  subroutine read_orders(path, orders)
    character(*), intent(in) :: path
    type(order), allocatable, intent(out) :: orders(:)
    type(order) :: next
    integer :: unit, status
    open (newunit=unit, file=path, action='read', status='old', iostat=status)
    if (status /= 0) call fail('cannot open the orders')
    allocate (orders(0))
    do
      read (unit, *, iostat=status) next
      if (status == iostat_end) exit
      if (status /= 0) call fail('expected an id, east, north and pallets on each line')
      orders = [orders, next]
    end do
    close (unit)
  end subroutine

  ! Location 1 is the warehouse, and order i is at location i + 1.
  subroutine make_instance(orders, day)
    type(order), intent(in) :: orders(:)
    type(covtour_instance), intent(out) :: day
    integer :: locations(size(orders)), at
    locations = [(at + 1, at=1, size(orders))]
    call must(covtour_instance_create(day))
    call must(covtour_instance_set_coordinates(day, [0.0_real64, orders%east], [0.0_real64, orders%north], &
      COVTOUR_METRIC_EUCLIDEAN))
    call must(covtour_instance_add_depots(day, [1]))
    call must(covtour_instance_add_sites(day, locations))
    call must(covtour_instance_add_customers(day, locations, orders%pallets))
    call must(covtour_instance_set_ids(day, COVTOUR_PART_DEPOT, ['Warehouse']))
    call must(covtour_instance_set_ids(day, COVTOUR_PART_SITE, orders%id))
    call must(covtour_instance_set_ids(day, COVTOUR_PART_CUSTOMER, orders%id))
    call must(covtour_instance_cover_by_radius(day, 1.5_real64))
    call must(covtour_instance_set_integers(day, COVTOUR_CUSTOMER_HOME, [(at, at=1, size(orders))]))
    call must(covtour_instance_set_parameter(day, COVTOUR_VEHICLE_CAPACITY, 16.0_real64))
  end subroutine

  logical function show_progress(event, user) result(should_stop)
    type(covtour_event), intent(in) :: event
    class(*), intent(inout), optional :: user
    real(real64) :: seconds, cost
    call must(covtour_event_get_figure(event, COVTOUR_FIGURE_SECONDS, seconds))
    call must(covtour_event_get_figure(event, COVTOUR_FIGURE_COST, cost))
    if (cost <= huge(cost)) write (error_unit, '(f5.1, " s: best ", f0.1, " km")') seconds, cost
    should_stop = .false.
    select type (cancel_file => user)
    type is (character(*))
      inquire (file=cancel_file, exist=should_stop)
    end select
  end function

  subroutine start_from(path, day, solver)
    character(*), intent(in) :: path
    type(covtour_instance), intent(in) :: day
    type(covtour_solver), intent(in) :: solver
    type(covtour_solution) :: old_plan
    character(:), allocatable :: message
    integer :: broken, at, rule
    call must(covtour_solution_read(day, path, old_plan))
    call must(covtour_solution_check(old_plan, broken))
    do at = 1, broken
      call must(covtour_solution_get_violation(old_plan, at, rule, message))
      print '(2a)', 'To repair: ', message
    end do
    call must(covtour_solver_set_warm_start(solver, old_plan))
    call covtour_solution_destroy(old_plan)
  end subroutine

  subroutine report(plan, orders)
    type(covtour_solution), intent(in) :: plan
    type(order), intent(in) :: orders(:)
    character(:), allocatable :: reason
    integer, allocatable :: truck_of(:), stop_of(:)
    integer :: status, stop_reason, trucks, at
    real(real64) :: distance
    call must(covtour_solution_get_status(plan, status))
    if (status /= COVTOUR_STATUS_OPTIMAL .and. status /= COVTOUR_STATUS_FEASIBLE) then
      call must(covtour_solution_get_reason(plan, reason))
      call fail(reason)
    end if
    call must(covtour_solution_get_assignments(plan, truck_of, stop_of))
    do at = 1, size(orders)
      print '(a, ": truck ", i0, ", unloaded at ", a)', trim(orders(at)%id), truck_of(at), trim(orders(stop_of(at))%id)
    end do

    call must(covtour_solution_get_route_count(plan, trucks))
    call must(covtour_solution_get_figure(plan, COVTOUR_FIGURE_DISTANCE, distance))
    call must(covtour_solution_get_stop_reason(plan, stop_reason))
    if (stop_reason == COVTOUR_STOP_CALLBACK) print '(a)', 'Cancelled: this is the best plan so far'
    print '(i0, " trucks drive ", f0.1, " km", a)', trucks, distance, &
      trim(merge(' (optimal)', '          ', status == COVTOUR_STATUS_OPTIMAL))
  end subroutine

end module

program planner
  use planner_steps
  implicit none
  character(6), target :: cancel_file = 'cancel'
  character(4096) :: paths(3)
  integer :: at

  if (all(command_argument_count() /= [2, 3])) call fail('usage: planner ORDERS PLAN.json [YESTERDAY.json]')
  do at = 1, 3
    call get_command_argument(at, paths(at))
  end do

  block
    type(order), allocatable :: orders(:)
    type(covtour_instance) :: day
    type(covtour_solver) :: solver
    type(covtour_solution) :: plan
    call read_orders(paths(1), orders)
    call make_instance(orders, day)

    call must(covtour_solver_create(solver))
    call must(covtour_solver_set_real(solver, 'time_limit', 60.0_real64))
    call must(covtour_solver_set_callback(solver, COVTOUR_EVENT_PROGRESS, show_progress, cancel_file))
    if (paths(3) /= '') call start_from(paths(3), day, solver)

    call must(covtour_solve(solver, day, plan))
    call report(plan, orders)
    call must(covtour_solution_write(plan, 'json', paths(2)))
    call must(covtour_solution_write(plan, 'svg', 'map.svg'))

    call covtour_solution_destroy(plan)
    call covtour_solver_destroy(solver)
    call covtour_instance_destroy(day)
  end block
end program
