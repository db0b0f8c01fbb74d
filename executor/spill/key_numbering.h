#ifndef TRIVIUM_EXECUTOR_SPILL_KEY_NUMBERING_H_
#define TRIVIUM_EXECUTOR_SPILL_KEY_NUMBERING_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "runtime/spill_memory.h"
#include "wcoj/join_pattern.h"

namespace trivium {

// Numbers the distinct values that rows have in some columns, from 0 in order
// of appearance. It is the hash table of DISTINCT, GROUP BY and hash joins.
class KeyNumbering {
 public:
  static constexpr size_t kAbsent = ~size_t{0};

  // It borrows `memory`, which may be null for the heap.
  explicit KeyNumbering(std::vector<Variable> columns,
                        SpillMemory* memory = nullptr)
      : columns_(std::move(columns)),
        keys_(MakeSpillVector<Id>(memory)),
        slots_(MakeSpillVector<uint64_t>(memory)) {}

  const std::vector<Variable>& columns() const { return columns_; }
  size_t size() const { return size_; }
  // On average.
  size_t bytes_per_key() const { return (columns_.size() + 4) * sizeof(Id); }

  // The number of the row's key, a new one if need be.
  size_t Number(const Id* row) {
    size_t number = 0;
    NumberAll(row, 0, 1, kAbsent, &number);
    return number;
  }
  // Whether the key is new.
  bool Insert(const Id* row) {
    const size_t before = size_;
    return Number(row) == before;
  }
  // The same for up to kVectorSize rows, whose cache misses overlap. Once there
  // are `capacity` keys, a new one gets kAbsent.
  void NumberAll(const Id* rows, size_t width, size_t count, size_t capacity,
                 size_t* numbers);
  // Instead of all these, for one column whose equal values come together. It
  // needs no hashing.
  void NumberRuns(const Id* rows, size_t width, size_t count, size_t* numbers);

  size_t Find(const Id* row) const;
  // Writes a key back to its columns.
  void Restore(size_t number, Id* row) const {
    const Id* key = keys_.data() + number * columns_.size();
    for (const Variable column : columns_) row[column] = *key++;
  }
  void Clear();

 private:
  // `Columns` is a span of them, of a fixed size where that is small.
  template <typename Columns>
  void NumberAll(Columns columns, const Id* rows, size_t width, size_t count,
                 size_t capacity, size_t* numbers);
  template <typename Columns>
  size_t Probe(Columns columns, const Id* row, uint64_t hash) const;
  void Grow(size_t keys);

  std::vector<Variable> columns_;
  SpillVector<Id> keys_;
  // A slot is 0, or has high bits of the hash above a key's number plus one.
  SpillVector<uint64_t> slots_;
  size_t size_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_SPILL_KEY_NUMBERING_H_
