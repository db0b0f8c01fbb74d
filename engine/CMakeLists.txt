find_package(simdjson REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(BROTLI REQUIRED IMPORTED_TARGET libbrotlidec)
pkg_check_modules(CURL REQUIRED IMPORTED_TARGET libcurl)
pkg_check_modules(ICU REQUIRED IMPORTED_TARGET icu-uc)
pkg_check_modules(LIBCRYPTO REQUIRED IMPORTED_TARGET libcrypto)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)

trivium_layer(
  engine PUBLIC trivium_grammar trivium_planner
  PRIVATE absl::random_random absl::time PkgConfig::BROTLI PkgConfig::CURL
          PkgConfig::ICU PkgConfig::LIBCRYPTO PkgConfig::PCRE2 PkgConfig::RE2
          simdjson::simdjson ZLIB::ZLIB)
set_source_files_properties(
  preemption/seal.cc remote/transfer.cc
  PROPERTIES COMPILE_DEFINITIONS TRIVIUM_VERSION="${PROJECT_VERSION}")
