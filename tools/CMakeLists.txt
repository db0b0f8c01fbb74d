find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cc)
add_executable(trivium ${sources})
target_link_libraries(trivium PRIVATE trivium_server CLI11::CLI11)
target_compile_definitions(trivium PRIVATE TRIVIUM_VERSION="${PROJECT_VERSION}")
set_target_properties(trivium PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                         ${PROJECT_BINARY_DIR})
