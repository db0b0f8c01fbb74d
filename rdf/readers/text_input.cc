#include "rdf/readers/text_input.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <utility>

namespace trivium {

std::string NotUtf8Message(char byte) {
  return fmt::format(
      "expected UTF-8, found the byte 0x{:02X}: if the file has another "
      "encoding, name it with --encoding, such as --encoding windows-1252, or "
      "over HTTP with the charset of the Content-Type",
      static_cast<uint8_t>(byte));
}

TextInput::TextInput(const ByteSource& source, const ReadOptions& options)
    : source_(source),
      options_(options),
      buffer_(std::make_unique_for_overwrite<char[]>(capacity_ + kPadding)),
      start_(buffer_.get()),
      token_(start_),
      next_(start_),
      end_(buffer_.get()),
      start_position_(options.piece.first_line, options.piece.first_column) {
  Fill(kByteOrderMark.size());
  if (options.piece.first_line > 1) return;
  if (std::string_view(next_, Available()).starts_with(kByteOrderMark)) {
    Skip(kByteOrderMark.size());
    start_ = token_ = next_;
  }
}

DecodedCharacter TextInput::PeekCharacter(size_t ahead) {
  if (Available() < ahead + 4) Fill(ahead + 4);
  if (Available() <= ahead) return {};
  return DecodeUtf8({next_ + ahead, Available() - ahead});
}

void TextInput::Expected(std::string_view what) {
  StartToken();
  if (Peek() != kEnd && PeekCharacter().length == 0) {
    Fail(NotUtf8Message(*next_));
  }
  Fail(fmt::format("expected {}, found {}", what, DescribeNext()));
}

void TextInput::Fail(const std::string& message, Error::Cause cause) const {
  if (cause == Error::Cause::kSyntax) throw TextError(Placed(message));
  throw Error(cause, Placed(message));
}

void TextInput::Warn(TermView term) {
  // A subject is often repeated line after line.
  if (term == last_doubted_.view()) return;
  last_doubted_ = Term(term);
  options_.on_warning(Placed(DoubtMessage(term)));
}

std::string TextInput::Placed(std::string_view message) const {
  if (placed_ == nullptr || placed_ > token_) {
    placed_ = start_;
    placed_position_ = start_position_;
  }
  placed_position_.Advance({std::exchange(placed_, token_), token_});
  return fmt::format("{}:{}:{}: {}", options_.name, placed_position_.line(),
                     placed_position_.column(), message);
}

bool TextInput::Fill(size_t wanted) {
  while (Available() < wanted && !exhausted_) {
    if (end_ == buffer_.get() + capacity_) MakeRoom();
    const size_t done = source_(end_, buffer_.get() + capacity_ - end_);
    exhausted_ = done == 0;
    end_ += done;
    std::memset(end_, 0, kPadding);
  }
  return Available() >= wanted;
}

void TextInput::MakeRoom() {
  const char* const first = statement_ != nullptr ? statement_ : token_;
  const size_t kept = end_ - first;
  const size_t before_token = token_ - first;
  const size_t scanned = next_ - first;
  if (kept >= kMaxTermBytes) {
    Fail(fmt::format("this {} is longer than the limit of {} MiB",
                     statement_ != nullptr ? "statement" : "term",
                     kMaxTermBytes >> 20),
         Error::Cause::kLimit);
  }
  start_position_.Advance({start_, first});
  placed_ = nullptr;
  std::unique_ptr<char[]> outgrown;
  if (kept > capacity_ / 2 && capacity_ < kMaxTermBytes) {
    capacity_ *= 2;
    outgrown = std::exchange(
        buffer_, std::make_unique_for_overwrite<char[]>(capacity_ + kPadding));
  }
  std::memmove(buffer_.get(), first, kept);
  start_ = buffer_.get();
  if (statement_ != nullptr) statement_ = start_;
  token_ = start_ + before_token;
  next_ = start_ + scanned;
  end_ = buffer_.get() + kept;
}

std::string TextInput::DescribeNext() {
  const int byte = Peek();
  if (byte == kEnd) return "the end of the input";
  if (byte == '\n' || byte == '\r') return "the end of the line";
  if (byte == ' ') return "a space";
  if (byte > ' ' && byte < 0x7F) {
    return fmt::format("'{}'", static_cast<char>(byte));
  }
  return fmt::format("U+{:04X}", uint32_t{PeekCharacter().code_point});
}

}  // namespace trivium
