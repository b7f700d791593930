! covtour for Fortran 2008. Each function of covtour.h has the same name and returns the same error code, and:
! - indices count from 1; COVTOUR_NONE stands for none, as in C;
! - strings are Fortran's, and trailing blanks are dropped;
! - an array brings its own length, results are allocatable, and `first` is optional and last;
! - a matrix is distances(from, to), and loads are values(dimension, element);
! - a handle is a pointer: assignment does not copy it, and you destroy it once.
module covtour
  use covtour_constants
  use covtour_basics, only: covtour_instance, covtour_solution, covtour_last_error, covtour_set_last_error, &
    covtour_error_name, covtour_version, covtour_get_version
  use covtour_instances
  use covtour_fields
  use covtour_solutions
  use covtour_solvers
  use covtour_fronts
  use covtour_host_rules
  implicit none
end module
