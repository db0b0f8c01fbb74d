trivium_layer(planner PUBLIC trivium_paths)
