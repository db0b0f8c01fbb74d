find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(EXPAT REQUIRED IMPORTED_TARGET expat)
pkg_check_modules(GEOGRAPHICLIB REQUIRED IMPORTED_TARGET geographiclib)
pkg_check_modules(ICU REQUIRED IMPORTED_TARGET icu-uc)
find_library(STEMMER stemmer REQUIRED)
# Only their headers: see geometry/geos.h and input/libarchive.h.
pkg_check_modules(GEOS REQUIRED geos>=3.11)
pkg_check_modules(LIBARCHIVE REQUIRED libarchive)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)

trivium_layer(
  rdf PUBLIC trivium_runtime absl::flat_hash_map absl::flat_hash_set
  PRIVATE BZip2::BZip2 LibLZMA::LibLZMA PkgConfig::EXPAT PkgConfig::UTF8PROC
          PkgConfig::GEOGRAPHICLIB PkgConfig::ICU ${STEMMER}
          PkgConfig::ZSTD ZLIB::ZLIB ${CMAKE_DL_LIBS})
