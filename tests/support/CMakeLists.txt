trivium_layer(test_support PUBLIC trivium_rdf)
