#ifndef TRIVIUM_PATHS_SEARCH_VISITED_SET_H_
#define TRIVIUM_PATHS_SEARCH_VISITED_SET_H_

#include <cstdint>
#include <span>
#include <vector>

#include "storage/id.h"

namespace trivium {

// The nodes that a search has reached, in that order. It costs in proportion to
// their number: membership is a small hash table until a bitmap over all ids
// is nearly as cheap to make.
class VisitedSet {
 public:
  // Only ids below `bound` are inserted.
  explicit VisitedSet(Id bound) : words_((bound + 63) / 64) {}

  size_t size() const { return nodes_.size(); }
  const std::vector<Id>& nodes() const { return nodes_; }

  bool Contains(Id id) const {
    if (dense_) {
      return id / 64 < words_ && ((table_[id / 64] >> (id % 64)) & 1) != 0;
    }
    return !table_.empty() && table_[Find(id)] == id;
  }

  // Appends those that are new. `ids` must not point into nodes().
  void Insert(std::span<const Id> ids);

  void Clear();

 private:
  size_t Find(Id id) const {
    const size_t mask = table_.size() - 1;
    size_t slot = ((id * 0x9E3779B97F4A7C15) >> 32) & mask;
    while (table_[slot] != id && table_[slot] != kNoId)
      slot = (slot + 1) & mask;
    return slot;
  }

  void Grow(size_t needed);

  uint64_t words_;
  bool dense_ = false;
  std::vector<uint64_t> table_;
  std::vector<Id> nodes_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_VISITED_SET_H_
