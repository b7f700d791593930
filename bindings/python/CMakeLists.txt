if(SKBUILD)
  set_target_properties(covtour PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)  # for dependencies in a prefix of their own
  install(TARGETS covtour LIBRARY DESTINATION covtour RUNTIME DESTINATION covtour ARCHIVE DESTINATION ${SKBUILD_NULL_DIR})
  if(COVTOUR_BUILD_COMMAND)
    set_target_properties(covtour_command PROPERTIES INSTALL_RPATH ${own_folder} INSTALL_RPATH_USE_LINK_PATH ON)
    install(TARGETS covtour_command DESTINATION covtour)
  endif()
  install_notices(${SKBUILD_METADATA_DIR}/licenses/notices)
  return()
endif()

# With this folder of the build on PYTHONPATH, the package works without being installed.
set(package ${PROJECT_BINARY_DIR}/python/covtour)
# It is copied only after a change: CPack builds everything again, while other tests may be using the package.
file(GLOB modules CONFIGURE_DEPENDS covtour/*.py covtour/py.typed)
set(stamp ${CMAKE_CURRENT_BINARY_DIR}/copied)
add_custom_command(OUTPUT ${stamp} DEPENDS ${modules}
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${package}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/covtour ${package}
  COMMAND ${CMAKE_COMMAND} -E create_symlink $<TARGET_FILE:covtour> ${package}/libcovtour${CMAKE_SHARED_LIBRARY_SUFFIX}
  COMMAND ${CMAKE_COMMAND} -E touch ${stamp})
add_custom_target(covtour_python ALL DEPENDS ${stamp})
add_dependencies(covtour_python covtour)
