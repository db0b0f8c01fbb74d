pkg_check_modules(LMDB REQUIRED IMPORTED_TARGET lmdb)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)

trivium_layer(storage PUBLIC trivium_rdf absl::flat_hash_map absl::node_hash_map absl::strings Threads::Threads
              PRIVATE PkgConfig::LMDB PkgConfig::XXHASH)
