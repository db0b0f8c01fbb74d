trivium_layer(wcoj PUBLIC trivium_storage)
