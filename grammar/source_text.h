#ifndef TRIVIUM_GRAMMAR_SOURCE_TEXT_H_
#define TRIVIUM_GRAMMAR_SOURCE_TEXT_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/error.h"

namespace trivium::syntax {

// A request with its \u and \U escapes replaced, which SPARQL does before it
// parses (section 19.2). Errors point into the text as it was written.
class SourceText {
 public:
  // `written` must outlive this. Throws kSyntax unless it is valid UTF-8 and
  // every escape names a character.
  explicit SourceText(std::string_view written);

  std::string_view text() const { return text_; }

  // Throws an error with the line and column of the byte `offset` of text().
  [[noreturn]] void Fail(size_t offset, std::string_view message,
                         Error::Cause cause = Error::Cause::kSyntax) const;

 private:
  // The place just after an escape, in both texts.
  struct Anchor {
    size_t offset;
    size_t written_offset;
  };

  // Appends what the backslash at `at` stands for. Returns the bytes it took.
  size_t Unescape(size_t at);

  std::string_view written_;
  std::string text_;
  std::vector<Anchor> anchors_;
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_SOURCE_TEXT_H_
