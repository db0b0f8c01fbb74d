trivium_test(grammar trivium_grammar)
target_sources(grammar_test PRIVATE algebra_text.cc)
