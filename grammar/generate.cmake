# Runs ANTLR: cmake -DANTLR=program -DOUT=folder -P generate.cmake

execute_process(
  COMMAND ${ANTLR} -Dlanguage=Cpp -Werror -no-listener -no-visitor -package
          trivium::syntax -o ${OUT} Sparql.g4
  WORKING_DIRECTORY ${CMAKE_CURRENT_LIST_DIR} COMMAND_ERROR_IS_FATAL ANY)

# Adaptive prediction is slow, and this runtime fills its cache with races.
file(STRINGS ${OUT}/SparqlParser.cpp predictions REGEX adaptivePredict)
if(predictions)
  file(REMOVE ${OUT}/SparqlParser.cpp)
  message(FATAL_ERROR "Sparql.g4 is not LL(1): ${predictions}")
endif()
