trivium_test(reference trivium_test_answer)
file(GLOB sources CONFIGURE_DEPENDS *.cc)
target_sources(reference_test PRIVATE ${sources})
