trivium_test(server trivium_server)
