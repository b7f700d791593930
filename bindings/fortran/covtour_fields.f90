! An instance's counts, parameters, fields, loads and ids, and those of its vehicle types.
module covtour_fields
  use covtour_basics
  implicit none
  private
  public :: covtour_instance_get_count, covtour_instance_set_parameter, covtour_instance_get_parameter, &
    covtour_instance_set_reals, covtour_instance_get_reals, covtour_instance_set_integers, covtour_instance_get_integers, &
    covtour_instance_set_ids, covtour_instance_get_id, covtour_instance_find_id, covtour_instance_set_loads, &
    covtour_instance_get_loads, covtour_instance_set_type_parameter, covtour_instance_get_type_parameter, &
    covtour_instance_set_type_sites, covtour_instance_get_type_sites

contains

  pure integer(ip) function part_of(field)
    integer(ip), intent(in) :: field
    select case (field)
    case (COVTOUR_DEPOT_CAPACITY, COVTOUR_DEPOT_LOCATION, COVTOUR_DEPOT_VEHICLES, COVTOUR_DEPOT_OPENS, COVTOUR_DEPOT_CLOSES)
      part_of = COVTOUR_PART_DEPOT
    case (COVTOUR_SITE_STOP_COST, COVTOUR_SITE_STOP_TIME, COVTOUR_SITE_LOCATION, COVTOUR_SITE_REQUIRED, COVTOUR_SITE_OPENS, &
        COVTOUR_SITE_CLOSES, COVTOUR_SITE_CAPACITY, COVTOUR_SITE_OPENING_COST, COVTOUR_SITE_SHARED)
      part_of = COVTOUR_PART_SITE
    case (COVTOUR_TYPE_CAPACITY, COVTOUR_TYPE_DEPOT, COVTOUR_TYPE_END_DEPOT, COVTOUR_TYPE_COUNT)
      part_of = COVTOUR_PART_VEHICLE_TYPE
    case default
      ! The library refuses a field that it does not know.
      part_of = COVTOUR_PART_CUSTOMER
    end select
  end function

  pure logical function holds_indices(field)
    integer(ip), intent(in) :: field
    holds_indices = any(field == [COVTOUR_DEPOT_LOCATION, COVTOUR_SITE_LOCATION, COVTOUR_CUSTOMER_LOCATION, &
      COVTOUR_CUSTOMER_HOME, COVTOUR_TYPE_DEPOT, COVTOUR_TYPE_END_DEPOT])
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

  ! Loads are values(dimension, element).
  recursive integer(ip) function covtour_instance_set_loads(instance, field, values, first) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: field
    real(dp), intent(in), contiguous, target :: values(:, :)
    integer(ip), intent(in), optional :: first
    code = c_instance_set_loads(instance%handle, field, c_first(first), size(values, 2, kind=ip), size(values, 1, kind=ip), &
      table_at(values))
  end function

  recursive integer(ip) function covtour_instance_get_loads(instance, field, values) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: field
    real(dp), allocatable, intent(out), target :: values(:, :)
    integer(ip) :: count, dimensions
    count = 1
    code = covtour_instance_get_count(instance, COVTOUR_PART_DIMENSION, dimensions)
    if (code == COVTOUR_OK .and. field /= COVTOUR_VEHICLE_CAPACITY) &
      code = covtour_instance_get_count(instance, part_of(field), count)
    call make_room(code, values, dimensions, count)
    if (code == COVTOUR_OK) code = c_instance_get_loads(instance%handle, field, 0_ip, count, dimensions, table_at(values))
  end function

  recursive integer(ip) function covtour_instance_set_type_parameter(instance, vehicle_type, parameter, value) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: vehicle_type, parameter
    real(dp), intent(in) :: value
    code = c_instance_set_type_parameter(instance%handle, c_index(vehicle_type), parameter, value)
  end function

  recursive integer(ip) function covtour_instance_get_type_parameter(instance, vehicle_type, parameter, value) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: vehicle_type, parameter
    real(dp), intent(out), target :: value
    code = c_instance_get_type_parameter(instance%handle, c_index(vehicle_type), parameter, c_loc(value))
  end function

  ! Without `sites`, the type may stop at every site.
  recursive integer(ip) function covtour_instance_set_type_sites(instance, vehicle_type, sites) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: vehicle_type
    integer(ip), intent(in), optional :: sites(:)
    integer(ip), allocatable, target :: shifted(:)
    if (.not. present(sites)) then
      code = c_instance_set_type_sites(instance%handle, c_index(vehicle_type), COVTOUR_NONE, c_null_ptr)
      return
    end if
    code = COVTOUR_OK
    call to_c_indices(code, sites, shifted)
    if (code /= COVTOUR_OK) return
    code = c_instance_set_type_sites(instance%handle, c_index(vehicle_type), size(shifted, kind=ip), integers_at(shifted))
  end function

  ! `sites` stays unallocated if the type may stop at every site.
  recursive integer(ip) function covtour_instance_get_type_sites(instance, vehicle_type, sites) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: vehicle_type
    integer(ip), allocatable, intent(out), target :: sites(:)
    integer(ip), target :: count
    count = COVTOUR_NONE
    code = c_instance_get_type_sites(instance%handle, c_index(vehicle_type), 0_ip, c_null_ptr, c_loc(count))
    if (count == COVTOUR_NONE) return
    call make_room(code, sites, count)
    if (code /= COVTOUR_OK) return
    code = c_instance_get_type_sites(instance%handle, c_index(vehicle_type), size(sites, kind=ip), integers_at(sites), c_loc(count))
    sites(:) = fortran_index(sites)
  end function

  recursive integer(ip) function covtour_instance_set_ids(instance, part, ids, first) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: part
    character(*), intent(in) :: ids(:)
    integer(ip), intent(in), optional :: first
    character(kind=c_char), allocatable, target :: letters(:, :)
    type(c_ptr), allocatable, target :: texts(:)
    call to_c_texts(code, ids, letters, texts)
    if (code /= COVTOUR_OK) return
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
