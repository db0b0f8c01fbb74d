#ifndef TRIVIUM_RUNTIME_SORTING_RADIX_SORT_H_
#define TRIVIUM_RUNTIME_SORTING_RADIX_SORT_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <numeric>
#include <span>
#include <utility>

namespace trivium {

// Sorts by `key_of`, which gives an unsigned number, least digit first. Bits in
// which all keys agree cost nothing. Takes as much memory again while it runs.
template <typename Item, typename KeyOf>
void RadixSort(std::span<Item> items, KeyOf key_of) {
  // More buckets than this overflow the first-level cache and the TLB.
  constexpr int kDigitBits = 11;
  constexpr size_t kBuckets = size_t{1} << kDigitBits;
  if (std::ranges::is_sorted(items, {}, key_of)) return;
  if (items.size() < kBuckets / 4) {
    std::ranges::sort(items, {}, key_of);
    return;
  }

  const auto first = key_of(items[0]);
  auto varying = first ^ key_of(items[1]);
  for (const Item& item : items) varying |= first ^ key_of(item);

  const auto buffer = std::make_unique_for_overwrite<Item[]>(items.size());
  std::span<Item> from = items;
  std::span<Item> to(buffer.get(), items.size());
  for (int shift = 0; varying != 0;
       shift += kDigitBits, varying >>= kDigitBits) {
    for (; (varying & 1) == 0; varying >>= 1) ++shift;
    const auto digit = [&](const Item& item) {
      return static_cast<size_t>(key_of(item) >> shift) % kBuckets;
    };
    std::array<size_t, kBuckets> places = {};
    for (const Item& item : from) ++places[digit(item)];
    std::exclusive_scan(places.begin(), places.end(), places.begin(),
                        size_t{0});
    for (const Item& item : from) to[places[digit(item)]++] = item;
    std::swap(from, to);
  }
  if (from.data() != items.data()) std::ranges::copy(from, items.begin());
}

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_SORTING_RADIX_SORT_H_
