# Settings that all of the project's targets share.

find_program(CCACHE ccache)
if(CCACHE)
  # Paths relative to the checkout let every clone share one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
                                  CCACHE_NOHASHDIR=1 ${CCACHE})
endif()

add_library(trivium_settings INTERFACE)
target_include_directories(trivium_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(
  trivium_settings INTERFACE -Wall -Wextra -Wno-missing-field-initializers
                             # g++ 12 reports these falsely inside std::string.
                             $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

# Makes the library trivium_<name> from the sources below the current folder.
# The other arguments go to target_link_libraries.
function(trivium_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
  list(FILTER sources EXCLUDE REGEX "/main\\.cc$")
  add_library(trivium_${name} STATIC ${sources})
  target_link_libraries(trivium_${name} PUBLIC trivium_settings ${ARGN})
endfunction()
