! An instance's counts, parameters, fields and ids.
module covtour_fields
  use covtour_basics
  implicit none
  private
  public :: covtour_instance_get_count, covtour_instance_set_parameter, covtour_instance_get_parameter, &
    covtour_instance_set_reals, covtour_instance_get_reals, covtour_instance_set_integers, covtour_instance_get_integers, &
    covtour_instance_set_ids, covtour_instance_get_id, covtour_instance_find_id

contains

  pure integer(ip) function part_of(field)
    integer(ip), intent(in) :: field
    select case (field)
    case (COVTOUR_DEPOT_CAPACITY, COVTOUR_DEPOT_LOCATION, COVTOUR_DEPOT_VEHICLES)
      part_of = COVTOUR_PART_DEPOT
    case (COVTOUR_SITE_STOP_COST, COVTOUR_SITE_STOP_TIME, COVTOUR_SITE_LOCATION, COVTOUR_SITE_REQUIRED)
      part_of = COVTOUR_PART_SITE
    case default
      ! The library refuses a field that it does not know.
      part_of = COVTOUR_PART_CUSTOMER
    end select
  end function

  pure logical function holds_indices(field)
    integer(ip), intent(in) :: field
    holds_indices = any(field == [COVTOUR_DEPOT_LOCATION, COVTOUR_SITE_LOCATION, COVTOUR_CUSTOMER_LOCATION, COVTOUR_CUSTOMER_HOME])
  end function

  recursive integer(ip) function covtour_instance_get_count(instance, part, count) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: part
    integer(ip), intent(out), target :: count
    code = c_instance_get_count(instance%handle, part, c_loc(count))
  end function

  recursive integer(ip) function covtour_instance_set_parameter(instance, parameter, value) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: parameter
    real(dp), intent(in) :: value
    code = c_instance_set_parameter(instance%handle, parameter, value)
  end function

  recursive integer(ip) function covtour_instance_get_parameter(instance, parameter, value) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: parameter
    real(dp), intent(out), target :: value
    code = c_instance_get_parameter(instance%handle, parameter, c_loc(value))
  end function

  recursive integer(ip) function covtour_instance_set_reals(instance, field, values, first) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: field
    real(dp), intent(in), contiguous, target :: values(:)
    integer(ip), intent(in), optional :: first
    code = c_instance_set_reals(instance%handle, field, c_first(first), size(values, kind=ip), reals_at(values))
  end function

  recursive integer(ip) function covtour_instance_get_reals(instance, field, values) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: field
    real(dp), allocatable, intent(out), target :: values(:)
    integer(ip) :: count
    code = covtour_instance_get_count(instance, part_of(field), count)
    call make_room(code, values, count)
    if (code == COVTOUR_OK) code = c_instance_get_reals(instance%handle, field, 0_ip, count, reals_at(values))
  end function

  recursive integer(ip) function covtour_instance_set_integers(instance, field, values, first) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: field, values(:)
    integer(ip), intent(in), optional :: first
    integer(ip), allocatable, target :: copy(:)
    code = COVTOUR_OK
    call to_c_indices(code, values, copy)
    if (code /= COVTOUR_OK) return
    if (.not. holds_indices(field)) copy(:) = values
    code = c_instance_set_integers(instance%handle, field, c_first(first), size(copy, kind=ip), integers_at(copy))
  end function

  recursive integer(ip) function covtour_instance_get_integers(instance, field, values) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: field
    integer(ip), allocatable, intent(out), target :: values(:)
    integer(ip) :: count
    code = covtour_instance_get_count(instance, part_of(field), count)
    call make_room(code, values, count)
    if (code == COVTOUR_OK) code = c_instance_get_integers(instance%handle, field, 0_ip, count, integers_at(values))
    if (code == COVTOUR_OK .and. holds_indices(field)) values(:) = fortran_index(values)
  end function

  recursive integer(ip) function covtour_instance_set_ids(instance, part, ids, first) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: part
    character(*), intent(in) :: ids(:)
    integer(ip), intent(in), optional :: first
    character(kind=c_char), allocatable, target :: letters(:, :)
    type(c_ptr), allocatable, target :: texts(:)
    integer :: status, id, at
    allocate (letters(len(ids) + 1, size(ids)), texts(size(ids) + 1), stat=status)
    code = allocation_code(status)
    if (status /= 0) return
    letters(:, :) = c_null_char
    do id = 1, size(ids)
      do at = 1, len_trim(ids(id))
        letters(at, id) = ids(id) (at:at)
      end do
      texts(id) = c_loc(letters(1, id))
    end do
    code = c_instance_set_ids(instance%handle, part, c_first(first), size(ids, kind=ip), c_loc(texts))
  end function

  recursive integer(ip) function covtour_instance_get_id(instance, part, index, id) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: part, index
    character(:), allocatable, intent(out) :: id
    type(c_ptr) :: text
    code = c_instance_get_id(instance%handle, part, c_index(index), text)
    call from_c(code, text, id)
  end function

  recursive integer(ip) function covtour_instance_find_id(instance, part, id, index) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: part
    character(*), intent(in) :: id
    integer(ip), intent(out), target :: index
    index = COVTOUR_NONE
    code = c_instance_find_id(instance%handle, part, to_c(id), c_loc(index))
    index = fortran_index(index)
  end function

end module
