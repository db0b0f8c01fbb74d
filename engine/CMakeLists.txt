trivium_layer(engine PUBLIC trivium_federation)
