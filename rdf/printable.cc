#include "rdf/printable.h"

#include <cstdint>

#include "fmt/format.h"
#include "rdf/unicode.h"

namespace trivium {

std::string Printable(std::string_view text) {
  std::string printable;
  while (!text.empty()) {
    const auto [c, length] = DecodeUtf8(text);
    if (c < 0x20 || (c >= 0x7F && c < 0xA0)) {
      printable += fmt::format("\\x{:02X}", static_cast<uint8_t>(text[0]));
      text.remove_prefix(1);
    } else {
      printable += text.substr(0, length);
      text.remove_prefix(length);
    }
  }
  return printable;
}

}  // namespace trivium
