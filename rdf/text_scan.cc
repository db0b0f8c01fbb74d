#include "rdf/text_scan.h"

#include <absl/strings/ascii.h>
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

namespace trivium {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

// The compiler turns operations on these into those of any processor.
using Bytes = uint8_t __attribute__((vector_size(16)));
using Words = std::array<uint64_t, 2>;

Bytes BytesAt(const char* text) {
  Bytes bytes;
  std::memcpy(&bytes, text, sizeof bytes);
  return bytes;
}

// Looks at 16 places at once for the first and the last byte of what is sought,
// and compares the rest where both are there.
template <bool kCaseless>
size_t Find(std::string_view text, std::string_view sought) {
  if (sought.empty() || sought.size() > text.size())
    return sought.empty() ? 0 : kNowhere;
  if (!kCaseless && sought.size() > kLongestCaseless) {
    const void* found =
        memmem(text.data(), text.size(), sought.data(), sought.size());
    return found == nullptr ? kNowhere
                            : static_cast<const char*>(found) - text.data();
  }
  const auto is_at = [&](size_t place) {
    return std::ranges::equal(
        text.substr(place, sought.size()), sought, {},
        [](char c) { return kCaseless ? absl::ascii_tolower(c) : c; });
  };
  constexpr uint8_t kCaseBit = kCaseless ? 0x20 : 0;
  const uint8_t first = sought.front() | kCaseBit;
  const uint8_t last = sought.back() | kCaseBit;
  const size_t places = text.size() - sought.size() + 1;
  if (places < sizeof(Bytes)) {
    for (size_t place = 0; place < places; ++place) {
      if (static_cast<uint8_t>(text[place] | kCaseBit) == first && is_at(place))
        return place;
    }
    return kNowhere;
  }
  for (size_t next = 0; next < places; next += sizeof(Bytes)) {
    // The last step overlaps the one before it.
    const size_t start = std::min(next, places - sizeof(Bytes));
    const auto hits = std::bit_cast<Words>(
        ((BytesAt(&text[start]) | kCaseBit) == first) &
        ((BytesAt(&text[start + sought.size() - 1]) | kCaseBit) == last));
    if ((hits[0] | hits[1]) == 0) continue;
    for (size_t half = 0; half < hits.size(); ++half) {
      for (uint64_t bits = hits[half] & 0x0101010101010101; bits != 0;
           bits &= bits - 1) {
        const size_t place = start + 8 * half + std::countr_zero(bits) / 8;
        if (is_at(place)) return place;
      }
    }
  }
  return kNowhere;
}

}  // namespace

bool IsAscii(std::string_view text) {
  if (text.size() < sizeof(Bytes)) {
    uint8_t all = 0;
    for (const char c : text) all |= c;
    return all < 0x80;
  }
  Bytes all = BytesAt(&text[text.size() - sizeof(Bytes)]);
  for (size_t at = 0; at + sizeof(Bytes) < text.size(); at += sizeof(Bytes))
    all |= BytesAt(&text[at]);
  const auto words = std::bit_cast<Words>(all);
  return ((words[0] | words[1]) & 0x8080808080808080) == 0;
}

size_t CountCodePoints(std::string_view text) {
  if (IsAscii(text)) return text.size();
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

size_t FindText(std::string_view text, std::string_view sought) {
  return Find</*kCaseless=*/false>(text, sought);
}

size_t FindCaseless(std::string_view text, std::string_view sought) {
  return Find</*kCaseless=*/true>(text, sought);
}

void MapAsciiCase(std::string_view text, bool upper, char* out) {
  if (text.size() < sizeof(Bytes)) {
    for (const char c : text)
      *out++ = upper ? absl::ascii_toupper(c) : absl::ascii_tolower(c);
    return;
  }
  const uint8_t first = upper ? 'a' : 'A';
  for (size_t next = 0; next < text.size(); next += sizeof(Bytes)) {
    const size_t start = std::min(next, text.size() - sizeof(Bytes));
    Bytes bytes = BytesAt(&text[start]);
    bytes ^= std::bit_cast<Bytes>(bytes - first < 26) & 0x20;
    std::memcpy(out + start, &bytes, sizeof bytes);
  }
}

}  // namespace trivium
