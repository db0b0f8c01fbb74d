#ifndef TRIVIUM_RUNTIME_SORTING_KEY_SORTER_H_
#define TRIVIUM_RUNTIME_SORTING_KEY_SORTER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "runtime/sorting/merge.h"
#include "runtime/sorting/radix_sort.h"
#include "runtime/sorting/spool.h"

namespace trivium {

// Sorts unsigned numbers in bounded memory. Runs that do not fit go to disk as
// differences, which take a few bytes each whatever the width of the keys.
template <typename Key>
class KeySorter {
 public:
  // `expected` keys can be added without moving any.
  KeySorter(const std::string& temp_directory, size_t memory_bytes,
            uint64_t expected)
      : scratch_(temp_directory, 0),
        capacity_(std::max<size_t>(memory_bytes / (2 * sizeof(Key)), 1)) {
    keys_.reserve(std::min<uint64_t>(capacity_, expected));
  }

  void Add(Key key) {
    if (keys_.size() == capacity_) Spill();
    keys_.push_back(key);
  }

  // Gives each distinct key once, ascending. This ends the sorter's use.
  template <typename Visit>
  void Drain(Visit visit) {
    std::optional<Key> last;
    const auto visit_new = [&](Key key) {
      if (last != key) visit(key);
      last = key;
    };
    if (runs_.empty()) {
      RadixSort(std::span(keys_), std::identity());
      for (const Key key : keys_) visit_new(key);
      return;
    }
    Spill();
    keys_.shrink_to_fit();
    std::vector<Cursor> cursors(runs_.begin(), runs_.end());
    Merge(cursors, [&](const Cursor& cursor) { visit_new(cursor.key); });
  }

 private:
  struct Cursor {
    explicit Cursor(const Spool& run) : reader(run) {}

    bool Next() {
      if (!reader.HasRecord()) return false;
      key += reader.GetNumber<Key>();
      return true;
    }

    SpoolReader reader;
    Key key = 0;
  };

  void Spill() {
    RadixSort(std::span(keys_), std::identity());
    Spool& run = runs_.emplace_back(scratch_);
    Key previous = 0;
    for (const Key key : keys_) {
      run.PutNumber(key - previous);
      run.EndRecord();
      previous = key;
    }
    run.Close();
    keys_.clear();
  }

  Scratch scratch_;
  size_t capacity_;
  std::vector<Key> keys_;
  std::vector<Spool> runs_;
};

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_SORTING_KEY_SORTER_H_
