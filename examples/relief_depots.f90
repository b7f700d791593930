! After a flood, trucks take relief from two depots to camps. People can fetch it from a camp within 4 km.
! A one-way bridge makes the roads asymmetric.
module relief_progress
  use, intrinsic :: iso_fortran_env, only: real64
  use covtour
  implicit none

  type :: tally
    real(real64) :: cost = 0
  end type

contains

  logical function note_better_plan(event, user) result(should_stop)
    type(covtour_event), intent(in) :: event
    class(*), intent(inout), optional :: user
    should_stop = .false.
    select type (user)
    type is (tally)
      should_stop = covtour_event_get_figure(event, COVTOUR_FIGURE_COST, user%cost) /= COVTOUR_OK
    end select
  end function

end module

program relief_depots
  use, intrinsic :: iso_fortran_env, only: error_unit
  use relief_progress
  implicit none

  ! Locations 1 and 2 are the depots. Coordinates are kilometres.
  real(real64), parameter :: east(10) = [0, 30, 6, 8, 12, 14, 21, 23, 26, 17]
  real(real64), parameter :: north(10) = [0, 4, 9, 11, -6, -4, 12, 10, -7, 2]
  real(real64), parameter :: tonnes(8) = [4, 3, 5, 2, 4, 4, 6, 3]
  character(*), parameter :: camps(8) = [character(9) :: 'Ashford', 'Brook End', 'Clay Hill', 'Dunmere', 'Eastwick', &
    'Fenside', 'Glenrow', 'Holt']
  character(*), parameter :: depots(2) = [character(8) :: 'Airfield', 'Harbour']
  real(real64) :: km(10, 10), load
  type(covtour_instance) :: region
  type(covtour_solver) :: solver
  type(covtour_solution) :: plan
  type(tally), target :: seen
  integer :: from, route, routes, depot, at

  do from = 1, 10
    km(from, :) = hypot(east - east(from), north - north(from))
  end do
  km(3, 1) = km(3, 1) + 15  ! the way back from Ashford

  call must(covtour_instance_create(region))
  call must(covtour_instance_set_matrix(region, km))
  call must(covtour_instance_add_depots(region, [1, 2]))
  call must(covtour_instance_add_sites(region, [(at, at=3, 10)]))
  call must(covtour_instance_add_customers(region, [(at, at=3, 10)], tonnes))
  call must(covtour_instance_cover_by_radius(region, 4.0_real64))
  call must(covtour_instance_set_parameter(region, COVTOUR_VEHICLE_CAPACITY, 10.0_real64))
  call must(covtour_instance_set_reals(region, COVTOUR_DEPOT_CAPACITY, [15.0_real64, 20.0_real64]))

  call must(covtour_solver_create(solver))
  call must(covtour_solver_set_real(solver, 'time_limit', 5.0_real64))
  call must(covtour_solver_set_callback(solver, COVTOUR_EVENT_NEW_BEST, note_better_plan, seen))
  call must(covtour_solve(solver, region, plan))

  call must(covtour_solution_get_route_count(plan, routes))
  do route = 1, routes
    block
      integer, allocatable :: stops(:)
      call must(covtour_solution_get_route(plan, route, depot, stops))
      call must(covtour_solution_get_route_figure(plan, route, COVTOUR_ROUTE_LOAD, load))
      print '(a, f5.1, " t:", *(1x, a, :, ","))', depots(depot), load, (trim(camps(stops(at))), at=1, size(stops))
    end block
  end do
  print '(i0, " trucks drive ", f0.1, " km")', routes, seen%cost

  call covtour_solution_destroy(plan)
  call covtour_solver_destroy(solver)
  call covtour_instance_destroy(region)

contains

  subroutine must(code)
    integer, intent(in) :: code
    if (code == COVTOUR_OK) return
    write (error_unit, '(a)') trim(covtour_last_error())
    error stop 1
  end subroutine

end program
