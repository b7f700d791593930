add_executable(mobile_clinics mobile_clinics.c)
target_link_libraries(mobile_clinics PRIVATE covtour::covtour)
add_test(NAME example.mobile_clinics COMMAND mobile_clinics)
set_tests_properties(example.mobile_clinics PROPERTIES PASS_REGULAR_EXPRESSION "3 clinics drive [0-9.]+ km")

add_executable(solve_file solve_file.cpp)
target_link_libraries(solve_file PRIVATE covtour::covtour)
add_test(NAME example.solve_file COMMAND solve_file ${CMAKE_CURRENT_SOURCE_DIR}/town.vrp)
set_tests_properties(example.solve_file PROPERTIES PASS_REGULAR_EXPRESSION "50 customers served")
