#include "executor/spill/distinct_rows.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "executor/spill/sorter.h"
#include "storage/records/records.h"

namespace trivium {

namespace {

// Ids in a page of bits, which takes 4 KiB.
constexpr uint64_t kPageIds = uint64_t{1} << 15;
// A hash table of fewer ids is in the cache, and quicker to clear.
constexpr size_t kManyIds = 1024;

}  // namespace

struct DistinctRows::Deferred {
  Deferred(size_t width, const Workspace& workspace)
      : by_key(width + 1, workspace),
        by_arrival(width, workspace),
        numbered(width + 1) {}

  Sorter by_key;
  Sorter by_arrival;
  std::vector<Id> numbered;  // The last row, and its number.
};

DistinctRows::DistinctRows(std::vector<Variable> columns, size_t width,
                           const Workspace& workspace)
    : width_(width),
      workspace_(workspace),
      seen_(std::move(columns)),
      capacity_(1 + workspace.spill_bytes / seen_.bytes_per_key()) {}

DistinctRows::~DistinctRows() = default;

void DistinctRows::Clear() {
  seen_.Clear();
  bit_bound_ = 0;
  bits_.clear();
  deferred_.reset();
}

void DistinctRows::Admit(Rows& rows, size_t begin) {
  const size_t count = rows.size() - begin;
  workspace_.interrupt.Charge(2 * count);
  if (bit_bound_ == 0 && seen_.columns().size() == 1 &&
      seen_.size() >= kManyIds && !deferred_)
    UseBits();
  if (bit_bound_ > 0) {
    const Variable column = seen_.columns()[0];
    return rows.RetainFrom(begin, [&](const Id* row) {
      return row[column] < bit_bound_ ? SetBit(row[column]) : IsFirst(row);
    });
  }
  size_t next_new = seen_.size();
  numbers_.resize(count);
  seen_.NumberAll(rows[begin], width_, count, capacity_, numbers_.data());
  const size_t* number = numbers_.data();
  rows.RetainFrom(begin, [&](const Id* row) {
    if (*number == KeyNumbering::kAbsent) Defer(row);
    const bool is_new = *number++ == next_new;
    next_new += is_new ? 1 : 0;
    return is_new;
  });
}

bool DistinctRows::IsFirst(const Id* row) {
  if (seen_.size() < capacity_) return seen_.Insert(row);
  if (seen_.Find(row) == KeyNumbering::kAbsent) Defer(row);
  return false;
}

void DistinctRows::UseBits() {
  constexpr uint64_t kMostBytes = uint64_t{1} << 40;
  bit_bound_ = std::min(workspace_.spill_bytes, kMostBytes) * 8;
  std::vector<Id> row(width_);
  for (size_t number = 0; number < seen_.size(); ++number) {
    seen_.Restore(number, row.data());
    if (const Id id = row[seen_.columns()[0]]; id < bit_bound_) SetBit(id);
  }
}

bool DistinctRows::SetBit(Id id) {
  if (id / kPageIds >= bits_.size()) bits_.resize(id / kPageIds + 1);
  std::vector<uint64_t>& page = bits_[id / kPageIds];
  if (page.empty()) page.resize(kPageIds / 64);
  uint64_t& word = page[id % kPageIds / 64];
  const uint64_t bit = uint64_t{1} << id % 64;
  return (std::exchange(word, word | bit) & bit) == 0;
}

void DistinctRows::Defer(const Id* row) {
  if (!deferred_) deferred_ = std::make_unique<Deferred>(width_, workspace_);
  std::vector<Id>& numbered = deferred_->numbered;
  std::copy_n(row, width_, numbered.begin());
  ++numbered.back();
  deferred_->by_key.AddGrouped(seen_.columns(), numbered.data());
}

const Id* DistinctRows::NextDeferred() {
  if (!deferred_) return nullptr;
  Sorter& by_key = deferred_->by_key;
  if (std::exchange(deferred_->numbered.back(), 0) > 0) {
    seen_ = KeyNumbering(seen_.columns());
    std::optional<std::string> last;
    while (const Id* row = by_key.Next()) {
      if (last == by_key.key()) continue;
      last = by_key.key();
      deferred_->by_arrival.Add(BigEndian(row[width_]), row);
    }
    by_key.Clear();
  }
  return deferred_->by_arrival.Next();
}

}  // namespace trivium
