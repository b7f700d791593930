! Options, callbacks and the solve.
module covtour_solvers
  use covtour_basics
  implicit none
  private
  public :: covtour_solver, covtour_event, covtour_callback, covtour_option_count, covtour_option_describe, &
    covtour_solver_create, covtour_solver_destroy, covtour_solver_set_option, covtour_solver_set_integer, &
    covtour_solver_set_real, covtour_solver_get_option, covtour_solver_set_callback, covtour_solver_set_warm_start, &
    covtour_solve, covtour_solver_cancel, covtour_solver_clear_cancel, covtour_event_get_figure, covtour_event_get_message, &
    covtour_event_get_solution

  type :: covtour_event
    type(c_ptr) :: handle = c_null_ptr
  end type

  abstract interface
    ! True stops the solve.
    logical function covtour_callback(event, user)
      import :: covtour_event
      type(covtour_event), intent(in) :: event
      class(*), intent(inout), optional :: user
    end function
  end interface

  type :: listener
    procedure(covtour_callback), pointer, nopass :: callback => null()
    class(*), pointer :: user => null()
  end type

  type :: covtour_solver
    type(c_ptr) :: handle = c_null_ptr
    type(listener), pointer, private :: listeners(:) => null()
  end type

  interface covtour_solver_set_integer
    module procedure set_short_integer, set_long_integer
  end interface

contains

  recursive integer(ip) function covtour_option_count()
    covtour_option_count = c_option_count()
  end function

  recursive integer(ip) function covtour_option_describe(index, name, type, default_value, range, help) result(code)
    integer(ip), intent(in) :: index
    character(:), allocatable, intent(out) :: name, default_value, range, help
    integer(ip), intent(out), target :: type
    type(c_ptr) :: texts(4)
    code = c_option_describe(c_index(index), texts(1), c_loc(type), texts(2), texts(3), texts(4))
    call from_c(code, texts(1), name)
    call from_c(code, texts(2), default_value)
    call from_c(code, texts(3), range)
    call from_c(code, texts(4), help)
  end function

  recursive integer(ip) function covtour_solver_create(solver) result(code)
    type(covtour_solver), intent(out) :: solver
    integer :: status
    allocate (solver%listeners(COVTOUR_EVENT_PROGRESS:COVTOUR_EVENT_LOG), stat=status)
    code = allocation_code(status)
    if (code == COVTOUR_OK) code = c_solver_create(solver%handle)
    if (code /= COVTOUR_OK) call covtour_solver_destroy(solver)
  end function

  ! Leaves the handle null, so a second call does nothing.
  recursive subroutine covtour_solver_destroy(solver)
    type(covtour_solver), intent(inout) :: solver
    call c_solver_destroy(solver%handle)
    solver%handle = c_null_ptr
    if (associated(solver%listeners)) deallocate (solver%listeners)
  end subroutine

  recursive integer(ip) function covtour_solver_set_option(solver, name, value) result(code)
    type(covtour_solver), intent(in) :: solver
    character(*), intent(in) :: name, value
    code = c_solver_set_option(solver%handle, to_c(name), to_c(value))
  end function

  recursive integer(ip) function set_long_integer(solver, name, value) result(code)
    type(covtour_solver), intent(in) :: solver
    character(*), intent(in) :: name
    integer(c_int64_t), intent(in) :: value
    code = c_solver_set_integer(solver%handle, to_c(name), value)
  end function

  recursive integer(ip) function set_short_integer(solver, name, value) result(code)
    type(covtour_solver), intent(in) :: solver
    character(*), intent(in) :: name
    integer(ip), intent(in) :: value
    code = set_long_integer(solver, name, int(value, c_int64_t))
  end function

  recursive integer(ip) function covtour_solver_set_real(solver, name, value) result(code)
    type(covtour_solver), intent(in) :: solver
    character(*), intent(in) :: name
    real(dp), intent(in) :: value
    code = c_solver_set_real(solver%handle, to_c(name), value)
  end function

  recursive integer(ip) function covtour_solver_get_option(solver, name, text) result(code)
    type(covtour_solver), intent(in) :: solver
    character(*), intent(in) :: name
    character(:), allocatable, intent(out) :: text
    type(c_ptr) :: made
    code = c_solver_get_option(solver%handle, to_c(name), made)
    call take_from_c(code, made, text)
  end function

  recursive integer(ip) function notify(event, user) bind(c, name='')
    type(c_ptr), value :: event, user
    type(listener), pointer :: called
    logical :: should_stop
    call c_f_pointer(user, called)
    if (associated(called%user)) then
      should_stop = called%callback(covtour_event(event), called%user)
    else
      should_stop = called%callback(covtour_event(event))
    end if
    notify = merge(1_ip, 0_ip, should_stop)
  end function

  ! Without a callback it removes one. `user` must have the target attribute, and last as long as the callback is set.
  recursive integer(ip) function covtour_solver_set_callback(solver, event_kind, callback, user) result(code)
    type(covtour_solver), intent(in) :: solver
    integer(ip), intent(in) :: event_kind
    procedure(covtour_callback), optional :: callback
    class(*), target, optional :: user
    type(listener), pointer :: slot
    code = c_solver_set_callback(solver%handle, event_kind, c_null_funptr, c_null_ptr)
    if (code /= COVTOUR_OK .or. .not. present(callback)) return
    slot => solver%listeners(event_kind)
    slot%callback => callback
    slot%user => null()
    if (present(user)) slot%user => user
    code = c_solver_set_callback(solver%handle, event_kind, c_funloc(notify), c_loc(slot))
  end function

  ! Without a solution it ends the warm start.
  recursive integer(ip) function covtour_solver_set_warm_start(solver, solution) result(code)
    type(covtour_solver), intent(in) :: solver
    type(covtour_solution), intent(in), optional :: solution
    type(c_ptr) :: start
    start = c_null_ptr
    if (present(solution)) start = solution%handle
    code = c_solver_set_warm_start(solver%handle, start)
  end function

  recursive integer(ip) function covtour_solve(solver, instance, solution) result(code)
    type(covtour_solver), intent(in) :: solver
    type(covtour_instance), intent(in) :: instance
    type(covtour_solution), intent(out) :: solution
    code = c_solve(solver%handle, instance%handle, solution%handle)
  end function

  recursive integer(ip) function covtour_solver_cancel(solver) result(code)
    type(covtour_solver), intent(in) :: solver
    code = c_solver_cancel(solver%handle)
  end function

  recursive integer(ip) function covtour_solver_clear_cancel(solver) result(code)
    type(covtour_solver), intent(in) :: solver
    code = c_solver_clear_cancel(solver%handle)
  end function

  recursive integer(ip) function covtour_event_get_figure(event, figure, value) result(code)
    type(covtour_event), intent(in) :: event
    integer(ip), intent(in) :: figure
    real(dp), intent(out), target :: value
    code = c_event_get_figure(event%handle, figure, c_loc(value))
  end function

  recursive integer(ip) function covtour_event_get_message(event, message) result(code)
    type(covtour_event), intent(in) :: event
    character(:), allocatable, intent(out) :: message
    type(c_ptr) :: text
    code = c_event_get_message(event%handle, text)
    call from_c(code, text, message)
  end function

  recursive integer(ip) function covtour_event_get_solution(event, solution) result(code)
    type(covtour_event), intent(in) :: event
    type(covtour_solution), intent(out) :: solution
    code = c_event_get_solution(event%handle, solution%handle)
  end function

end module
