#include "rdf/checks/well_formed.h"

#include <arpa/inet.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "rdf/iri.h"
#include "rdf/unicode.h"

namespace trivium {
namespace {

using Bytes [[gnu::vector_size(16)]] = int8_t;

Bytes Load(const void* from) {
  Bytes bytes;
  std::memcpy(&bytes, from, sizeof bytes);
  return bytes;
}

// The sum must be below 256.
uint64_t Sum(Bytes counts) {
  const auto halves = std::bit_cast<std::array<uint64_t, 2>>(counts);
  return (halves[0] + halves[1]) * 0x0101010101010101 >> 56;
}

// Whether there is at most one colon, at most one '#', and nothing else that
// has rules. Nearly all IRIs are so.
bool IsPlain(std::string_view iri) {
  if (iri.size() < sizeof(Bytes) || iri.size() > INT8_MAX) return false;
  Bytes colons = {};
  Bytes hashes = {};
  Bytes others = {};
  const auto count = [&](Bytes c, Bytes fresh) {
    colons -= (c == ':') & fresh;
    hashes -= (c == '#') & fresh;
    others |= (c == '%') | (c == '@') | (c == '[') | (c == ']') | (c == 0x7F) |
              (c < 0);
  };
  const size_t last = iri.size() - sizeof(Bytes);
  size_t at = 0;
  for (; at < last; at += sizeof(Bytes)) count(Load(&iri[at]), ~Bytes{});
  // The last block overlaps the one before it.
  constexpr Bytes kIndex = {0, 1, 2,  3,  4,  5,  6,  7,
                            8, 9, 10, 11, 12, 13, 14, 15};
  count(Load(&iri[last]), kIndex >= static_cast<int8_t>(at - last));
  return Sum(colons) <= 1 && Sum(hashes + (others & 2)) <= 1;
}

// The production ucschar, and iprivate where it is allowed.
bool IsAllowedPastAscii(char32_t c, bool in_query) {
  if ((c & 0xFFFF) > 0xFFFD) return false;
  if ((c >= 0xE000 && c <= 0xF8FF) || c >= 0xF0000) return in_query;
  return (c >= 0xA0 && c <= 0xFDCF) || (c >= 0xFDF0 && c <= 0xFFEF) ||
         (c >= 0x10000 && c < 0xE0000) || c >= 0xE1000;
}

std::string_view DoubtOfCharacters(std::string_view text) {
  bool in_query = false;
  bool in_fragment = false;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto c = static_cast<uint8_t>(text[i]);
    if (c == '%') {
      if (i + 2 >= text.size() || !absl::ascii_isxdigit(text[i + 1]) ||
          !absl::ascii_isxdigit(text[i + 2]))
        return "has a '%' without two hexadecimal digits";
    } else if (c == '[' || c == ']') {
      return "has a square bracket that is not percent-encoded";
    } else if (c == '#') {
      if (in_fragment) return "has a second '#'";
      in_fragment = true;
    } else if (c == '?') {
      in_query = true;
    } else if (c >= 0x7F) {
      const auto [code_point, length] = DecodeUtf8(text.substr(i));
      if (!IsAllowedPastAscii(code_point, in_query && !in_fragment))
        return "has a character that IRIs exclude";
      i += length - 1;
    }
  }
  return {};
}

// What stands between the brackets of a host.
bool IsIpLiteral(const std::string& text) {
  in6_addr address = {};
  return inet_pton(AF_INET6, text.c_str(), &address) == 1 ||
         (absl::StartsWithIgnoreCase(text, "v") &&
          absl::StrContains(text, '.'));
}

std::string_view DoubtOfAuthority(std::string_view text) {
  if (const size_t at = text.find('@'); at != text.npos) {
    const std::string_view doubt = DoubtOfCharacters(text.substr(0, at));
    if (!doubt.empty()) return doubt;
    text.remove_prefix(at + 1);
  }
  const size_t bracket = text.starts_with('[') ? text.find(']') : text.npos;
  const std::string_view host =
      text.substr(0, bracket != text.npos ? bracket + 1 : text.find(':'));
  const std::string_view port = text.substr(host.size());
  if (!port.empty() &&
      (port[0] != ':' ||
       !std::ranges::all_of(port.substr(1), absl::ascii_isdigit)))
    return "has a port that is no number";
  if (bracket != text.npos &&
      IsIpLiteral(std::string(host.substr(1, bracket - 1))))
    return {};
  return host.find('@') != host.npos ? "has an '@' in its host"
                                     : DoubtOfCharacters(host);
}

// The parts of a language tag, from the left.
class Subtags {
 public:
  explicit Subtags(std::string_view tag) : rest_(tag) {}

  bool empty() const { return rest_.empty(); }
  bool StartsWithDigit() const {
    return !empty() && absl::ascii_isdigit(rest_[0]);
  }
  bool AtPrivateUse() const { return next() == "x" || next() == "X"; }

  // Takes the next one if it has such a length and only such characters.
  bool Take(size_t least, size_t most,
            bool (*allowed)(unsigned char) = absl::ascii_isalnum) {
    const std::string_view subtag = next();
    if (subtag.size() < least || subtag.size() > most ||
        !std::ranges::all_of(subtag, allowed))
      return false;
    rest_.remove_prefix(std::min(subtag.size() + 1, rest_.size()));
    return true;
  }

  // Takes a singleton and what belongs to it, which must be something.
  bool TakeSection(size_t least) {
    if (!Take(1, 1) || !Take(least, 8)) return false;
    while (Take(least, 8)) {
    }
    return true;
  }

 private:
  std::string_view next() const { return rest_.substr(0, rest_.find('-')); }

  std::string_view rest_;
};

bool IsRegularTag(Subtags rest) {
  constexpr auto kLetter = absl::ascii_isalpha;
  if (!rest.AtPrivateUse()) {
    if (rest.Take(2, 3, kLetter)) {
      for (int extended = 0; extended < 3; ++extended) rest.Take(3, 3, kLetter);
    } else if (!rest.Take(4, 8, kLetter)) {
      return false;
    }
    rest.Take(4, 4, kLetter);  // The script, then the region and the variants.
    if (!rest.Take(2, 2, kLetter)) rest.Take(3, 3, absl::ascii_isdigit);
    while (rest.Take(rest.StartsWithDigit() ? 4 : 5, 8)) {
    }
  }
  while (!rest.empty()) {
    if (!rest.TakeSection(rest.AtPrivateUse() ? 1 : 2)) return false;
  }
  return true;
}

}  // namespace

std::string_view DoubtOfIri(std::string_view iri) {
  if (!iri.starts_with("http:") && !IsAbsoluteIri(iri))
    return "is a relative IRI";
  if (IsPlain(iri)) return {};
  iri.remove_prefix(iri.find(':') + 1);
  if (iri.starts_with("//")) {
    const std::string_view authority =
        iri.substr(0, iri.find_first_of("/?#", 2));
    const std::string_view doubt = DoubtOfAuthority(authority.substr(2));
    if (!doubt.empty()) return doubt;
    iri.remove_prefix(authority.size());
  }
  return DoubtOfCharacters(iri);
}

bool IsWellFormedLanguageTag(std::string_view tag) {
  constexpr std::array<std::string_view, 17> kIrregular = {
      "en-gb-oed", "i-ami", "i-bnn",     "i-default", "i-enochian", "i-hak",
      "i-klingon", "i-lux", "i-mingo",   "i-navajo",  "i-pwn",      "i-tao",
      "i-tay",     "i-tsu", "sgn-be-fr", "sgn-be-nl", "sgn-ch-de"};
  return tag.size() == 2 || IsRegularTag(Subtags(tag)) ||
         std::ranges::count(kIrregular,
                            absl::AsciiStrToLower(std::string(tag))) > 0;
}

}  // namespace trivium
