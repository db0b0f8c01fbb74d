#ifndef TRIVIUM_RUNTIME_SORTING_BYTE_SORT_H_
#define TRIVIUM_RUNTIME_SORTING_BYTE_SORT_H_

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/sorting/radix_sort.h"

namespace trivium {

// Something to be sorted by a key of bytes.
struct ByteSortItem {
  uint64_t digit;  // For the sort's own use.
  uint64_t index;
};

// Sorts by the first seven bytes of `key_of(index)`, then each group of equals
// by the next seven. Unlike comparing keys, that reads a long shared prefix
// only once. Equal keys are in the order of their indexes. `step` is told the
// size of each group, and may throw.
template <typename KeyOf, typename Step>
void SortByBytes(std::span<ByteSortItem> all, KeyOf key_of, Step step) {
  constexpr size_t kDigitBytes = 7;
  // The bytes, then how many of them exist. So numbers order as the keys do,
  // even with zero bytes in them.
  const auto digit_of = [](std::string_view rest) {
    uint64_t word = 0;
    if (rest.size() > kDigitBytes) {
      std::memcpy(&word, rest.data(), sizeof word);
    } else {
      rest.copy(reinterpret_cast<char*>(&word), rest.size());
    }
    return (__builtin_bswap64(word) & ~uint64_t{0xFF}) |
           std::min(rest.size(), size_t{kDigitBytes});
  };
  std::vector<std::pair<std::span<ByteSortItem>, size_t>> pending = {{all, 0}};
  while (!pending.empty()) {
    const auto [items, depth] = pending.back();
    pending.pop_back();
    step(items.size());
    for (ByteSortItem& item : items)
      item.digit = digit_of(key_of(item.index).substr(depth));
    RadixSort(items, [](const ByteSortItem& item) { return item.digit; });
    for (size_t begin = 0, end = 0; begin < items.size(); begin = end) {
      while (end < items.size() && items[end].digit == items[begin].digit)
        ++end;
      if (end - begin == 1) continue;
      const std::span equal = items.subspan(begin, end - begin);
      if ((equal[0].digit & 0xFF) == kDigitBytes) {
        pending.emplace_back(equal, depth + kDigitBytes);
      } else {
        RadixSort(equal, [](const ByteSortItem& item) { return item.index; });
      }
    }
  }
}

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_SORTING_BYTE_SORT_H_
