#ifndef TRIVIUM_RDF_TEXT_SCAN_H_
#define TRIVIUM_RDF_TEXT_SCAN_H_

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace trivium {

inline std::string_view Trimmed(std::string_view text,
                                std::string_view of = " \t\r\n") {
  text.remove_prefix(std::min(text.find_first_not_of(of), text.size()));
  return text.substr(0, text.find_last_not_of(of) + 1);
}

// Loops over text that take 16 bytes at a time.

bool IsAscii(std::string_view text);
// Requires valid UTF-8.
size_t CountCodePoints(std::string_view text);

// As string_view::find, but in linear time.
size_t FindText(std::string_view text, std::string_view sought);
// The same in the lower case of `text`. Both are in ASCII, and `sought` is so
// short that even a quadratic search is quick.
inline constexpr size_t kLongestCaseless = 64;
size_t FindCaseless(std::string_view text, std::string_view sought);

// Writes a text that is in ASCII in upper or in lower case.
void MapAsciiCase(std::string_view text, bool upper, char* out);

}  // namespace trivium

#endif  // TRIVIUM_RDF_TEXT_SCAN_H_
