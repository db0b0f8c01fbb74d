#ifndef TRIVIUM_EXECUTOR_SPILL_SORTER_H_
#define TRIVIUM_EXECUTOR_SPILL_SORTER_H_

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "executor/rows.h"
#include "runtime/workspace.h"
#include "wcoj/participant.h"

namespace trivium {

// Sorts rows by keys of bytes. Ties keep their order of arrival. What does not
// fit into the workspace goes to disk as sorted runs, which are then merged.
class Sorter {
 public:
  Sorter(size_t width, const Workspace& workspace);
  ~Sorter();

  void Clear();

  void Add(std::string_view key, const Id* row);
  // With a key that is equal for rows that agree on `columns`.
  void AddGrouped(std::span<const Variable> columns, const Id* row);

  // How many rows are in memory.
  size_t held() const { return entries_.size(); }
  // Drops all of those but the first `count`, which must be fewer. Returns the
  // least key that was dropped.
  std::string KeepFirst(size_t count);

  // The next row, after the last Add; null at the end. It lasts until the next
  // call, as does its key.
  const Id* Next();
  std::string_view key() const { return key_; }

 private:
  struct Entry {
    size_t key;  // An offset in `keys_`.
    size_t key_size;
    size_t row;
  };
  class Runs;

  std::string_view KeyOf(const Entry& entry) const {
    return {keys_.data() + entry.key, entry.key_size};
  }
  auto Less() const;
  void WriteRun();

  const Workspace& workspace_;
  std::vector<Entry> entries_;
  std::string keys_;
  Rows rows_;
  std::unique_ptr<Runs> runs_;  // Null while everything fits.
  bool sorted_ = false;
  size_t next_ = 0;
  std::string_view key_;
  std::string grouping_key_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_SPILL_SORTER_H_
