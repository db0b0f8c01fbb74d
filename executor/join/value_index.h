#ifndef TRIVIUM_EXECUTOR_JOIN_VALUE_INDEX_H_
#define TRIVIUM_EXECUTOR_JOIN_VALUE_INDEX_H_

#include <cstdint>
#include <optional>

#include <span>
#include "executor/hashing/comparison_keys.h"
#include "executor/operator.h"
#include "planner/plan.h"
#include "runtime/spill_memory.h"

namespace trivium {

// For a variable of a join that tests compare to others, finds the values that
// may pass once those are bound. It sorts the keys of the variable's trie by
// their ComparisonKeys, as soon as plain tests have cost as much. It borrows
// its arguments.
class ValueIndex {
 public:
  ValueIndex(const Plan::Multiway::Compared& plan,
             ExpressionEnvironment& environment, const Scope& scope);

  // Uses what the original has built, if anything. That must outlive this.
  void Borrow(const ValueIndex& original);

  // Null if the `candidates` that the join has are better tested one by one.
  // The ranges last until the next call.
  const IdRanges* Find(const Id* row, uint64_t candidates);

 private:
  struct Entry {
    uint64_t key;
    Id id;
  };

  // Where the variable is to equal another, whose term equals only itself.
  std::optional<Id> OnlyValue(const Id* row) const;
  // What the index has to cover: all keys of the trie, or those that are next
  // to some nodes.
  struct Extent {
    uint64_t size;  // An estimate.
    std::optional<IdSet> nodes;
  };
  Extent FindExtent() const;
  void Build();
  void Add(std::span<const Id> ids);

  const Plan::Multiway::Compared& plan_;
  TermSource& terms_;
  Scope scope_;
  ComparisonKeys keys_;
  SpillMemory memory_;

  uint64_t version_ = 0;  // Of the graph.
  uint64_t tested_ = 0;
  std::optional<Extent> extent_;
  SpillVector<Entry> own_entries_;
  std::optional<std::span<const Entry>> entries_;  // Once it is built.
  std::vector<Id> found_;
  IdRanges ranges_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_VALUE_INDEX_H_
