find_package(Boost 1.81 REQUIRED COMPONENTS json)
pkg_check_modules(EXPAT REQUIRED IMPORTED_TARGET expat)

trivium_test(w3c_sparql trivium_test_answer Boost::json PkgConfig::EXPAT)
target_sources(w3c_sparql_test PRIVATE evaluation.cc result_files.cc)
