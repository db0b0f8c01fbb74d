find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cc)
add_executable(micro_benchmarks ${sources})
target_link_libraries(
  micro_benchmarks PRIVATE trivium_engine trivium_test_support
                           benchmark::benchmark_main)
