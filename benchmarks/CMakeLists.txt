find_package(benchmark REQUIRED)

add_executable(kernel_benchmarks kernels.cpp)
target_include_directories(kernel_benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(kernel_benchmarks PRIVATE covtour_static ${covtour_dependencies} benchmark::benchmark)

add_executable(ablation ablation.cpp)
target_include_directories(ablation PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(ablation PRIVATE covtour_static ${covtour_dependencies})
