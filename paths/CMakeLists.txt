find_library(ROARING_LIBRARY roaring REQUIRED)

trivium_layer(paths PUBLIC trivium_wcoj PRIVATE ${ROARING_LIBRARY})
