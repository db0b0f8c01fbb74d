#ifndef TRIVIUM_EXPRESSIONS_VECTORS_ID_CACHE_H_
#define TRIVIUM_EXPRESSIONS_VECTORS_ID_CACHE_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "storage/id.h"
#include "wcoj/columns.h"

namespace trivium::expressions {

// Remembers a result for each of the keys that came last, so that a batch
// computes only those of new keys, and each of them once.
template <typename Result>
class IdCache {
 public:
  // Fills `out` at the selected rows. `compute(Selection)` must fill it at
  // those that it is given. A result that `lasts` is kept for later batches.
  template <typename KeyOf, typename Compute, typename Lasts>
  void Fill(Selection rows, KeyOf key_of, Compute compute, Lasts lasts,
            Result* out) {
    seen_ += rows.size();
    if (entries_.size() < std::min(seen_, kMostEntries))
      entries_.assign(std::min(std::bit_ceil(4 * seen_), kMostEntries), {});
    new_.clear();
    repeated_.clear();
    for (const uint32_t row : rows) {
      const Id key = key_of(row);
      Entry& entry = EntryOf(key);
      if (entry.key != key || entry.row == kEmpty) {
        entry.key = key;
        entry.row = row;
        new_.push_back(row);
      } else if (entry.row == kKnown) {
        out[row] = entry.result;
      } else {
        repeated_.emplace_back(row, entry.row);
      }
    }
    if (new_.empty()) return;
    compute(Selection(new_));
    for (const auto& [row, first] : repeated_) out[row] = out[first];
    for (const uint32_t row : new_) {
      Entry& entry = EntryOf(key_of(row));
      if (entry.row != row) continue;
      entry.result = out[row];
      entry.row = lasts(entry.result) ? kKnown : kEmpty;
    }
  }

 private:
  // They fit into the second level of the cache.
  static constexpr size_t kMostEntries = 4096;
  static constexpr uint32_t kEmpty = ~uint32_t{0};
  static constexpr uint32_t kKnown = kEmpty - 1;

  struct Entry {
    Id key = 0;
    uint32_t row = kEmpty;  // Otherwise, that which is computing the result.
    Result result = {};
  };

  // Ids are dense. Only loose ones need their higher bits.
  Entry& EntryOf(Id key) {
    return entries_[(key ^ key >> 12) & (entries_.size() - 1)];
  }

  std::vector<Entry> entries_;
  size_t seen_ = 0;
  std::vector<uint32_t> new_;
  std::vector<std::pair<uint32_t, uint32_t>> repeated_;
};

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_VECTORS_ID_CACHE_H_
