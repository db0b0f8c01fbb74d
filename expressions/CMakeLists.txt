pkg_check_modules(ICU REQUIRED IMPORTED_TARGET icu-uc)
pkg_check_modules(LIBCRYPTO REQUIRED IMPORTED_TARGET libcrypto)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)

trivium_layer(
  expressions PUBLIC trivium_grammar trivium_wcoj
  PRIVATE absl::random_random absl::time PkgConfig::ICU PkgConfig::LIBCRYPTO
          PkgConfig::PCRE2 PkgConfig::RE2)
