find_package(Boost 1.81 REQUIRED)

trivium_layer(runtime PUBLIC absl::strings fmt::fmt Threads::Threads
              PRIVATE Boost::headers)
