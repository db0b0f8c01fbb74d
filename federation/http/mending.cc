#include "federation/http/mending.h"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "rdf/checks/term_check.h"
#include "rdf/iri.h"
#include "rdf/printable.h"
#include "rdf/unicode.h"

namespace trivium {
namespace {

std::string Hexadecimal(std::string_view bytes) {
  return absl::BytesToHexString(std::string(bytes));
}

// The production BLANK_NODE_LABEL, without its "_:".
bool IsLabel(std::string_view label) {
  if (label.empty() || label.ends_with('.')) return false;
  for (bool first = true; !label.empty(); first = false) {
    const auto [c, length] = DecodeUtf8(label);
    const bool allowed = first ? IsPnCharsU(c) || (c >= '0' && c <= '9')
                               : IsPnChars(c) || c == '.';
    if (length == 0 || !allowed) return false;
    label.remove_prefix(length);
  }
  return true;
}

// Of the string at the start of `text`, or of all if that is not closed.
size_t LengthOfString(std::string_view text) {
  const bool is_long = text.starts_with(std::string(3, text[0]));
  const std::string_view quotes = text.substr(0, is_long ? 3 : 1);
  for (size_t i = quotes.size(); i < text.size(); ++i) {
    if (text.substr(i).starts_with(quotes)) return i + quotes.size();
    if (text[i] == '\\') ++i;
  }
  return text.size();
}

// For what stands between the angle brackets.
void AppendReference(std::string_view text, std::string& out) {
  std::string plain;
  while (!text.empty()) {
    const size_t length = text.starts_with("\\u")   ? 6
                          : text.starts_with("\\U") ? 10
                                                    : 0;
    uint32_t c = 0;
    if (length > 0 && length <= text.size() &&
        std::from_chars(text.data() + 2, text.data() + length, c, 16).ptr ==
            text.data() + length &&
        IsScalarValue(c)) {
      AppendUtf8(c, plain);
      text.remove_prefix(length);
    } else {
      plain += text[0];
      text.remove_prefix(1);
    }
  }
  out += PercentEncoded(plain, IsIriCharacter);
}

}  // namespace

std::string PercentEncoded(std::string_view text,
                           bool (*keeps)(unsigned char)) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string encoded;
  encoded.reserve(text.size());
  for (const unsigned char c : text) {
    if (keeps(c)) {
      encoded += static_cast<char>(c);
    } else {
      encoded += {'%', kDigits[c >> 4], kDigits[c & 15]};
    }
  }
  return encoded;
}

std::string MendedIri(std::string_view iri) {
  const auto is_ascii = [](unsigned char c) {
    return absl::ascii_isascii(c) && IsIriCharacter(c);
  };
  return PercentEncoded(iri, IsValidUtf8(iri) ? IsIriCharacter : +is_ascii);
}

std::string MendedLanguageTag(std::string_view tag) {
  std::string mended(tag);
  std::ranges::replace(mended, '_', '-');
  if (IsLanguageTag(mended)) return mended;
  // A part of a tag has up to eight characters.
  constexpr size_t kBytesOfPart = 4;
  mended = "und-x";
  for (size_t i = 0; i < tag.size(); i += kBytesOfPart)
    mended += '-' + Hexadecimal(tag.substr(i, kBytesOfPart));
  return mended;
}

std::string MendedLabel(std::string_view label) {
  constexpr const char* kMark = "hex_";
  if (IsLabel(label) && !label.starts_with(kMark)) return std::string(label);
  return kMark + Hexadecimal(label);
}

std::string MendedTurtle(std::string_view text) {
  std::string out;
  const auto take = [&text](size_t length) {
    const std::string_view taken = text.substr(0, length);
    text.remove_prefix(taken.size());
    return taken;
  };
  for (;;) {
    out += take(text.find_first_of("#\\\"'<"));
    if (text.empty()) return out;
    if (text[0] == '#') {
      out += take(text.find_first_of("\r\n"));
    } else if (text[0] == '\\') {  // In a prefixed name.
      out += take(2);
    } else if (text[0] == '<') {
      // Where the answer was cut within an IRI, it must stay malformed.
      const size_t end = text.find_first_of("<>\r\n", 1);
      out += take(1);
      if (end > text.size() || text[end - 1] != '>') continue;
      AppendReference(take(end - 1), out);
    } else {
      out += take(LengthOfString(text));
      if (!text.starts_with('@')) continue;
      out += take(1);
      const auto end = std::ranges::find_if_not(text, [](char c) {
        return absl::ascii_isalnum(c) || c == '-' || c == '_';
      });
      out += MendedLanguageTag(take(end - text.begin()));
    }
  }
}

std::string Excerpt(std::string_view message) {
  const size_t end = std::min(message.find_first_of("\r\n"), kExcerptBytes);
  return Printable(message.substr(0, end));
}

}  // namespace trivium
