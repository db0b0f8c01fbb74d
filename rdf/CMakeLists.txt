pkg_check_modules(EXPAT REQUIRED IMPORTED_TARGET expat)

trivium_layer(rdf PUBLIC absl::flat_hash_map absl::flat_hash_set absl::strings
              fmt::fmt PRIVATE PkgConfig::EXPAT)
