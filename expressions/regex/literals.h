#ifndef TRIVIUM_EXPRESSIONS_REGEX_LITERALS_H_
#define TRIVIUM_EXPRESSIONS_REGEX_LITERALS_H_

#include <string>
#include <string_view>
#include <vector>

namespace trivium::expressions {

// Plain text that every match of a pattern holds, if no flag changes its
// syntax.
struct RequiredText {
  std::vector<std::string> any_of;  // Empty if none is known.
  bool at_start = false;            // Of the text that is searched.
  bool suffices = false;            // Whether the pattern says no more.
};

// For a valid pattern. It prefers text at the start, and else what is likely to
// be rarest.
RequiredText RequiredTextOf(std::string_view pattern);

// A pattern for just that text.
std::string PatternOfText(std::string_view text);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_REGEX_LITERALS_H_
