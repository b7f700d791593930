# Each example runs as a test, which passes if it ends well and prints the expected words.
function(add_example name expected)
  add_test(NAME example.${name} COMMAND sh -c "output=$(\"$@\") && echo \"$output\" | grep -E \"$0\"" ${expected} ${ARGN})
  set_tests_properties(example.${name} PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endfunction()

add_executable(mobile_clinics mobile_clinics.c)
target_link_libraries(mobile_clinics PRIVATE covtour::covtour)
add_example(mobile_clinics "3 clinics drive [0-9.]+ km" $<TARGET_FILE:mobile_clinics>)

add_executable(separate_goods separate_goods.c)
target_link_libraries(separate_goods PRIVATE covtour::covtour)
add_example(separate_goods "2 routes, [0-9] stops, 8 customers served" $<TARGET_FILE:separate_goods>)

add_executable(solve_file solve_file.cpp)
target_link_libraries(solve_file PRIVATE covtour::covtour)
add_example(solve_file "50 customers served" $<TARGET_FILE:solve_file> ${CMAKE_CURRENT_SOURCE_DIR}/town.vrp)

# The tutorials' test runs the two planners and dask_scenarios.py. These targets put them under the build's warnings.
add_executable(planner planner.c)
target_link_libraries(planner PRIVATE covtour::covtour)

if(COVTOUR_FORTRAN)
  add_executable(planner_fortran planner.f90)
  target_link_libraries(planner_fortran PRIVATE covtour::fortran)

  add_executable(relief_depots relief_depots.f90)
  target_link_libraries(relief_depots PRIVATE covtour::fortran)
  add_example(relief_depots "4 trucks drive [0-9.]+ km" $<TARGET_FILE:relief_depots>)
endif()

# An interpreter cannot load a library that was built with sanitizers.
if(NOT COVTOUR_SANITIZE)
  add_example(school_bus "[34] buses drive" ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/school_bus.py)
  add_example(parcel_day "The van leaves at .* with 330 kg" ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/parcel_day.py)
  add_example(city_toll "Minding the toll: .* and 15 in tolls" ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/city_toll.py)
  set(COVTOUR_JNA_JAR /usr/share/java/jna.jar CACHE FILEPATH "JNA, for the Java example")
  add_example(replan "Today.s plan: 0 broken rules" java -cp ${COVTOUR_JNA_JAR} -Djna.library.path=${PROJECT_BINARY_DIR}
              ${CMAKE_CURRENT_SOURCE_DIR}/Replan.java)
endif()
