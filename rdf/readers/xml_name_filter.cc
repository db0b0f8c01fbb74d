#include "rdf/readers/xml_name_filter.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "rdf/readers/xml_parser.h"
#include "rdf/unicode.h"
#include "rdf/xml_names.h"

namespace trivium {
namespace {

// The syllables of Hangul, which are letters in every edition.
constexpr char32_t kFirstStandIn = 0xAC00;
constexpr char32_t kLastStandIn = 0xD7A3;

constexpr std::array<std::pair<std::string_view, std::string_view>, 3>
    kEnclosures = {{{"<!--", "-->"}, {"<?", "?>"}, {"<![CDATA[", "]]>"}}};
// The longest of those, and longer than any character.
constexpr size_t kLookAhead = 9;

bool IsAscii(char byte) { return static_cast<uint8_t>(byte) < 0x80; }

}  // namespace

void XmlNameFilter::Filter(std::string_view& in, bool last, std::string& out) {
  const size_t end =
      last ? in.size() : in.size() - std::min(in.size(), kLookAhead);
  size_t at = 0;
  size_t copied = 0;
  while (at < end) {
    const std::string_view rest = in.substr(at);
    if (!closer_.empty()) {
      at += PassEnclosed(rest, end - at);
    } else if (!in_tag_ || rest[0] == '<') {  // Declarations nest in a DTD.
      at += PassText(rest);
    } else if (IsAscii(rest[0])) {
      at += PassTag(rest);
    } else {
      const auto [c, length] = DecodeUtf8(rest);
      const bool first = std::string_view("</: \t\r\n").find(previous_) !=
                         std::string_view::npos;
      if (const char32_t stand_in = StandInFor(c, first); stand_in != c) {
        AppendUtf8(stand_in, out.append(in.substr(copied, at - copied)));
        copied = at + length;
      }
      at += std::max<size_t>(length, 1);
    }
    previous_ = in[at - 1];
  }
  out.append(in.substr(copied, at - copied));
  in.remove_prefix(at);
}

std::string XmlNameFilter::Restore(std::string_view name) const {
  std::string written;
  while (!name.empty()) {
    const auto [c, length] = DecodeUtf8(name);
    const auto original = originals_.find(c);
    AppendUtf8(original != originals_.end() ? original->second : c, written);
    name.remove_prefix(length);
  }
  return written;
}

// These three return how many bytes they have passed, at least one.
size_t XmlNameFilter::PassText(std::string_view in) {
  if (in[0] != '<') return std::min(in.find('<'), in.size());
  for (const auto& [opener, closer] : kEnclosures) {
    if (!in.starts_with(opener)) continue;
    closer_ = closer;
    return opener.size();
  }
  in_tag_ = true;
  return 1;
}

size_t XmlNameFilter::PassTag(std::string_view in) {
  const size_t plain = std::ranges::find_if(in,
                                            [](char c) {
                                              return !IsAscii(c) || c == '<' ||
                                                     c == '>' || c == '"' ||
                                                     c == '\'';
                                            }) -
                       in.begin();
  if (plain > 0) return plain;
  if (in[0] == '>') {
    in_tag_ = false;
  } else {
    closer_ = in[0] == '"' ? "\"" : "'";
  }
  return 1;
}

// A closer that starts at `limit` or later may not be whole yet.
size_t XmlNameFilter::PassEnclosed(std::string_view in, size_t limit) {
  const size_t found = in.find(closer_);
  return found == in.npos ? limit : found + std::exchange(closer_, {}).size();
}

char32_t XmlNameFilter::StandInFor(char32_t c, bool first) {
  if (c >= kFirstStandIn && c <= kLastStandIn) {
    // It stands for itself, unless it already stands for another.
    if (originals_.try_emplace(c, c).first->second == c) return c;
  } else if (IsXmlNameCharacter(c, first, XmlEdition::kFourth) ||
             !IsXmlNameCharacter(c, first, XmlEdition::kFifth)) {
    return c;
  }
  while (!stand_ins_.contains(c)) {
    const char32_t stand_in = kLastStandIn - tried_++;
    if (stand_in < kFirstStandIn) {
      throw XmlContentError(
          "the names from here on have too many different rare characters",
          Error::Cause::kLimit);
    }
    if (originals_.try_emplace(stand_in, c).second) stand_ins_[c] = stand_in;
  }
  return stand_ins_[c];
}

}  // namespace trivium
