trivium_test(expressions trivium_engine)
target_sources(expressions_test PRIVATE sandbox.cc)
