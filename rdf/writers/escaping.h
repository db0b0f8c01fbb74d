#ifndef TRIVIUM_RDF_WRITERS_ESCAPING_H_
#define TRIVIUM_RDF_WRITERS_ESCAPING_H_

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "rdf/writers/output_buffer.h"

namespace trivium {

// Whether one of the eight bytes at `bytes` is below 0x20 or among kSpecial.
template <char... kSpecial>
bool HasSpecialByte(const char* bytes) {
  constexpr uint64_t kOnes = 0x0101010101010101;
  const auto below = [](uint64_t word, uint8_t limit) {
    return (word - kOnes * limit) & ~word & (kOnes * 0x80);
  };
  uint64_t word;
  std::memcpy(&word, bytes, sizeof word);
  return (below(word, 0x20) | ... |
          below(word ^ (kOnes * static_cast<uint8_t>(kSpecial)), 1)) != 0;
}

// The length of the longest prefix with no byte below 0x20 or among kSpecial.
template <char... kSpecial>
size_t PlainPrefix(std::string_view text) {
  const size_t size = text.size();
  size_t at = 0;
  while (at + 8 <= size && !HasSpecialByte<kSpecial...>(&text[at])) at += 8;
  // The last word overlaps the one before it, which spares the loop over bytes.
  if (size >= 8 && at + 8 > size &&
      !HasSpecialByte<kSpecial...>(&text[size - 8])) {
    return size;
  }
  while (at < size && static_cast<uint8_t>(text[at]) >= 0x20 &&
         ((text[at] != kSpecial) && ...)) {
    ++at;
  }
  return at;
}

// Appends `text` in double quotes, with the backslash escapes that JSON,
// N-Triples and Turtle have in common.
void AppendQuoted(std::string_view text, OutputBuffer& out);

// Appends character data, or an attribute value that has no white space. Throws
// kInvalid for a character that XML 1.0 cannot hold even as a reference.
void AppendXmlText(std::string_view text, OutputBuffer& out);

}  // namespace trivium

#endif  // TRIVIUM_RDF_WRITERS_ESCAPING_H_
