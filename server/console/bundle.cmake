# Bundles the web console with npm and embeds it in trivium_server.

option(TRIVIUM_CONSOLE "Build the web console, which needs npm" ON)
if(NOT TRIVIUM_CONSOLE)
  return()
endif()

find_program(NPM npm)
if(NOT NPM)
  message(WARNING "There is no npm, so Trivium is built without its web "
                  "console. -DTRIVIUM_CONSOLE=OFF silences this.")
  return()
endif()

block()
  set(source ${CMAKE_CURRENT_LIST_DIR})
  set(bundle ${CMAKE_CURRENT_BINARY_DIR}/bundle)
  set(strategies ${PROJECT_SOURCE_DIR}/wcoj/strategy.h)
  set(outputs console.html console.js console.css console.svg)
  list(TRANSFORM outputs PREPEND ${bundle}/)
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS ${source}/src/*.ts
       ${source}/styles/*.css)
  foreach(name bundle.js console.html console.svg package-lock.json
               tsconfig.json)
    list(APPEND inputs ${source}/${name})
  endforeach()

  add_custom_command(
    OUTPUT ${outputs}
    COMMAND ${source}/npm_run.sh bundle ${bundle} ${strategies}
    DEPENDS ${inputs} ${strategies}
    COMMENT "Bundling the web console (-DTRIVIUM_CONSOLE=OFF leaves it out)"
    VERBATIM)
  set_source_files_properties(
    ${source}/console.cc
    PROPERTIES OBJECT_DEPENDS "${outputs}"
               COMPILE_DEFINITIONS TRIVIUM_CONSOLE_BUNDLE="${bundle}")
endblock()
