# The test builds the program against an installed Trivium. This target is never
# built: it gives clang-tidy a compile command.
file(CONFIGURE OUTPUT include/trivium/database.h
     CONTENT "#include \"engine/database.h\"\n")
add_library(compatibility_lint OBJECT EXCLUDE_FROM_ALL
            release_0_1/cpp/program.cc)
target_include_directories(compatibility_lint
                           PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)
target_link_libraries(compatibility_lint PRIVATE trivium_settings)
