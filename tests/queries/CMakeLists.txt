add_library(trivium_test_answer STATIC answer.cc)
target_link_libraries(trivium_test_answer PUBLIC trivium_engine trivium_grammar
                                                 trivium_test_support)

trivium_test(queries trivium_test_answer)
