#include "rdf/writers/escaping.h"

#include <fmt/core.h>

#include "rdf/unicode.h"
#include "runtime/error.h"

namespace trivium {
namespace {

void AppendBackslashEscape(char c, OutputBuffer& out) {
  constexpr std::string_view kCharacters = "\"\\\n\r\t\b\f";
  constexpr std::string_view kLetters = "\"\\nrtbf";
  const size_t index = kCharacters.find(c);
  if (index != std::string_view::npos) {
    out.Append("\\", kLetters.substr(index, 1));
  } else {
    out.Append(fmt::format("\\u{:04X}", static_cast<int>(c)));
  }
}

// What stands for the first byte of `text`.
std::string_view XmlEscape(std::string_view text) {
  switch (text[0]) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '"':
      return "&quot;";
    case '\r':  // A parser would turn a plain one into a line feed.
      return "&#13;";
    default:
      break;
  }
  const uint32_t c = DecodeUtf8(text).code_point;
  if ((c < 0x20 && c != '\t' && c != '\n') || c == 0xFFFE || c == 0xFFFF) {
    throw Error(Error::Cause::kInvalid,
                fmt::format("the answer holds U+{:04X}, which XML cannot "
                            "express; ask for another format",
                            c));
  }
  return text.substr(0, 1);
}

}  // namespace

void AppendQuoted(std::string_view text, OutputBuffer& out) {
  out.Append("\"");
  for (size_t plain; (plain = PlainPrefix<'"', '\\'>(text)) < text.size();) {
    out.Append(text.substr(0, plain));
    AppendBackslashEscape(text[plain], out);
    text.remove_prefix(plain + 1);
  }
  out.Append(text, "\"");
}

void AppendXmlText(std::string_view text, OutputBuffer& out) {
  // U+FFFE and U+FFFF start with the byte EF.
  constexpr auto kPlainPrefix = PlainPrefix<'&', '<', '>', '"', '\xEF'>;
  for (size_t plain; (plain = kPlainPrefix(text)) < text.size();) {
    out.Append(text.substr(0, plain), XmlEscape(text.substr(plain)));
    text.remove_prefix(plain + 1);
  }
  out.Append(text);
}

}  // namespace trivium
