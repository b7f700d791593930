add_library(covtour_fortran STATIC covtour_c.f90 covtour_basics.f90 covtour_fields.f90 covtour_instances.f90
            covtour_solutions.f90 covtour_solvers.f90 covtour_fronts.f90 covtour_host_rules.f90 covtour.f90)
add_library(covtour::fortran ALIAS covtour_fortran)
set(modules ${CMAKE_CURRENT_BINARY_DIR}/modules)
set_target_properties(covtour_fortran PROPERTIES Fortran_MODULE_DIRECTORY ${modules} EXPORT_NAME fortran)
target_include_directories(covtour_fortran INTERFACE $<BUILD_INTERFACE:${modules}>)
target_compile_options(covtour_fortran PRIVATE "$<$<Fortran_COMPILER_ID:GNU>:-std=f2008;-Wall;-Wextra>")
target_link_libraries(covtour_fortran PUBLIC covtour)
