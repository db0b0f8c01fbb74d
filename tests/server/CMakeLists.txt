find_package(ZLIB REQUIRED)

trivium_test(server trivium_server ZLIB::ZLIB)
