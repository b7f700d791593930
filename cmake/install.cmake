include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/covtour)

# Each has a file of its own, so that a user of the shared library needs neither our dependencies' headers nor Fortran.
function(install_library target headers)
  install(TARGETS ${target} EXPORT ${target}-targets INCLUDES DESTINATION ${headers})
  install(EXPORT ${target}-targets NAMESPACE covtour:: DESTINATION ${package_folder})
endfunction()

function(install_pkg_config name)
  # Relative to the file, so that the prefix can be chosen at install time, or moved.
  set(here ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  file(RELATIVE_PATH to_headers ${here} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

install_library(covtour ${CMAKE_INSTALL_INCLUDEDIR})
install_library(covtour_static ${CMAKE_INSTALL_INCLUDEDIR})
set(workbook_libraries "")
set(workbook_packages "")
if(COVTOUR_XLSX)
  set(workbook_libraries "-lzip -lpugixml")
  set(workbook_packages ", libzip-dev, libpugixml-dev")
endif()
set(cxx_runtime stdc++)
if(c++ IN_LIST CMAKE_CXX_IMPLICIT_LINK_LIBRARIES)
  set(cxx_runtime c++)
endif()
install_pkg_config(covtour)
install(DIRECTORY include/covtour TYPE INCLUDE)
if(COVTOUR_BUILD_COMMAND)
  install(TARGETS covtour_command)
endif()

# A compiled module suits only the compiler that made it, so the source is installed too.
install(DIRECTORY bindings/fortran DESTINATION ${CMAKE_INSTALL_DATADIR}/covtour FILES_MATCHING PATTERN *.f90)
if(COVTOUR_FORTRAN)
  install_library(covtour_fortran ${CMAKE_INSTALL_INCLUDEDIR}/covtour/fortran)
  install_pkg_config(covtour-fortran)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/bindings/fortran/modules/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/covtour/fortran)
endif()

write_basic_package_version_file(covtour-config-version.cmake COMPATIBILITY AnyNewerVersion)
configure_file(cmake/covtour-config.cmake.in package/covtour-config.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/package/covtour-config.cmake ${PROJECT_BINARY_DIR}/covtour-config-version.cmake
        DESTINATION ${package_folder})
install(FILES README.md LICENSE NOTICE.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)  # where Debian looks for it
install_notices(${CMAKE_INSTALL_DOCDIR}/notices)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY examples TYPE DOC PATTERN CMakeLists.txt EXCLUDE PATTERN __pycache__ EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The covtour project" CACHE STRING "The maintainer of the Debian package")
  set(CPACK_PACKAGE_DESCRIPTION
      "Vehicles stop at some sites and serve nearby customers from there.\nThe library, its headers and the command.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coinor-libcbc-dev, libtbb-dev, libfmt-dev${workbook_packages}")
  include(CPack)
endif()
