find_package(GTest REQUIRED)

set(COVTOUR_PUBLIC_DATA "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
    "Public instance files, in the folders that docs/testing.md lists; without them the tests that read them are skipped")

set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
add_custom_command(OUTPUT ${locales}/de_DE.UTF-8/LC_NUMERIC
  COMMAND ${CMAKE_COMMAND} -E make_directory ${locales}
  COMMAND localedef -i de_DE -f UTF-8 ${locales}/de_DE.UTF-8)
add_custom_target(decimal_comma_locale DEPENDS ${locales}/de_DE.UTF-8/LC_NUMERIC)

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
set(fuzz_sources fuzz/targets.cpp fuzz/abi_calls.cpp fuzz/packed_workbook.cpp)
add_executable(unit_tests ${unit_sources} ${fuzz_sources})
unite_by_folder(unit_tests)
# GoogleMock's headers take longer to compile than the tests of a small folder, so those share two units.
set(search_sources ${unit_sources})
list(FILTER search_sources INCLUDE REGEX "/(brkga|search|tour)/[^/]*$")
set_source_files_properties(${search_sources} PROPERTIES UNITY_GROUP search)
set(model_sources ${unit_sources})
list(FILTER model_sources INCLUDE REGEX "/(exact|generate|mip|model|rules|support)/[^/]*$")
set_source_files_properties(${model_sources} PROPERTIES UNITY_GROUP model)
target_compile_options(unit_tests PRIVATE $<$<CONFIG:Release>:-O1>)  # they take longer to optimize than to run
add_dependencies(unit_tests decimal_comma_locale)
target_include_directories(unit_tests PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(unit_tests PRIVATE covtour_static ${covtour_dependencies} GTest::gmock_main ${CMAKE_DL_LIBS})
target_compile_definitions(unit_tests PRIVATE COVTOUR_TEST_LOCALES="${locales}"
  COVTOUR_PUBLIC_DATA="${COVTOUR_PUBLIC_DATA}" COVTOUR_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
include(GoogleTest)
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

# `./run fuzz` builds it, with Clang.
add_executable(covtour_fuzz EXCLUDE_FROM_ALL fuzz/libfuzzer_entry.cpp ${fuzz_sources})
unite_by_folder(covtour_fuzz)
target_include_directories(covtour_fuzz PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(covtour_fuzz PRIVATE covtour_static ${covtour_dependencies})
target_link_options(covtour_fuzz PRIVATE -fsanitize=fuzzer)

if(COVTOUR_FORTRAN)
  add_executable(fortran_binding_test fortran/binding_test.f90 fortran/front_and_rule_test.f90 fortran/main.f90)
  target_link_libraries(fortran_binding_test PRIVATE covtour::fortran)
  add_test(NAME fortran COMMAND fortran_binding_test)
endif()

function(add_pytest name)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/${name})
  set(python_path ${PROJECT_BINARY_DIR}/python:${PROJECT_SOURCE_DIR}/tools:${PROJECT_SOURCE_DIR}/benchmarks)
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "PYTHONPATH=${python_path};COVTOUR_BUILD=${PROJECT_BINARY_DIR};COVTOUR=$<TARGET_FILE:covtour_command>")
endfunction()

add_pytest(cli)
# Only a program that was built with the same sanitizers can load the library.
if(NOT COVTOUR_SANITIZE)
  add_pytest(python)
  add_pytest(install)
  set_tests_properties(install PROPERTIES TIMEOUT 1200 COST 1000)
endif()
