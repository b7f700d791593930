! Handles, errors and the version, and the conversions that the other modules share.
!
! No function here returns a string of deferred length: gfortran keeps that length in a static variable of the caller,
! which two threads would share.
module covtour_basics
  use covtour_c
  use covtour_constants
  implicit none

  integer, parameter :: ip = c_int32_t, dp = c_double
  character(*), parameter :: counting_note = ' (this message counts from 0, so add 1 to its indices)'

  type :: covtour_instance
    type(c_ptr) :: handle = c_null_ptr
  end type

  type :: covtour_solution
    type(c_ptr) :: handle = c_null_ptr
  end type

  interface
    pure integer(c_size_t) function strlen(text) bind(c)
      import
      type(c_ptr), value :: text
    end function
  end interface

  interface make_room
    module procedure room_for_integers, room_for_reals, room_for_table
  end interface

contains

  pure function to_c(text)
    character(*), intent(in) :: text
    character(len_trim(text) + 1) :: to_c
    to_c = text
    to_c(len(to_c):) = c_null_char
  end function

  recursive subroutine fill(text, pointer)
    character(*), intent(out) :: text
    type(c_ptr), intent(in) :: pointer
    character(kind=c_char), pointer :: letters(:)
    integer(c_size_t) :: at
    call c_f_pointer(pointer, letters, [strlen(pointer)])
    text = ''
    do at = 1, min(size(letters, kind=c_size_t), len(text, kind=c_size_t))
      text(at:at) = letters(at)
    end do
  end subroutine

  ! Copies text that the library keeps, if the call that gave it succeeded.
  recursive subroutine from_c(code, pointer, text)
    integer(ip), intent(inout) :: code
    type(c_ptr), intent(in) :: pointer
    character(:), allocatable, intent(out) :: text
    integer :: status
    if (code /= COVTOUR_OK) return
    allocate (character(strlen(pointer)) :: text, stat=status)
    code = allocation_code(status)
    if (code == COVTOUR_OK) call fill(text, pointer)
  end subroutine

  recursive subroutine take_from_c(code, pointer, text)
    integer(ip), intent(inout) :: code
    type(c_ptr), intent(in) :: pointer
    character(:), allocatable, intent(out) :: text
    call from_c(code, pointer, text)
    call c_text_destroy(pointer)
  end subroutine

  recursive integer(ip) function allocation_code(status) result(code)
    integer, intent(in) :: status
    code = COVTOUR_OK
    if (status /= 0) code = covtour_set_last_error(COVTOUR_ERROR_MEMORY, 'out of memory')
  end function

  recursive integer(ip) function fit(fits, arrays) result(code)
    logical, intent(in) :: fits
    character(*), intent(in) :: arrays
    code = COVTOUR_OK
    if (.not. fits) code = covtour_set_last_error(COVTOUR_ERROR_ARGUMENT, 'the sizes of '//arrays//' do not fit')
  end function

  pure logical function adds_up(sizes, total)
    integer(ip), intent(in) :: sizes(:)
    integer, intent(in) :: total
    adds_up = all(sizes >= 0) .and. sum(int(sizes, c_int64_t)) == total
  end function

  ! Each allocates only if all has gone well so far.
  recursive subroutine room_for_integers(code, array, length)
    integer(ip), intent(inout) :: code
    integer(ip), allocatable, intent(out) :: array(:)
    integer(ip), intent(in) :: length
    integer :: status
    if (code /= COVTOUR_OK) return
    allocate (array(length), stat=status)
    code = allocation_code(status)
  end subroutine

  recursive subroutine room_for_reals(code, array, length)
    integer(ip), intent(inout) :: code
    real(dp), allocatable, intent(out) :: array(:)
    integer(ip), intent(in) :: length
    integer :: status
    if (code /= COVTOUR_OK) return
    allocate (array(length), stat=status)
    code = allocation_code(status)
  end subroutine

  recursive subroutine room_for_table(code, table, rows, columns)
    integer(ip), intent(inout) :: code
    real(dp), allocatable, intent(out) :: table(:, :)
    integer(ip), intent(in) :: rows, columns
    integer :: status
    if (code /= COVTOUR_OK) return
    allocate (table(rows, columns), stat=status)
    code = allocation_code(status)
  end subroutine

  ! Each is null for an array that is empty.
  recursive type(c_ptr) function integers_at(array) result(pointer)
    integer(ip), intent(in), target :: array(:)
    pointer = c_null_ptr
    if (size(array) > 0) pointer = c_loc(array(1))
  end function

  recursive type(c_ptr) function reals_at(array) result(pointer)
    real(dp), intent(in), target :: array(:)
    pointer = c_null_ptr
    if (size(array) > 0) pointer = c_loc(array(1))
  end function

  recursive type(c_ptr) function table_at(table) result(pointer)
    real(dp), intent(in), target :: table(:, :)
    pointer = c_null_ptr
    if (size(table, 1) > 0 .and. size(table, 2) > 0) pointer = c_loc(table(1, 1))
  end function

  ! 0 means none too.
  elemental integer(ip) function c_index(index)
    integer(ip), intent(in) :: index
    c_index = index
    if (index >= 0) c_index = index - 1
  end function

  elemental integer(ip) function fortran_index(index)
    integer(ip), intent(in) :: index
    fortran_index = index
    if (index >= 0) fortran_index = index + 1
  end function

  pure integer(ip) function c_first(first)
    integer(ip), intent(in), optional :: first
    c_first = 0
    if (present(first)) c_first = c_index(first)
  end function

  recursive subroutine to_c_indices(code, indices, shifted)
    integer(ip), intent(inout) :: code
    integer(ip), intent(in) :: indices(:)
    integer(ip), allocatable, intent(out) :: shifted(:)
    call make_room(code, shifted, size(indices, kind=ip))
    if (code == COVTOUR_OK) shifted(:) = c_index(indices)
  end subroutine

  ! An array of C strings. `pointers` points into `letters`, and is never empty, so that it has an address.
  recursive subroutine to_c_texts(code, texts, letters, pointers)
    integer(ip), intent(out) :: code
    character(*), intent(in) :: texts(:)
    character(kind=c_char), allocatable, intent(out), target :: letters(:, :)
    type(c_ptr), allocatable, intent(out) :: pointers(:)
    integer :: status, text, at
    allocate (letters(len(texts) + 1, size(texts)), pointers(size(texts) + 1), stat=status)
    code = allocation_code(status)
    if (status /= 0) return
    letters(:, :) = c_null_char
    do text = 1, size(texts)
      do at = 1, len_trim(texts(text))
        letters(at, text) = texts(text) (at:at)
      end do
      pointers(text) = c_loc(letters(1, text))
    end do
  end subroutine

  pure integer function error_room()
    error_room = int(strlen(c_last_error())) + len(counting_note)
  end function

  ! Padded with blanks.
  recursive function covtour_last_error() result(message)
    character(error_room()) :: message
    call fill(message, c_last_error())
    if (index(message, 'counted from 0') > 0) message(len_trim(message) + 1:) = counting_note
  end function

  recursive integer(ip) function covtour_set_last_error(code, message)
    integer(ip), intent(in) :: code
    character(*), intent(in) :: message
    character(1024) :: text  ! as much as the library keeps; on the stack, since memory may have run out
    text = message
    text(min(len_trim(text) + 1, len(text)):) = c_null_char
    covtour_set_last_error = c_set_last_error(code, text)
  end function

  recursive function covtour_error_name(code) result(name)
    integer(ip), intent(in) :: code
    character(strlen(c_error_name(code))) :: name
    call fill(name, c_error_name(code))
  end function

  recursive function covtour_version() result(version)
    character(strlen(c_version())) :: version
    call fill(version, c_version())
  end function

  recursive subroutine covtour_get_version(major, minor, patch)
    integer(ip), intent(out), target :: major, minor, patch
    call c_get_version(c_loc(major), c_loc(minor), c_loc(patch))
  end subroutine

end module
