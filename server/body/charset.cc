#include "server/body/charset.h"

#include <array>

#include "rdf/byte_source.h"
#include "rdf/input/charsets.h"
#include "rdf/input/encoding.h"
#include "rdf/unicode.h"
#include "server/http/header_value.h"
#include "server/http_error.h"

namespace trivium {

std::string CharsetOf(std::string_view content_type) {
  const std::string_view name =
      HeaderValue(content_type).Parameter("charset").value_or("");
  const auto is = [name](std::string_view other) {
    return EqualsIgnoringCase(name, other);
  };
  // Mail libraries say the one by default, and `file --mime` says both.
  if (is("") || is("us-ascii") || is("binary")) return "";
  if (is("utf-8") || is("utf8") || is("utf8mb4")) return "UTF-8";
  if (Decoder::For(name)) return std::string(name);
  throw HttpError(HttpStatus::kUnsupportedMediaType,
                  "the charset in the Content-Type is unknown; send UTF-8");
}

std::string CharsetOfSparql(std::string_view content_type) {
  std::string charset = CharsetOf(content_type);
  if (charset.empty() || charset == "UTF-8") return "";
  if (!IsUnicodeLabel(charset)) return charset;
  throw HttpError(HttpStatus::kUnsupportedMediaType,
                  "a query or an update cannot be in that charset; send UTF-8");
}

std::string ConvertToUtf8(std::string_view text, const std::string& charset,
                          const std::string& name) {
  const ByteSource source = AsUtf8(StringSource(text), charset, name);
  std::string converted;
  std::array<char, 4096> piece;
  while (const size_t size = source(piece.data(), piece.size()))
    converted.append(piece.data(), size);
  return converted;
}

bool IsUtf8(const ByteSource& text) {
  constexpr size_t kLongestCharacter = 4;
  std::string unchecked;  // May end within a character.
  std::array<char, 4096> piece;
  while (const size_t size = text(piece.data(), piece.size())) {
    unchecked.append(piece.data(), size);
    unchecked.erase(0, FindInvalidUtf8(unchecked));
    if (unchecked.size() >= kLongestCharacter) return false;
  }
  return unchecked.empty();
}

}  // namespace trivium
