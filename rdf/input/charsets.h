#ifndef TRIVIUM_RDF_INPUT_CHARSETS_H_
#define TRIVIUM_RDF_INPUT_CHARSETS_H_

#include <iconv.h>

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace trivium {

// Whether `label` names UTF-8, UTF-16 or UTF-32, in any spelling.
bool IsUnicodeLabel(std::string_view label);

// Turns text of one encoding into UTF-8. It is iconv, but takes a label to mean
// what those who send it mean. Not thread-safe.
class Decoder {
 public:
  // No byte gives more than so many: four characters in TSCII.
  static constexpr size_t kMostBytesPerByte = 12;

  // `label` may be any text. Nothing if it is unknown.
  static std::optional<Decoder> For(std::string_view label);

  // Takes what it has read off `in`, and what it has written off `out`, which
  // must have room for all. Leaves a character that is not yet whole. Returns
  // false if it has stopped at bytes that the encoding lacks.
  bool Decode(std::string_view& in, std::span<char>& out);

  // At the end, writes what has been held back.
  void Finish(std::span<char>& out);

 private:
  using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

  static Converter Open(const std::string& name);
  explicit Decoder(Converter converter);
  int DecodeSome(std::string_view& in, std::span<char>& out);
  void RestoreAscii(std::span<char> written, std::span<char>& out) const;

  Converter converter_;
  Converter extension_;  // For characters that the other lacks. May be null.
  bool bytewise_ = false;
  // What iconv makes of the bytes of a backslash and a tilde, if it is a sign
  // that they only look like in some fonts.
  std::string for_backslash_;
  std::string for_tilde_;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_CHARSETS_H_
