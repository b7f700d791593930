if(SKBUILD)
  # A wheel cannot hold links, so the library gets its plain name.
  install(FILES $<TARGET_FILE:covtour> DESTINATION covtour RENAME libcovtour.so)
  return()
endif()

# With this folder of the build on PYTHONPATH, the package works without being installed.
set(package ${PROJECT_BINARY_DIR}/python/covtour)
add_custom_target(covtour_python ALL
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${package}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/covtour ${package}
  COMMAND ${CMAKE_COMMAND} -E create_symlink $<TARGET_FILE:covtour> ${package}/libcovtour.so)
add_dependencies(covtour_python covtour)
