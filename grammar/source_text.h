#ifndef TRIVIUM_GRAMMAR_SOURCE_TEXT_H_
#define TRIVIUM_GRAMMAR_SOURCE_TEXT_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/formats.h"
#include "runtime/error.h"

namespace trivium::syntax {

// A window on a request with its \u and \U escapes replaced, which SPARQL 1.1
// does before it parses. Offsets count the bytes of that text from
// its start. Errors point into the text as it was written.
class SourceText {
 public:
  // `written` must outlive this, and is read `block_bytes` at a time.
  SourceText(const ByteSource& written, size_t block_bytes)
      : written_(written), block_bytes_(block_bytes) {}

  // From `offset` to the end of the window, which cuts no character. The view
  // lasts until the window moves.
  std::string_view From(size_t offset) const {
    return std::string_view(window_).substr(offset - start_);
  }
  size_t start() const { return start_; }

  // Adds to the window, unless the text has ended. Throws kSyntax at invalid
  // UTF-8 and at an escape that names no character.
  bool Extend();
  // Leaves the escapes from there on as they are written. SPARQL 1.2 has them
  // only within strings and IRIs, where each is just a character.
  void KeepEscapesFrom(size_t offset);
  bool KeepsEscapeAt(size_t offset) const { return offset >= kept_from_; }

  // Lets the window start at `offset`.
  void DropBefore(size_t offset);

  // Throws an error with the line and column of `offset`, in the window.
  [[noreturn]] void Fail(size_t offset, std::string_view message,
                         Error::Cause cause = Error::Cause::kSyntax) const;

 private:
  struct Place {
    size_t line = 1;
    size_t column = 1;

    void Pass(std::string_view text);
  };

  struct Escape {
    size_t offset;
    size_t written_length;
  };

  size_t end() const { return start_ + window_.size(); }
  void ReadBlock();
  // Moves to the window all of `pending_` that later bytes cannot change.
  void Decode();
  // Appends what the backslash that starts `text` stands for. Returns the bytes
  // that it took.
  size_t Unescape(std::string_view text);
  Place PlaceOf(size_t offset) const;

  const ByteSource& written_;
  size_t block_bytes_;
  size_t kept_from_ = SIZE_MAX;
  bool ended_ = false;
  bool may_have_mark_ = true;
  std::string pending_;  // Read, but not yet in the window.

  std::string window_;
  size_t start_ = 0;
  Place start_place_;
  std::vector<Escape> escapes_;  // Those in the window, in order.
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_SOURCE_TEXT_H_
