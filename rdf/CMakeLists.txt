pkg_check_modules(EXPAT REQUIRED IMPORTED_TARGET expat)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

trivium_layer(rdf PUBLIC absl::flat_hash_map absl::flat_hash_set absl::strings
              fmt::fmt PRIVATE PkgConfig::EXPAT PkgConfig::UTF8PROC)
