trivium_test(grammar trivium_grammar trivium_test_support)
target_sources(grammar_test PRIVATE algebra_text.cc random_update.cc
                                    update_text.cc)
