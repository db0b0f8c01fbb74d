find_package(GTest REQUIRED)

# Makes the test program <name>_test from the *_test.cc files of the current
# folder. The other arguments are libraries. Tests run in the project's root.
function(trivium_test name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cc)
  add_executable(${name}_test ${sources})
  target_link_libraries(${name}_test PRIVATE trivium_settings GTest::gtest_main
                                             ${ARGN})
  trivium_use_precompiled(${name}_test)
  add_test(NAME ${name} COMMAND ${name}_test --gtest_brief=1
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list ${lists})
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()

# For ThreadSanitizer, only the layers in which threads meet are compiled anew.
# It must also see the owners of a snapshot release its parts.
if(TRIVIUM_THREADS)
  foreach(target trivium_runtime trivium_storage trivium_wcoj trivium_paths
                 trivium_executor trivium_federation trivium_engine
                 trivium_test_answer runtime_test engine_test update_test)
    target_compile_options(${target} PRIVATE -Og -g1 -fsanitize=thread)
    target_link_options(${target} PRIVATE -fsanitize=thread)
    set_target_properties(${target} PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
  endforeach()
  # It does not see Asio's fences, but the queue's mutex is enough.
  target_compile_options(trivium_runtime PRIVATE -Wno-tsan)
endif()
