find_package(simdjson REQUIRED)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)

file(GLOB sources CONFIGURE_DEPENDS generator/*.cc)
add_executable(wikidata_generator ${sources})
target_link_libraries(wikidata_generator PRIVATE trivium_settings)

file(GLOB sources CONFIGURE_DEPENDS generator/dblp/*.cc)
add_executable(dblp_generator ${sources})
target_link_libraries(dblp_generator PRIVATE trivium_settings)

add_executable(answer_digest digest/main.cc)
target_link_libraries(answer_digest PRIVATE trivium_settings simdjson::simdjson
                                            PkgConfig::XXHASH)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/micro/CMakeLists.txt)
  add_subdirectory(micro)
endif()
