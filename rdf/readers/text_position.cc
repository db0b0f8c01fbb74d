#include "rdf/readers/text_position.h"

#include <algorithm>

#include "rdf/text_scan.h"
#include "rdf/unicode.h"

namespace trivium {

void TextPosition::Advance(std::string_view text) {
  if (text.empty()) return;
  // One pass for each character lets memchr do the work.
  size_t line_start = 0;
  for (size_t i = 0; (i = text.find('\r', i)) != text.npos; line_start = ++i) {
    ++line_;
  }
  for (size_t i = 0; (i = text.find('\n', i)) != text.npos;) {
    if (i == 0 ? !after_return_ : text[i - 1] != '\r') ++line_;
    line_start = std::max(line_start, ++i);
  }
  if (line_start > 0) column_ = 1;
  column_ += CountCodePoints(text.substr(line_start));
  after_return_ = text.back() == '\r';
}

}  // namespace trivium
