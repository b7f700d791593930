if(SKBUILD)
  # A wheel cannot hold links, so the library gets its plain name.
  install(FILES $<TARGET_FILE:covtour> DESTINATION covtour RENAME libcovtour.so)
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
  COMMAND ${CMAKE_COMMAND} -E create_symlink $<TARGET_FILE:covtour> ${package}/libcovtour.so
  COMMAND ${CMAKE_COMMAND} -E touch ${stamp})
add_custom_target(covtour_python ALL DEPENDS ${stamp})
add_dependencies(covtour_python covtour)
