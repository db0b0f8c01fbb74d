find_package(simdjson REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(BROTLI REQUIRED IMPORTED_TARGET libbrotlidec)
pkg_check_modules(CURL REQUIRED IMPORTED_TARGET libcurl)
pkg_check_modules(ICU REQUIRED IMPORTED_TARGET icu-uc)
pkg_check_modules(LIBCRYPTO REQUIRED IMPORTED_TARGET libcrypto)

trivium_layer(
  federation PUBLIC trivium_executor
  PRIVATE absl::random_random absl::time PkgConfig::BROTLI PkgConfig::CURL
          PkgConfig::ICU PkgConfig::LIBCRYPTO simdjson::simdjson ZLIB::ZLIB)
set_source_files_properties(
  preemption/seal.cc http/transfer.cc
  PROPERTIES COMPILE_DEFINITIONS TRIVIUM_VERSION="${PROJECT_VERSION}")
