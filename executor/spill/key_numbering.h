#ifndef TRIVIUM_EXECUTOR_SPILL_KEY_NUMBERING_H_
#define TRIVIUM_EXECUTOR_SPILL_KEY_NUMBERING_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "storage/id.h"
#include "wcoj/participant.h"

namespace trivium {

// Numbers the distinct values that rows have in some columns, from 0 in order
// of appearance. It is the hash table of DISTINCT, GROUP BY and hash joins.
class KeyNumbering {
 public:
  static constexpr size_t kAbsent = ~size_t{0};

  explicit KeyNumbering(std::vector<Variable> columns)
      : columns_(std::move(columns)) {}

  const std::vector<Variable>& columns() const { return columns_; }
  size_t size() const { return size_; }
  // On average.
  size_t bytes_per_key() const { return (columns_.size() + 4) * sizeof(Id); }

  // The number of the row's key, a new one if need be.
  size_t Number(const Id* row);

  // Whether the key is new.
  bool Insert(const Id* row) {
    const size_t before = size_;
    return Number(row) == before;
  }

  size_t Find(const Id* row) const;

  // Writes a key back to its columns.
  void Restore(size_t number, Id* row) const;

  void Clear();

 private:
  uint64_t Hash(const Id* row) const;
  size_t Probe(const Id* row, uint64_t hash) const;
  void Grow();

  std::vector<Variable> columns_;
  std::vector<Id> keys_;
  // A slot is 0, or has high bits of the hash above a key's number plus one.
  std::vector<uint64_t> slots_;
  size_t size_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_SPILL_KEY_NUMBERING_H_
