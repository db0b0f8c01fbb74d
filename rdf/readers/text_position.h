#ifndef TRIVIUM_RDF_READERS_TEXT_POSITION_H_
#define TRIVIUM_RDF_READERS_TEXT_POSITION_H_

#include <cstdint>
#include <string_view>

namespace trivium {

// A place in a text. Columns count characters. LF, CR and CRLF each end a line.
class TextPosition {
 public:
  explicit TextPosition(uint64_t line, uint64_t column = 1)
      : line_(line), column_(column) {}

  uint64_t line() const { return line_; }
  uint64_t column() const { return column_; }

  // Moves past `text`, which may be cut anywhere.
  void Advance(std::string_view text);

 private:
  uint64_t line_;
  uint64_t column_;
  bool after_return_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_TEXT_POSITION_H_
