#include "rdf/readers/recovery.h"

#include <string_view>
#include <utility>

namespace trivium {
namespace {

constexpr int kEnd = TextInput::kEnd;

bool EndsLine(int c) { return c == '\n' || c == '\r' || c == kEnd; }
bool IsSpace(int c) { return c == ' ' || c == '\t' || EndsLine(c); }

// Returns whether it ends.
bool SkipLongString(TextInput& input, int quote) {
  input.Skip(3);
  for (int c = input.Peek(); c != kEnd; c = input.Peek()) {
    const bool ends = c == quote && input.Peek(1) == c && input.Peek(2) == c;
    input.Skip(ends ? 3 : (c == '\\' && input.Peek(1) != kEnd ? 2 : 1));
    if (ends) return true;
  }
  return false;
}

// Without its "@", one counts only at the start of a word.
bool AtDirective(TextInput& input, bool starts_word) {
  const size_t first = input.Peek() == '@' ? 1 : 0;
  if (first == 0 && !starts_word) return false;
  for (const std::string_view keyword : {"prefix", "base"}) {
    size_t i = 0;
    while (i < keyword.size() && (input.Peek(first + i) | 0x20) == keyword[i])
      ++i;
    const int next = input.Peek(first + i);
    if (i == keyword.size() &&
        (IsSpace(next) || next == '<' || (first == 1 && next == ':')))
      return true;
  }
  return false;
}

// Skips a token that cannot span lines. Returns whether it is left open on a
// line that ends in a full stop, which most likely ends the statement too.
bool SkipWithinLine(TextInput& input, int closer) {
  input.Skip();
  int last = 0;
  for (int c = input.Peek(); !EndsLine(c); c = input.Peek()) {
    input.Skip(c == '\\' && !EndsLine(input.Peek(1)) ? 2 : 1);
    if (c == closer) return false;
    if (!IsSpace(c)) last = c;
  }
  return last == '.';
}

}  // namespace

void SkipLine(TextInput& input) {
  while (!EndsLine(input.Peek())) input.Skip();
}

bool SkipTurtleStatement(TextInput& input, bool in_block) {
  bool in_own_block = false;
  int words = 0;
  int last = ' ';
  for (int c = input.Peek(); c != kEnd; last = std::exchange(c, input.Peek())) {
    const bool quote = c == '"' || c == '\'';
    // A file that was joined to another may start with a byte-order mark.
    const bool starts_word = IsSpace(last) || last == 0xBF;
    if (AtDirective(input, starts_word))
      return words > 0 && !in_block && !in_own_block;
    // These brackets of annotations and triples matter to no skipping.
    const int next = input.Peek(1);
    if ((c == '{' && next == '|') || (c == '|' && next == '}') ||
        (c == '<' && next == '<')) {
      input.Skip(2);
      continue;
    }
    // A brace that closes nothing means that a graph was closed too early.
    if (c == '}' && !in_own_block) return in_block;
    in_own_block |= c == '{' && !in_block && words <= 2;
    if (IsSpace(last) && !IsSpace(c)) ++words;
    if (c == '#') {
      SkipLine(input);
    } else if (quote && input.Peek(1) == c && input.Peek(2) == c) {
      if (!SkipLongString(input, c)) return false;
    } else if (quote || c == '<') {
      if (SkipWithinLine(input, quote ? c : '>') && !in_own_block) return true;
    } else {
      input.Skip(c == '\\' && input.Peek(1) != kEnd ? 2 : 1);
      if (c == '}' || (c == '.' && !in_own_block && IsSpace(input.Peek())))
        return true;
    }
  }
  return !in_own_block;
}

}  // namespace trivium
