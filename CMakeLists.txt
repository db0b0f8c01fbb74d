cmake_minimum_required(VERSION 3.25)
project(Trivium VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "RDF store for SPARQL joins and path queries")

option(TRIVIUM_TESTS "Build the tests and the benchmarks" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(absl REQUIRED)
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

include(cmake/layer.cmake)

# A layer includes only the layers before it.
foreach(layer runtime rdf grammar storage wcoj paths expressions search planner
              executor federation engine)
  add_subdirectory(${layer})
endforeach()

# A wheel holds the engine and the Python package alone.
if(NOT SKBUILD)
  include(GNUInstallDirs)
  add_subdirectory(server)
  add_subdirectory(tools)
  include(cmake/library.cmake)
  include(cmake/deb.cmake)
endif()
if(SKBUILD OR TRIVIUM_TESTS)
  add_subdirectory(python)
endif()

if(TRIVIUM_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
