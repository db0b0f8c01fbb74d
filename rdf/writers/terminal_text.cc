#include "rdf/writers/terminal_text.h"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdint>

#include "rdf/unicode.h"

namespace trivium {
namespace {

// Whether `c` could command a terminal, break the line or reorder it.
bool IsControl(uint32_t c) {
  return c < 0x20 || (c >= 0x7F && c <= 0x9F) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069);
}

}  // namespace

TerminalText ForTerminal(std::string_view text) {
  TerminalText shown;
  while (!text.empty()) {
    const DecodedCharacter next = DecodeUtf8(text);
    const uint32_t c = next.code_point;
    if (IsControl(c)) {
      const std::string escape = fmt::format("\\u{:04X}", c);
      shown.text += escape;
      shown.width += escape.size();
    } else {
      shown.text += text.substr(0, next.length);
      shown.width += utf8proc_charwidth(static_cast<int32_t>(c));
    }
    text.remove_prefix(std::max<size_t>(next.length, 1));
  }
  return shown;
}

}  // namespace trivium
