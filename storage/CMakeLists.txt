pkg_check_modules(LMDB REQUIRED IMPORTED_TARGET lmdb)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)

trivium_layer(storage PUBLIC trivium_rdf absl::node_hash_map
              PRIVATE PkgConfig::LMDB PkgConfig::XXHASH)
