# All that is installed, as one Debian package. tools/package/deb.sh builds it.

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_NAME trivium)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_CONTACT "Trivium <trivium@maintainer.invalid>"
    CACHE STRING "The Debian package's Maintainer field")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION database)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Trivium runs property paths inside a worst-case-optimal join. This package
has the command, which is also the HTTP server, and the C++ library with its
headers and its CMake package.")
# Loaded, not linked.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libarchive13, libgeos-c1v5")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ca-certificates)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
