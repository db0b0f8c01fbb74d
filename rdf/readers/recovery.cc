#include "rdf/readers/recovery.h"

namespace trivium {
namespace {

constexpr int kEnd = TextInput::kEnd;

bool EndsLine(int c) { return c == '\n' || c == '\r' || c == kEnd; }
bool IsSpace(int c) { return c == ' ' || c == '\t' || EndsLine(c); }

void SkipLongString(TextInput& input, int quote) {
  input.Skip(3);
  for (int c = input.Peek(); c != kEnd; c = input.Peek()) {
    if (c == quote && input.Peek(1) == c && input.Peek(2) == c)
      return input.Skip(3);
    input.Skip(c == '\\' && input.Peek(1) != kEnd ? 2 : 1);
  }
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

void SkipTurtleStatement(TextInput& input, bool in_block) {
  int blocks = 0;
  for (int c = input.Peek(); c != kEnd; c = input.Peek()) {
    const bool quote = c == '"' || c == '\'';
    if (c == '}' && in_block && blocks == 0) return;
    if (c == '#') {
      SkipLine(input);
    } else if (quote && input.Peek(1) == c && input.Peek(2) == c) {
      SkipLongString(input, c);
    } else if (quote || c == '<') {
      if (SkipWithinLine(input, quote ? c : '>') && blocks == 0) return;
    } else {
      input.Skip(c == '\\' && input.Peek(1) != kEnd ? 2 : 1);
      if (c == '{') ++blocks;
      if (c == '}' && --blocks <= 0) return;
      if (c == '.' && blocks == 0 && IsSpace(input.Peek())) return;
    }
  }
}

}  // namespace trivium
