#include "tools/faulty_line.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/writers/terminal_text.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// Of a long line, in characters. With the indent, that fits 80 columns.
constexpr size_t kShownBefore = 48;
constexpr size_t kShownFrom = 24;

// Both count from 1, and the column counts characters.
struct Position {
  size_t line = 0;
  size_t column = 0;
};

std::optional<Position> PositionIn(std::string_view message) {
  const auto take = [&message](std::string_view words, size_t& number) {
    if (!message.starts_with(words)) return false;
    message.remove_prefix(words.size());
    const char* first = std::to_address(message.begin());
    message.remove_prefix(
        std::from_chars(first, first + message.size(), number).ptr - first);
    return number > 0;
  };
  Position at;
  if (take("line ", at.line) && take(", column ", at.column)) return at;
  return std::nullopt;
}

// The characters around a position, gathered from a text of any length.
class Excerpt {
 public:
  explicit Excerpt(Position fault) : fault_(fault) {}

  // Returns whether more bytes are of use.
  bool Take(char byte) {
    if (byte == '\n') return ++line_ <= fault_.line;
    if (line_ < fault_.line) return true;
    const bool starts_character = (byte & 0xC0) != 0x80;
    if (starts_character) ++column_;
    if (byte == '\r') return true;
    if (column_ + kShownBefore < fault_.column) {
      before_ = "...";
    } else if (column_ >= fault_.column + kShownFrom) {
      rest_ += "...";
      return false;
    } else {
      (column_ < fault_.column ? before_ : rest_) += byte == '\t' ? ' ' : byte;
    }
    return true;
  }

  // Each of the two lines starts with a line break. An empty one is not shown.
  std::string Lines() const {
    if (before_.empty() && rest_.empty()) return "";
    const TerminalText before = ForTerminal(before_);
    return "\n  " + before.text + ForTerminal(rest_).text + "\n  " +
           std::string(before.width, ' ') + "^";
  }

 private:
  Position fault_;
  size_t line_ = 1;
  size_t column_ = 0;  // Of the last byte taken.
  std::string before_;
  std::string rest_;
};

std::string LinesAt(Position fault, const ByteSource& text) {
  Excerpt excerpt(fault);
  std::array<char, 16 << 10> piece;
  while (const size_t size = text(piece.data(), piece.size())) {
    if (!std::all_of(piece.begin(), piece.begin() + size,
                     [&excerpt](char byte) { return excerpt.Take(byte); }))
      break;
  }
  return excerpt.Lines();
}

}  // namespace

void ShowingFaultyLine(const std::function<ByteSource()>& open_text,
                       const std::function<void()>& run) {
  try {
    run();
  } catch (const Error& error) {
    const std::optional<Position> fault = PositionIn(error.what());
    if (!fault) throw;
    std::string lines;
    try {
      lines = LinesAt(*fault, open_text());
    } catch (const Error&) {
      lines = "";  // The first fault is the one to tell.
    }
    throw Error(error.cause(), error.what() + lines);
  }
}

}  // namespace trivium
