#include "expressions/regex/alphabet.h"

#include <algorithm>
#include <array>
#include <bitset>
#include <cstdint>
#include <iterator>
#include <map>
#include <unordered_map>

#include "rdf/unicode.h"

namespace trivium::expressions {
namespace {

// A set of fewer ranges costs less than to reduce every text. \d has over 60.
constexpr int32_t kLargeSetRanges = 16;
// Of those that have more than ASCII. It bounds the time to compile.
constexpr size_t kMaxSets = 1000;

// Where the length in UTF-8 changes, and the surrogates, which are in no text.
constexpr std::array<char32_t, 5> kBands = {0x80, 0x800, 0xD800, 0xE000,
                                            0x10000};

// A bit for each set and each band.
using Membership = std::bitset<kMaxSets + kBands.size()>;

}  // namespace

std::optional<Alphabet> Alphabet::For(std::span<const CharacterSet> sets) {
  if (std::ranges::none_of(sets, [](const CharacterSet& set) {
        return set.getRangeCount() >= kLargeSetRanges;
      }))
    return std::nullopt;
  std::map<char32_t, Membership> changes;
  size_t bit = 0;
  for (const char32_t first : kBands) changes[first].flip(bit++);
  for (const CharacterSet& set : sets) {
    if (set.containsNone(kBands[0], CharacterSet::MAX_VALUE)) continue;
    if (bit == Membership().size()) return std::nullopt;
    for (int32_t i = 0; i < set.getRangeCount(); ++i) {
      changes[set.getRangeStart(i)].flip(bit);
      changes[set.getRangeEnd(i) + 1].flip(bit);
    }
    ++bit;
  }
  Alphabet alphabet;
  Membership membership;
  std::unordered_map<Membership, char32_t> stand_ins;
  for (const auto& [first, change] : changes) {
    membership ^= change;
    if (first < kBands[0] || !IsScalarValue(first)) continue;
    const char32_t stand_in =
        stand_ins.try_emplace(membership, first).first->second;
    alphabet.ranges_.push_back({first, stand_in});
    alphabet.kept_.add(static_cast<UChar32>(stand_in));
  }
  return alphabet;
}

CharacterSet Alphabet::Reduce(const CharacterSet& set) const {
  return CharacterSet(set).retainAll(kept_);
}

std::string_view Alphabet::Reduce(std::string_view text,
                                  std::string& buffer) const {
  const auto is_ascii = [](char c) {
    return static_cast<uint8_t>(c) < kBands[0];
  };
  if (std::ranges::all_of(text, is_ascii)) return text;
  buffer.clear();
  while (!text.empty()) {
    const auto [c, length] =
        is_ascii(text[0]) ? DecodedCharacter() : DecodeUtf8(text);
    if (length == 0) {
      buffer.push_back(text[0]);
    } else {
      AppendUtf8(
          std::prev(std::ranges::upper_bound(ranges_, c, {}, &Range::first))
              ->stand_in,
          buffer);
    }
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return buffer;
}

}  // namespace trivium::expressions
