find_program(ANTLR antlr4 REQUIRED)
find_path(ANTLR_INCLUDE antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
find_library(ANTLR_RUNTIME antlr4-runtime REQUIRED)

set(out ${CMAKE_CURRENT_BINARY_DIR}/generated)
set(generated ${out}/SparqlLexer.cpp ${out}/SparqlParser.cpp)
add_custom_command(
  OUTPUT ${generated} ${out}/SparqlLexer.h ${out}/SparqlParser.h
  COMMAND ${CMAKE_COMMAND} -DANTLR=${ANTLR} -DOUT=${out} -P
          ${CMAKE_CURRENT_SOURCE_DIR}/generate.cmake
  DEPENDS Sparql.g4 generate.cmake
  COMMENT "Generating the SPARQL parser")

add_library(trivium_antlr STATIC ${generated})
target_include_directories(trivium_antlr SYSTEM PUBLIC ${out} ${ANTLR_INCLUDE})
# ANTLR 4.7 writes u8"" where it means a std::string.
target_compile_options(trivium_antlr PRIVATE -fno-char8_t -w)
target_link_libraries(trivium_antlr PUBLIC ${ANTLR_RUNTIME} Threads::Threads)
set_target_properties(trivium_antlr PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

trivium_layer(grammar trivium_rdf PRIVATE trivium_antlr)
