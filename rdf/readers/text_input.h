#ifndef TRIVIUM_RDF_READERS_TEXT_INPUT_H_
#define TRIVIUM_RDF_READERS_TEXT_INPUT_H_

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "rdf/checks/term_check.h"
#include "rdf/readers/reader.h"
#include "rdf/readers/text_position.h"
#include "rdf/unicode.h"
#include "runtime/error.h"

namespace trivium {

// A fault in the text itself, after which lenient reading can go on.
class TextError : public Error {
 public:
  explicit TextError(const std::string& message)
      : Error(Cause::kSyntax, message) {}
};

// Names the first bad byte, and tells how to state another encoding.
std::string NotUtf8Message(char byte);

// A sliding window on a text. It always holds the whole current token, so a
// token is a view, which lasts until the next call that looks ahead. Lines are
// counted as the window moves, not by the scanner.
class TextInput {
 public:
  static constexpr int kEnd = -1;
  // So many zero bytes follow the window: a scan needs no check of its bounds.
  static constexpr size_t kPadding = 16;

  // The arguments must outlive this. Skips a byte-order mark.
  TextInput(const ByteSource& source, const ReadOptions& options);

  // A byte, or kEnd.
  int Peek(size_t ahead = 0) {
    if (ahead >= Available() && !Fill(ahead + 1)) [[unlikely]] {
      return kEnd;
    }
    return static_cast<unsigned char>(next_[ahead]);
  }

  // Of length 0 at the end, and where the bytes are not UTF-8.
  DecodedCharacter PeekCharacter(size_t ahead = 0);

  // Only over bytes that have been seen through Peek or next().
  void Skip(size_t bytes = 1) { next_ += bytes; }

  const char* next() const { return next_; }
  size_t Available() const { return end_ - next_; }

  void StartToken() { token_ = next_; }
  std::string_view token() const { return {token_, next_}; }

  // Calls `read` for the statement that starts here, and returns true. If
  // reading is lenient and the statement is bad, it is instead passed over by
  // `skip` and rejected, unless `skip` returns false.
  template <typename Read, typename SkipBad>
  bool Attempt(Read read, SkipBad skip) {
    if (!lenient()) [[likely]] {
      read();
      return true;
    }
    statement_ = next_;
    try {
      read();
    } catch (const TextError& error) {
      if (statement_ == nullptr) throw;
      token_ = next_ = statement_;
      if (!skip()) throw;
      options_.on_reject(error.what(),
                         {std::exchange(statement_, nullptr), next_});
      return false;
    }
    statement_ = nullptr;
    return true;
  }
  bool lenient() const { return options_.on_reject != nullptr; }
  // Within Attempt: an error from here on is not to be skipped.
  void Insist() { statement_ = nullptr; }

  // "Expected `what`", at the next character.
  [[noreturn]] void Expected(std::string_view what);

  // At the start of the token.
  [[noreturn]] void Fail(const std::string& message,
                         Error::Cause cause = Error::Cause::kSyntax) const;

  // Warns, at the start of the token, if other parsers refuse `term`.
  void WarnIfDoubtful(TermView term) {
    if (options_.on_warning && !DoubtOf(term).empty()) [[unlikely]]
      Warn(term);
  }

 private:
  void Warn(TermView term);
  // Puts the place of the token before `message`.
  std::string Placed(std::string_view message) const;
  // Whether so many bytes are now available.
  bool Fill(size_t wanted);
  void MakeRoom();
  std::string DescribeNext();

  const ByteSource& source_;
  const ReadOptions& options_;
  size_t capacity_ = size_t{64} << 10;
  std::unique_ptr<char[]> buffer_;
  // start_ <= token_ <= next_ <= end_, all within the buffer.
  const char* start_;
  const char* statement_ = nullptr;  // If set, it is kept whole too.
  const char* token_;
  const char* next_;
  char* end_;
  TextPosition start_position_;
  // The place of the last message, so that the next does not count the whole
  // window again. Null once the window has moved.
  mutable const char* placed_ = nullptr;
  mutable TextPosition placed_position_{1};
  Term last_doubted_;
  bool exhausted_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_TEXT_INPUT_H_
