find_package(Boost 1.81 REQUIRED)
find_package(ZLIB REQUIRED)

trivium_layer(server PUBLIC trivium_engine ZLIB::ZLIB PRIVATE Boost::headers)
