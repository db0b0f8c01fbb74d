find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(EXPAT REQUIRED IMPORTED_TARGET expat)
# Only its headers: see input/libarchive.h.
pkg_check_modules(LIBARCHIVE REQUIRED libarchive)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)

trivium_layer(
  rdf PUBLIC trivium_runtime absl::flat_hash_map absl::flat_hash_set
  PRIVATE BZip2::BZip2 LibLZMA::LibLZMA PkgConfig::EXPAT PkgConfig::UTF8PROC
          PkgConfig::ZSTD ZLIB::ZLIB ${CMAKE_DL_LIBS})
