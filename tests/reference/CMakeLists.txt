trivium_test(reference trivium_test_answer)
file(GLOB sources CONFIGURE_DEPENDS *.cc)
target_sources(reference_test PRIVATE ${sources} ../expressions/sandbox.cc)

# It is by far the longest test, so its halves run side by side.
set_tests_properties(reference PROPERTIES ENVIRONMENT "GTEST_FILTER=-*/Algebra:*Values")
add_test(NAME reference_algebra
         COMMAND reference_test --gtest_brief=1 --gtest_filter=*/Algebra:*Values
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(reference reference_algebra PROPERTIES COST 1000)
