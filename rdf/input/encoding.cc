#include "rdf/input/encoding.h"

#include <cstdint>
#include <cstring>
#include <memory>
#include <string_view>
#include <utility>

#include "fmt/format.h"
#include "rdf/input/charsets.h"
#include "rdf/printable.h"
#include "rdf/readers/text_position.h"
#include "rdf/unicode.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using std::string_view_literals::operator""sv;

constexpr size_t kBufferBytes = size_t{64} << 10;
// Of a label in a message. No registered one is longer.
constexpr size_t kMostLabelBytes = 45;

std::string_view MarkedEncoding(std::string_view start) {
  if (start.starts_with(kByteOrderMark)) return "UTF-8";
  if (start.starts_with("\xFF\xFE\0\0"sv) ||
      start.starts_with("\0\0\xFE\xFF"sv))
    return "UTF-32";
  if (start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF"))
    return "UTF-16";
  // Every syntax starts with two characters of ASCII, a comment aside.
  std::string zeros;
  for (const char byte : start.substr(0, 4)) zeros += byte == 0 ? '0' : 'x';
  if (zeros == "x000") return "UTF-32LE";
  if (zeros == "000x") return "UTF-32BE";
  if (zeros.starts_with("x0")) return "UTF-16LE";
  return zeros.starts_with("0x") ? "UTF-16BE" : "";
}

std::string_view DeclaredEncoding(std::string_view start) {
  if (!start.starts_with("<?xml")) return {};
  start = start.substr(0, start.find("?>"));
  const size_t quote = start.find_first_of("\"'", start.find("encoding"));
  if (quote == start.npos) return {};
  start.remove_prefix(quote + 1);
  return start.substr(0, start.find_first_of("\"'"));
}

class Transcoder {
 public:
  // `advice` ends the message for wrong bytes.
  Transcoder(ByteSource source, Decoder decoder, std::string encoding,
             std::string name, std::string_view advice)
      : source_(std::move(source)),
        decoder_(std::move(decoder)),
        encoding_(std::move(encoding)),
        name_(std::move(name)),
        advice_(advice) {}

  size_t Read(char* out, size_t capacity) {
    while (converted_.empty() && !ended_) Convert();
    const size_t size = converted_.copy(out, capacity);
    converted_.remove_prefix(size);
    return size;
  }

 private:
  void Convert() {
    const size_t fresh = source_(in_.data() + kept_, in_.size() - kept_);
    ended_ = fresh == 0;
    std::string_view unread(in_.data(), kept_ + fresh);
    std::span<char> room = out_;
    const bool valid = decoder_.Decode(unread, room);
    if (ended_ || !valid) decoder_.Finish(room);
    converted_ = {out_.data(), room.data()};
    position_.Advance(converted_);
    if (!valid) {
      Fail(fmt::format("the byte 0x{:02X} is wrong here",
                       static_cast<uint8_t>(unread.empty() ? 0 : unread[0])));
    }
    if (ended_ && !unread.empty()) Fail("the input ends within a character");
    kept_ = unread.size();
    std::memmove(in_.data(), unread.data(), kept_);
  }

  [[noreturn]] void Fail(const std::string& problem) const {
    throw Error(
        Error::Cause::kSyntax,
        fmt::format("{}:{}:{}: expected {}, but {}{}", name_, position_.line(),
                    position_.column(), encoding_, problem, advice_));
  }

  ByteSource source_;
  Decoder decoder_;
  std::string encoding_;
  std::string name_;
  std::string_view advice_;
  std::string in_ = std::string(kBufferBytes, '\0');
  size_t kept_ = 0;  // The start of a character, at the front of `in_`.
  // With room for a few bytes that the decoder has held back.
  std::string out_ =
      std::string(Decoder::kMostBytesPerByte * (kBufferBytes + 8), '\0');
  std::string_view converted_;
  bool ended_ = false;
  TextPosition position_{1};
};

}  // namespace

ByteSource AsUtf8(ByteSource source, const std::string& stated,
                  const std::string& name) {
  const std::string start = Peek(source, 256);
  std::string_view label = MarkedEncoding(start);
  if (label == "UTF-8") return source;
  const bool marked = !label.empty();
  if (!marked) {
    label = stated.empty() ? DeclaredEncoding(start) : stated;
    // UTF-16 and UTF-32 would have shown.
    if (label.empty() || IsUnicodeLabel(label)) return source;
  }
  const std::string shown = Printable(label.substr(0, kMostLabelBytes));
  std::optional<Decoder> decoder = Decoder::For(label);
  if (!decoder) {
    throw Error(Error::Cause::kInvalid,
                fmt::format("{}: the encoding {} is unknown; `iconv --list` "
                            "names the known ones",
                            name, shown));
  }
  return [state = std::make_shared<Transcoder>(
              std::move(source), *std::move(decoder), shown, name,
              marked ? ""
                     : "; if the file has another encoding, name it with "
                       "--encoding")](char* out, size_t capacity) {
    return state->Read(out, capacity);
  };
}

}  // namespace trivium
