#ifndef TRIVIUM_EXPRESSIONS_REGEX_ALPHABET_H_
#define TRIVIUM_EXPRESSIONS_REGEX_ALPHABET_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "expressions/regex/character_sets.h"

namespace trivium::expressions {

// Keeps a pattern small. \w has about 800 ranges, and the engines copy them for
// each counted repetition. But a pattern tells only a few groups of characters
// apart. So one character of each group stands for the others, in the sets and
// in the text. It has their length in UTF-8, so offsets stay right. ASCII
// stands for itself.
class Alphabet {
 public:
  // For the sets of a pattern. Nothing if they are small as they are, or too
  // many.
  static std::optional<Alphabet> For(std::span<const CharacterSet> sets);

  CharacterSet Reduce(const CharacterSet& set) const;
  // The result is `text` itself, or lies in `buffer`.
  std::string_view Reduce(std::string_view text, std::string& buffer) const;

 private:
  struct Range {
    char32_t first;  // It ends before the next.
    char32_t stand_in;
  };

  std::vector<Range> ranges_;
  CharacterSet kept_{0, 0x7F};
};

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_REGEX_ALPHABET_H_
