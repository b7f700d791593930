! Making, reading and writing instances; their locations, elements and covers.
module covtour_instances
  use covtour_basics
  use covtour_fields
  implicit none
  private
  public :: covtour_instance_create, covtour_instance_read, covtour_instance_parse, covtour_instance_copy, &
    covtour_instance_generate_ccsp, covtour_instance_generate_mdctvrp, covtour_instance_destroy, covtour_instance_format, &
    covtour_instance_write, covtour_instance_set_coordinates, covtour_instance_get_coordinates, covtour_instance_get_metric, &
    covtour_instance_set_matrix, covtour_instance_get_matrix, covtour_instance_get_distance, covtour_instance_set_rounding, &
    covtour_instance_get_rounding, covtour_instance_add_depots, covtour_instance_add_sites, covtour_instance_add_customers, &
    covtour_instance_set_covers, covtour_instance_get_cover, covtour_instance_cover_by_radius, &
    covtour_instance_cover_by_nearest, covtour_instance_read_matrix, covtour_instance_read_covers, &
    covtour_instance_read_with, covtour_instance_parse_with, covtour_instance_set_times, covtour_instance_get_times, &
    covtour_instance_read_times, covtour_instance_set_vehicle_types, covtour_instance_read_vehicle_types, &
    covtour_instance_get_warnings

contains

  recursive integer(ip) function covtour_instance_create(instance) result(code)
    type(covtour_instance), intent(out) :: instance
    code = c_instance_create(instance%handle)
  end function

  recursive integer(ip) function covtour_instance_read(path, instance) result(code)
    character(*), intent(in) :: path
    type(covtour_instance), intent(out) :: instance
    code = c_instance_read(to_c(path), instance%handle)
  end function

  recursive integer(ip) function covtour_instance_parse(bytes, instance) result(code)
    character(*), intent(in) :: bytes
    type(covtour_instance), intent(out) :: instance
    code = c_instance_parse(bytes, len(bytes, kind=c_int64_t), instance%handle)
  end function

  recursive integer(ip) function covtour_instance_read_with(path, settings, instance) result(code)
    character(*), intent(in) :: path, settings(:)
    type(covtour_instance), intent(out) :: instance
    character(kind=c_char), allocatable, target :: letters(:, :)
    type(c_ptr), allocatable, target :: texts(:)
    call to_c_texts(code, settings, letters, texts)
    if (code /= COVTOUR_OK) return
    code = c_instance_read_with(to_c(path), size(settings, kind=ip), c_loc(texts), instance%handle)
  end function

  recursive integer(ip) function covtour_instance_parse_with(bytes, settings, instance) result(code)
    character(*), intent(in) :: bytes, settings(:)
    type(covtour_instance), intent(out) :: instance
    character(kind=c_char), allocatable, target :: letters(:, :)
    type(c_ptr), allocatable, target :: texts(:)
    call to_c_texts(code, settings, letters, texts)
    if (code /= COVTOUR_OK) return
    code = c_instance_parse_with(bytes, len(bytes, kind=c_int64_t), size(settings, kind=ip), c_loc(texts), instance%handle)
  end function

  recursive integer(ip) function covtour_instance_copy(source, instance) result(code)
    type(covtour_instance), intent(in) :: source
    type(covtour_instance), intent(out) :: instance
    code = c_instance_copy(source%handle, instance%handle)
  end function

  recursive integer(ip) function covtour_instance_generate_ccsp(cvrp, customers, cover_size, instance) result(code)
    type(covtour_instance), intent(in) :: cvrp
    integer(ip), intent(in) :: customers, cover_size
    type(covtour_instance), intent(out) :: instance
    code = c_instance_generate_ccsp(cvrp%handle, customers, cover_size, instance%handle)
  end function

  recursive integer(ip) function covtour_instance_generate_mdctvrp(customers, depots, capacity, cover_cost_factor, seed, &
      instance) result(code)
    integer(ip), intent(in) :: customers, depots
    real(dp), intent(in) :: capacity, cover_cost_factor
    integer(c_int64_t), intent(in) :: seed
    type(covtour_instance), intent(out) :: instance
    code = c_instance_generate_mdctvrp(customers, depots, capacity, cover_cost_factor, seed, instance%handle)
  end function

  ! Leaves the handle null, so a second call does nothing.
  recursive subroutine covtour_instance_destroy(instance)
    type(covtour_instance), intent(inout) :: instance
    call c_instance_destroy(instance%handle)
    instance%handle = c_null_ptr
  end subroutine

  ! Each ends with new_line('a').
  recursive integer(ip) function covtour_instance_get_warnings(instance, text) result(code)
    type(covtour_instance), intent(in) :: instance
    character(:), allocatable, intent(out) :: text
    type(c_ptr) :: made
    code = c_instance_get_warnings(instance%handle, made)
    call take_from_c(code, made, text)
  end function

  recursive integer(ip) function covtour_instance_format(instance, format, text) result(code)
    type(covtour_instance), intent(in) :: instance
    character(*), intent(in) :: format
    character(:), allocatable, intent(out) :: text
    type(c_ptr) :: made
    code = c_instance_format(instance%handle, to_c(format), made)
    call take_from_c(code, made, text)
  end function

  recursive integer(ip) function covtour_instance_write(instance, format, path) result(code)
    type(covtour_instance), intent(in) :: instance
    character(*), intent(in) :: format, path
    code = c_instance_write(instance%handle, to_c(format), to_c(path))
  end function

  recursive integer(ip) function covtour_instance_read_matrix(instance, path) result(code)
    type(covtour_instance), intent(in) :: instance
    character(*), intent(in) :: path
    code = c_instance_read_matrix(instance%handle, to_c(path))
  end function

  recursive integer(ip) function covtour_instance_read_times(instance, path) result(code)
    type(covtour_instance), intent(in) :: instance
    character(*), intent(in) :: path
    code = c_instance_read_times(instance%handle, to_c(path))
  end function

  recursive integer(ip) function covtour_instance_read_vehicle_types(instance, path) result(code)
    type(covtour_instance), intent(in) :: instance
    character(*), intent(in) :: path
    code = c_instance_read_vehicle_types(instance%handle, to_c(path))
  end function

  recursive integer(ip) function covtour_instance_read_covers(instance, path) result(code)
    type(covtour_instance), intent(in) :: instance
    character(*), intent(in) :: path
    code = c_instance_read_covers(instance%handle, to_c(path))
  end function

  recursive integer(ip) function covtour_instance_set_coordinates(instance, x, y, metric) result(code)
    type(covtour_instance), intent(in) :: instance
    real(dp), intent(in), contiguous, target :: x(:), y(:)
    integer(ip), intent(in) :: metric
    code = fit(size(x) == size(y), 'x and y')
    if (code == COVTOUR_OK) code = c_instance_set_coordinates(instance%handle, size(x, kind=ip), reals_at(x), reals_at(y), metric)
  end function

  recursive integer(ip) function covtour_instance_get_coordinates(instance, x, y) result(code)
    type(covtour_instance), intent(in) :: instance
    real(dp), allocatable, intent(out), target :: x(:), y(:)
    integer(ip) :: count
    code = covtour_instance_get_count(instance, COVTOUR_PART_LOCATION, count)
    call make_room(code, x, count)
    call make_room(code, y, count)
    if (code == COVTOUR_OK) code = c_instance_get_coordinates(instance%handle, 0_ip, count, reals_at(x), reals_at(y))
  end function

  recursive integer(ip) function covtour_instance_get_metric(instance, metric) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(out), target :: metric
    code = c_instance_get_metric(instance%handle, c_loc(metric))
  end function

  ! C's matrices lie by rows and Fortran's by columns.
  pure subroutine turn_over(matrix)
    real(dp), intent(inout) :: matrix(:, :)
    real(dp) :: kept
    integer :: row, column
    do column = 1, size(matrix, 2)
      do row = 1, column - 1
        kept = matrix(row, column)
        matrix(row, column) = matrix(column, row)
        matrix(column, row) = kept
      end do
    end do
  end subroutine

  recursive subroutine to_c_matrix(code, matrix, by_rows)
    integer(ip), intent(out) :: code
    real(dp), intent(in) :: matrix(:, :)
    real(dp), allocatable, intent(out) :: by_rows(:, :)
    code = fit(size(matrix, 1) == size(matrix, 2), 'the rows and the columns of the matrix')
    call make_room(code, by_rows, size(matrix, 1, kind=ip), size(matrix, 2, kind=ip))
    if (code /= COVTOUR_OK) return
    by_rows(:, :) = matrix
    call turn_over(by_rows)
  end subroutine

  recursive integer(ip) function covtour_instance_set_matrix(instance, distances) result(code)
    type(covtour_instance), intent(in) :: instance
    real(dp), intent(in) :: distances(:, :)
    real(dp), allocatable, target :: by_rows(:, :)
    call to_c_matrix(code, distances, by_rows)
    if (code == COVTOUR_OK) code = c_instance_set_matrix(instance%handle, size(by_rows, 1, kind=ip), table_at(by_rows))
  end function

  recursive integer(ip) function covtour_instance_get_matrix(instance, distances) result(code)
    type(covtour_instance), intent(in) :: instance
    real(dp), allocatable, intent(out), target :: distances(:, :)
    integer(ip) :: count
    code = covtour_instance_get_count(instance, COVTOUR_PART_LOCATION, count)
    call make_room(code, distances, count, count)
    if (code /= COVTOUR_OK) return
    code = c_instance_get_matrix(instance%handle, count, table_at(distances))
    call turn_over(distances)
  end function

  recursive integer(ip) function covtour_instance_set_times(instance, times) result(code)
    type(covtour_instance), intent(in) :: instance
    real(dp), intent(in) :: times(:, :)
    real(dp), allocatable, target :: by_rows(:, :)
    call to_c_matrix(code, times, by_rows)
    if (code == COVTOUR_OK) code = c_instance_set_times(instance%handle, size(by_rows, 1, kind=ip), table_at(by_rows))
  end function

  recursive integer(ip) function covtour_instance_get_times(instance, times) result(code)
    type(covtour_instance), intent(in) :: instance
    real(dp), allocatable, intent(out), target :: times(:, :)
    integer(ip) :: count
    code = covtour_instance_get_count(instance, COVTOUR_PART_LOCATION, count)
    call make_room(code, times, count, count)
    if (code /= COVTOUR_OK) return
    code = c_instance_get_times(instance%handle, count, table_at(times))
    call turn_over(times)
  end function

  recursive integer(ip) function covtour_instance_get_distance(instance, from_location, to_location, distance) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: from_location, to_location
    real(dp), intent(out), target :: distance
    code = c_instance_get_distance(instance%handle, c_index(from_location), c_index(to_location), c_loc(distance))
  end function

  recursive integer(ip) function covtour_instance_set_rounding(instance, rounding) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: rounding
    code = c_instance_set_rounding(instance%handle, rounding)
  end function

  recursive integer(ip) function covtour_instance_get_rounding(instance, rounding) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(out), target :: rounding
    code = c_instance_get_rounding(instance%handle, c_loc(rounding))
  end function

  ! The first elements of a part get ids from 1, like their indices. The library numbers later ones on from those.
  recursive subroutine number_from_one(code, instance, part, added)
    integer(ip), intent(inout) :: code
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: part
    integer, intent(in) :: added
    character(11), allocatable :: ids(:)
    integer(ip) :: count
    integer :: status, at
    if (code == COVTOUR_OK) code = covtour_instance_get_count(instance, part, count)
    if (code /= COVTOUR_OK) return
    if (count /= added) return
    allocate (ids(added), stat=status)
    code = allocation_code(status)
    if (status /= 0) return
    do at = 1, added
      ids(at) = digits_of(at)
    end do
    code = covtour_instance_set_ids(instance, part, ids)
  end subroutine

  ! Not by an internal write, which may not happen while the caller is in the middle of a print.
  pure character(11) function digits_of(number) result(text)
    integer, intent(in) :: number
    integer :: rest
    text = ''
    rest = number
    do while (rest > 0)
      text = achar(iachar('0') + mod(rest, 10))//text(:10)
      rest = rest/10
    end do
  end function

  recursive integer(ip) function covtour_instance_add_depots(instance, locations) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: locations(:)
    integer(ip), allocatable, target :: shifted(:)
    code = COVTOUR_OK
    call to_c_indices(code, locations, shifted)
    if (code == COVTOUR_OK) code = c_instance_add_depots(instance%handle, size(shifted, kind=ip), integers_at(shifted))
    call number_from_one(code, instance, COVTOUR_PART_DEPOT, size(locations))
  end function

  recursive integer(ip) function covtour_instance_add_sites(instance, locations) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: locations(:)
    integer(ip), allocatable, target :: shifted(:)
    code = COVTOUR_OK
    call to_c_indices(code, locations, shifted)
    if (code == COVTOUR_OK) code = c_instance_add_sites(instance%handle, size(shifted, kind=ip), integers_at(shifted))
    call number_from_one(code, instance, COVTOUR_PART_SITE, size(locations))
  end function

  recursive integer(ip) function covtour_instance_add_customers(instance, locations, demands) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in), optional :: locations(:)
    real(dp), intent(in), contiguous, target :: demands(:)
    integer(ip), allocatable, target :: shifted(:)
    type(c_ptr) :: places
    code = COVTOUR_OK
    places = c_null_ptr
    if (present(locations)) then
      code = fit(size(locations) == size(demands), 'locations and demands')
      call to_c_indices(code, locations, shifted)
      if (code /= COVTOUR_OK) return
      places = integers_at(shifted)
    end if
    code = c_instance_add_customers(instance%handle, size(demands, kind=ip), places, reals_at(demands))
    call number_from_one(code, instance, COVTOUR_PART_CUSTOMER, size(demands))
  end function

  recursive integer(ip) function covtour_instance_set_vehicle_types(instance, depots) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: depots(:)
    integer(ip), allocatable, target :: shifted(:)
    code = COVTOUR_OK
    call to_c_indices(code, depots, shifted)
    if (code == COVTOUR_OK) code = c_instance_set_vehicle_types(instance%handle, size(shifted, kind=ip), integers_at(shifted))
    call number_from_one(code, instance, COVTOUR_PART_VEHICLE_TYPE, size(depots))
  end function

  recursive integer(ip) function covtour_instance_set_covers(instance, sizes, sites, costs, first) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in), contiguous, target :: sizes(:)
    integer(ip), intent(in) :: sites(:)
    real(dp), intent(in), contiguous, target, optional :: costs(:)
    integer(ip), intent(in), optional :: first
    integer(ip), allocatable, target :: shifted(:)
    type(c_ptr) :: prices
    prices = c_null_ptr
    if (present(costs)) prices = reals_at(costs)
    code = fit(adds_up(sizes, size(sites)), 'sizes and sites')
    if (code == COVTOUR_OK .and. present(costs)) code = fit(size(costs) == size(sites), 'sites and costs')
    call to_c_indices(code, sites, shifted)
    if (code /= COVTOUR_OK) return
    code = c_instance_set_covers(instance%handle, c_first(first), size(sizes, kind=ip), integers_at(sizes), integers_at(shifted), &
      prices)
  end function

  recursive integer(ip) function covtour_instance_get_cover(instance, customer, sites, costs) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: customer
    integer(ip), allocatable, intent(out), target :: sites(:)
    real(dp), allocatable, intent(out), target :: costs(:)
    integer(ip), target :: length
    code = c_instance_get_cover(instance%handle, c_index(customer), 0_ip, c_null_ptr, c_null_ptr, c_loc(length))
    call make_room(code, sites, length)
    call make_room(code, costs, length)
    if (code /= COVTOUR_OK) return
    code = c_instance_get_cover(instance%handle, c_index(customer), length, integers_at(sites), reals_at(costs), c_loc(length))
    sites(:) = fortran_index(sites)
  end function

  recursive integer(ip) function covtour_instance_cover_by_radius(instance, radius) result(code)
    type(covtour_instance), intent(in) :: instance
    real(dp), intent(in) :: radius
    code = c_instance_cover_by_radius(instance%handle, radius)
  end function

  recursive integer(ip) function covtour_instance_cover_by_nearest(instance, sites) result(code)
    type(covtour_instance), intent(in) :: instance
    integer(ip), intent(in) :: sites
    code = c_instance_cover_by_nearest(instance%handle, sites)
  end function

end module
