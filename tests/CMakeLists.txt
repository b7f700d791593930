find_package(GTest REQUIRED)
find_package(cmocka REQUIRED)
find_package(Threads REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

set(COVTOUR_PUBLIC_DATA "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
    "Public instance files, in cvrplib/, tsplib/, gvrp/ and cordeau/; without them the tests that read them are skipped")

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(unit_tests ${unit_sources})
target_include_directories(unit_tests PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(unit_tests PRIVATE covtour_static ${covtour_dependencies} GTest::gmock_main)
target_compile_definitions(unit_tests PRIVATE
  COVTOUR_PUBLIC_DATA="${COVTOUR_PUBLIC_DATA}" COVTOUR_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
include(GoogleTest)
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

file(GLOB abi_sources CONFIGURE_DEPENDS abi/*_test.c)
foreach(source ${abi_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(abi_${name} ${source})
  target_link_libraries(abi_${name} PRIVATE covtour ${CMOCKA_LIBRARIES} Threads::Threads m)
  add_test(NAME abi.${name} COMMAND abi_${name})
endforeach()

add_test(NAME command COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/cli/command_test.py)
set_tests_properties(command PROPERTIES ENVIRONMENT COVTOUR=$<TARGET_FILE:covtour_command>)
