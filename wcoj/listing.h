#ifndef TRIVIUM_WCOJ_LISTING_H_
#define TRIVIUM_WCOJ_LISTING_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "absl/functional/function_ref.h"
#include "storage/packed/id_set.h"

namespace trivium {

// The values for one position of a pattern, by index. The same bindings give
// the same listing in any process, so an index is all that a preempted query
// has to save. It may have values that do not satisfy the pattern, unless it is
// exact.
class Listing {
 public:
  // A search ends at either, and leaves a frontier.
  struct Limits {
    uint32_t depth;  // At least 1.
    uint64_t edges;
  };

  // What a search tells of one of its vertices.
  enum class Mark {
    kExpanded,  // All that it leads to is listed.
    kFrontier,  // Another listing must go on from it.
  };
  using MarkSink = absl::FunctionRef<void(uint64_t vertex, Mark)>;

  virtual ~Listing() = default;

  virtual uint64_t size() const = 0;
  // kNoId if the entry holds no value.
  virtual Id Read(uint64_t index, MarkSink marks) const = 0;

  virtual bool exact() const { return false; }
  // An index from which on `id` is to be looked for.
  virtual uint64_t Find(Id /*id*/) const { return 0; }
};

// The union of some sets, which it borrows, or of ids that it holds.
class SetListing final : public Listing {
 public:
  explicit SetListing(std::span<const IdSet> sets)
      : sets_(sets.begin(), sets.end()) {}
  explicit SetListing(std::vector<Id> ascending)
      : own_(std::move(ascending)), sets_{IdSet(own_)} {}

  uint64_t size() const override {
    uint64_t size = 0;
    for (const IdSet& set : sets_) size += set.size();
    return size;
  }

  Id Read(uint64_t index, MarkSink /*marks*/) const override {
    const auto* set = sets_.begin();
    for (; index >= set->size(); ++set) index -= set->size();
    const Id id = (*set)[index];
    const auto has = [id](const IdSet& earlier) {
      return earlier.Contains(id);
    };
    return std::any_of(sets_.begin(), set, has) ? kNoId : id;
  }

 private:
  std::vector<Id> own_;
  absl::InlinedVector<IdSet, 1> sets_;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_LISTING_H_
