// UTF-8, and the classes of characters in the names of Turtle and SPARQL.

#ifndef TRIVIUM_RDF_UNICODE_H_
#define TRIVIUM_RDF_UNICODE_H_

#include <cstddef>
#include <string>
#include <string_view>

namespace trivium {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// Whether UTF-8 can hold `c`: at most U+10FFFF, and no surrogate.
constexpr bool IsScalarValue(char32_t c) {
  return c < 0xD800 || (c > 0xDFFF && c <= 0x10FFFF);
}

struct DecodedCharacter {
  char32_t code_point = 0;
  size_t length = 0;  // In bytes.
};

// The first character of `text`. The length is 0 if `text` is empty or starts
// with anything but a whole, shortest encoding of a scalar value.
DecodedCharacter DecodeUtf8(std::string_view text);

// Requires IsScalarValue(c).
void AppendUtf8(char32_t c, std::string& text);

// The offset of the first malformed sequence, or npos.
size_t FindInvalidUtf8(std::string_view text);

inline bool IsValidUtf8(std::string_view text) {
  return FindInvalidUtf8(text) == std::string_view::npos;
}

// The productions PN_CHARS_BASE, PN_CHARS_U and PN_CHARS. None has the colon.
bool IsPnCharsBase(char32_t c);
bool IsPnCharsU(char32_t c);
bool IsPnChars(char32_t c);

}  // namespace trivium

#endif  // TRIVIUM_RDF_UNICODE_H_
