// Any bytes are either parsed or refused with an Error.

#include <cstdint>
#include <string_view>

#include "grammar/parser.h"
#include "rdf/error.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  try {
    // This checks an update too, before it refuses it.
    trivium::ParseQuery({reinterpret_cast<const char*>(data), size},
                        "http://e/a/b?c");
  } catch (const trivium::Error&) {
    return 0;
  }
  return 0;
}
