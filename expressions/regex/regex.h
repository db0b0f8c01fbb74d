#ifndef TRIVIUM_EXPRESSIONS_REGEX_REGEX_H_
#define TRIVIUM_EXPRESSIONS_REGEX_REGEX_H_

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "expressions/regex/alphabet.h"
#include "expressions/regex/translation.h"

namespace trivium::expressions {

// A compiled pattern. It runs on RE2, in linear time, where RE2 can express it
// and is sure to end soon; otherwise on PCRE2, for a limited number of steps.
// Not thread-safe.
class Regex {
 public:
  explicit Regex(RegexTranslation translation);
  ~Regex();

  // The number of capturing groups.
  size_t groups() const { return translation_.groups; }

  // Sets the text that Find searches, which must last while it does.
  void SetText(std::string_view text);

  // Whether a match starts at or after the offset `from`. If so, `captures`,
  // which may have any size up to groups() + 1, gets the first such match and
  // its groups. Throws kLimit if PCRE2 gives up.
  bool Find(size_t from = 0, std::span<std::string_view> captures = {});

 private:
  class Linear;
  class Backtracking;

  // Find, within `reduced_`.
  bool FindReduced(size_t from, std::span<std::string_view> captures);

  RegexTranslation translation_;
  std::optional<Alphabet> alphabet_;
  std::vector<std::string> sets_;  // The syntax of each.
  std::string_view text_;
  std::string_view reduced_;  // The same in the alphabet.
  std::string buffer_;
  std::unique_ptr<Linear> linear_;
  std::unique_ptr<Backtracking> backtracking_;  // Made when first needed.
};

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_REGEX_REGEX_H_
