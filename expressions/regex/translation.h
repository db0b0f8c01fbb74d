#ifndef TRIVIUM_EXPRESSIONS_REGEX_TRANSLATION_H_
#define TRIVIUM_EXPRESSIONS_REGEX_TRANSLATION_H_

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "expressions/regex/character_sets.h"

namespace trivium::expressions {

// A pattern that needs no flags and has every class of characters spelled out,
// so that nothing depends on what an engine means by \w or by ignoring case.
struct RegexTranslation {
  // Some syntax, and then perhaps one of the sets.
  struct Piece {
    std::string re2;
    std::string pcre2;
    std::optional<size_t> set;
  };

  std::vector<Piece> pieces;
  std::vector<CharacterSet> sets;  // No two are equal.
  size_t groups = 0;
  // With either, `re2` is of no use.
  bool has_back_reference = false;
  bool looks_around = false;
  // Then `re2` is wrong for a text that ends with a line feed, after which it
  // sees one more line.
  bool has_line_anchor = false;
};

// Translates a pattern of XPath Functions 3.1, section 5.6, which may also have
// \b, \B, \/ and inline flags. Empty if it or the flags are invalid. Throws
// kLimit if it is too large or too deep.
std::optional<RegexTranslation> TranslateRegex(std::string_view pattern,
                                               std::string_view flags);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_REGEX_TRANSLATION_H_
