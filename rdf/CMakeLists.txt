trivium_layer(rdf PUBLIC absl::flat_hash_map absl::flat_hash_set absl::strings
              fmt::fmt)
