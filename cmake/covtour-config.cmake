# Defines covtour::covtour, and covtour::fortran if it was built; the component `fortran` insists on that.
# The component `static` adds covtour::covtour_static.
include(${CMAKE_CURRENT_LIST_DIR}/covtour-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/covtour_fortran-targets.cmake OPTIONAL RESULT_VARIABLE covtour_fortran_FOUND)

# Only on request: these targets could clash with those of a host that brings its own fmt or TBB.
if(static IN_LIST covtour_FIND_COMPONENTS)
  find_package(TBB QUIET)
  find_package(fmt QUIET)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(COVTOUR_CBC QUIET IMPORTED_TARGET cbc cgl osi-clp clp osi coinutils)
  endif()
  if(TARGET TBB::tbb AND TARGET fmt::fmt AND TARGET PkgConfig::COVTOUR_CBC)
    include(${CMAKE_CURRENT_LIST_DIR}/covtour_static-targets.cmake RESULT_VARIABLE covtour_static_FOUND)
  endif()
endif()

foreach(covtour_component IN LISTS covtour_FIND_COMPONENTS)
  if(covtour_FIND_REQUIRED_${covtour_component} AND NOT covtour_${covtour_component}_FOUND)
    set(covtour_FOUND FALSE)
    set(covtour_NOT_FOUND_MESSAGE "covtour lacks the component ${covtour_component}. `fortran` is there if covtour was \
built with a Fortran compiler; `static` needs the development files of CBC, oneTBB and fmt, and pkg-config.")
  endif()
endforeach()
