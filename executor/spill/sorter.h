#ifndef TRIVIUM_EXECUTOR_SPILL_SORTER_H_
#define TRIVIUM_EXECUTOR_SPILL_SORTER_H_

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "executor/rows.h"
#include "runtime/sorting/byte_sort.h"
#include "runtime/workspace.h"
#include "wcoj/join_pattern.h"

namespace trivium {

// Sorts rows by keys of bytes. Ties keep their order of arrival. What does not
// fit into the workspace goes to disk as sorted runs, which are then merged.
// Many rows are sorted on several threads.
class Sorter {
 public:
  Sorter(size_t width, const Workspace& workspace);
  ~Sorter();

  void Clear();
  void Add(std::string_view key, const Id* row);
  // With a key that is equal for rows that agree on `columns`.
  void AddGrouped(std::span<const Variable> columns, const Id* row);
  // Adds the rows that `other` holds in memory.
  void AddAll(const Sorter& other);

  // How many rows are in memory, and the room that they take.
  size_t held() const { return rows_.size(); }
  size_t held_bytes() const;
  // Drops all of those but the first `count`, which must be fewer. Gives the
  // first that was dropped.
  void KeepFirst(size_t count, std::string& dropped_key,
                 std::vector<Id>& dropped_row);

  // The next row, after the last Add; null at the end. It lasts until the next
  // call, as does its key.
  const Id* Next();
  std::string_view key() const {
    return runs_ ? key_ : KeyOf(order_[next_ - 1].index);
  }

 private:
  class Runs;

  std::string_view KeyOf(size_t row) const {
    return {keys_.data() + bounds_[row], bounds_[row + 1] - bounds_[row]};
  }
  // Sets `order_`.
  void Sort();
  // Fills it with parts whose keys ascend from part to part, and returns their
  // ends.
  std::vector<size_t> Partition(size_t parts);
  void WriteRun();
  void ClearMemory();

  const Workspace& workspace_;
  std::string keys_;
  std::vector<size_t> bounds_ = {0};  // Of each row's key, and the end.
  Rows rows_;
  SpillVector<ByteSortItem> order_;
  std::unique_ptr<Runs> runs_;  // Null while everything fits.
  bool sorted_ = false;
  size_t next_ = 0;
  std::string_view key_;
  std::string grouping_key_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_SPILL_SORTER_H_
