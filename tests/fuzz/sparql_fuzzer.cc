// Any bytes are either parsed or refused with an Error, and an update is the
// same in pieces as it is whole.

#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "grammar/parser.h"
#include "runtime/error.h"
#include "tests/grammar/update_text.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  constexpr std::string_view kBase = "http://e/a/b?c";
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  if (!trivium::DifferenceInPieces(text, kBase, 1 + size % 16, 1 + size % 3)
           .empty())
    std::abort();
  try {
    trivium::ParseQuery(text, kBase);
  } catch (const trivium::Error&) {
    return 0;
  }
  return 0;
}
