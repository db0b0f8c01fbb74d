#include "rdf/unicode.h"

#include <algorithm>
#include <array>
#include <bit>

namespace trivium {
namespace {

struct Range {
  char32_t first;
  char32_t last;
};

constexpr std::array<Range, 14> kPnCharsBase = {{
    {'a', 'z'},
    {'A', 'Z'},
    {0xC0, 0xD6},
    {0xD8, 0xF6},
    {0xF8, 0x2FF},
    {0x370, 0x37D},
    {0x37F, 0x1FFF},
    {0x200C, 0x200D},
    {0x2070, 0x218F},
    {0x2C00, 0x2FEF},
    {0x3001, 0xD7FF},
    {0xF900, 0xFDCF},
    {0xFDF0, 0xFFFD},
    {0x10000, 0xEFFFF},
}};

// The first code point that needs as many bytes as the index says.
constexpr std::array<char32_t, 5> kFirstOfLength = {0, 0, 0x80, 0x800, 0x10000};

bool IsContinuation(char byte) { return (byte & 0xC0) == 0x80; }

}  // namespace

DecodedCharacter DecodeUtf8(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const size_t length = std::countl_one(lead);
  if (length < 2 || length > 4 || length > text.size()) return {};
  char32_t c = lead & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    if (!IsContinuation(text[i])) return {};
    c = c << 6 | (text[i] & 0x3F);
  }
  if (c < kFirstOfLength[length] || !IsScalarValue(c)) return {};
  return {c, length};
}

void AppendUtf8(char32_t c, std::string& text) {
  if (c < 0x80) {
    text.push_back(static_cast<char>(c));
    return;
  }
  int length = 4;
  while (c < kFirstOfLength[length]) --length;
  int shift = 6 * (length - 1);
  text.push_back(static_cast<char>(0xFF00 >> length | c >> shift));
  while ((shift -= 6) >= 0) {
    text.push_back(static_cast<char>(0x80 | (c >> shift & 0x3F)));
  }
}

size_t FindInvalidUtf8(std::string_view text) {
  for (size_t i = 0; i < text.size();) {
    const bool ascii = static_cast<uint8_t>(text[i]) < 0x80;
    const size_t length = ascii ? 1 : DecodeUtf8(text.substr(i)).length;
    if (length == 0) return i;
    i += length;
  }
  return std::string_view::npos;
}

bool IsPnCharsBase(char32_t c) {
  return std::ranges::any_of(kPnCharsBase, [c](Range range) {
    return c >= range.first && c <= range.last;
  });
}

bool IsPnCharsU(char32_t c) { return c == '_' || IsPnCharsBase(c); }

bool IsPnChars(char32_t c) {
  return c == '-' || (c >= '0' && c <= '9') || IsPnCharsU(c) || c == 0xB7 ||
         (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
}

}  // namespace trivium
