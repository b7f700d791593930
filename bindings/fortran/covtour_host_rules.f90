! The host's own rule for routes.
module covtour_host_rules
  use covtour_basics
  implicit none
  private
  public :: covtour_route_view, covtour_host_rule, covtour_release, covtour_instance_set_host_rule, &
    covtour_instance_get_host_rule

  ! Stop i serves customers(first_customer(i):first_customer(i + 1) - 1).
  type :: covtour_route_view
    integer(ip) :: depot, vehicle_type
    integer(ip), allocatable :: sites(:), first_customer(:), customers(:)
  end type

  abstract interface
    ! Both results start at 0. It returns 0, or anything else to fail.
    integer(ip) function covtour_host_rule(route, excess, cost, user)
      import :: covtour_route_view, ip, dp
      type(covtour_route_view), intent(in) :: route
      real(dp), intent(inout) :: excess, cost
      class(*), intent(inout), optional :: user
    end function

    ! The pointer is null if the rule had no `user`.
    subroutine covtour_release(user)
      class(*), pointer, intent(inout) :: user
    end subroutine
  end interface

  type, bind(c) :: c_route_view
    integer(ip) :: depot, vehicle_type, stop_count, customer_count
    type(c_ptr) :: sites, first_customer, customers
  end type

  type :: holder
    procedure(covtour_host_rule), pointer, nopass :: rule => null()
    procedure(covtour_release), pointer, nopass :: release => null()
    class(*), pointer :: user => null()
  end type

contains

  recursive subroutine from_c_indices(code, pointer, length, indices)
    integer(ip), intent(inout) :: code
    type(c_ptr), intent(in) :: pointer
    integer(ip), intent(in) :: length
    integer(ip), allocatable, intent(out) :: indices(:)
    integer(ip), pointer :: given(:)
    integer :: at
    call make_room(code, indices, length)
    if (code /= COVTOUR_OK .or. length == 0) return
    call c_f_pointer(pointer, given, [length])
    do at = 1, length
      indices(at) = fortran_index(given(at))
    end do
  end subroutine

  recursive integer(ip) function judge(view, excess, cost, user) bind(c, name='') result(code)
    type(c_route_view), intent(in) :: view
    real(dp), intent(inout) :: excess, cost
    type(c_ptr), value :: user
    type(holder), pointer :: held
    type(covtour_route_view) :: route
    call c_f_pointer(user, held)
    route%depot = fortran_index(view%depot)
    route%vehicle_type = fortran_index(view%vehicle_type)
    code = COVTOUR_OK
    call from_c_indices(code, view%sites, view%stop_count, route%sites)
    call from_c_indices(code, view%first_customer, view%stop_count + 1_ip, route%first_customer)
    call from_c_indices(code, view%customers, view%customer_count, route%customers)
    if (code /= COVTOUR_OK) return
    if (associated(held%user)) then
      code = held%rule(route, excess, cost, held%user)
    else
      code = held%rule(route, excess, cost)
    end if
  end function

  recursive subroutine let_go(user) bind(c, name='')
    type(c_ptr), value :: user
    type(holder), pointer :: held
    call c_f_pointer(user, held)
    if (associated(held%release)) call held%release(held%user)
    deallocate (held)
  end subroutine

  ! Without a rule it removes one. `user` must have the target attribute, and last until `release` would be called.
  recursive integer(ip) function covtour_instance_set_host_rule(instance, rule, flags, user, release) result(code)
    type(covtour_instance), intent(in) :: instance
    procedure(covtour_host_rule), optional :: rule
    integer(ip), intent(in), optional :: flags
    class(*), target, optional :: user
    procedure(covtour_release), optional :: release
    type(holder), pointer :: held
    integer(ip) :: c_flags
    integer :: status
    c_flags = 0
    if (present(flags)) c_flags = flags
    if (.not. present(rule)) then
      code = c_instance_set_host_rule(instance%handle, c_null_funptr, c_flags, c_null_ptr, c_null_funptr)
      return
    end if
    allocate (held, stat=status)
    code = allocation_code(status)
    if (status /= 0) return
    held%rule => rule
    if (present(user)) held%user => user
    if (present(release)) held%release => release
    code = c_instance_set_host_rule(instance%handle, c_funloc(judge), c_flags, c_loc(held), c_funloc(let_go))
    if (code /= COVTOUR_OK) deallocate (held)
  end function

  recursive integer(ip) function covtour_instance_get_host_rule(instance, has_rule, flags) result(code)
    type(covtour_instance), intent(in) :: instance
    logical, intent(out) :: has_rule
    integer(ip), intent(out), target :: flags
    type(c_funptr), target :: rule
    type(c_ptr) :: user
    rule = c_null_funptr
    code = c_instance_get_host_rule(instance%handle, c_loc(rule), c_loc(flags), user)
    has_rule = c_associated(rule)
  end function

end module
