trivium_test(xsd trivium_rdf)
