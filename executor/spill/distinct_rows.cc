#include "executor/spill/distinct_rows.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "executor/spill/sorter.h"
#include "storage/records/records.h"

namespace trivium {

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
  deferred_.reset();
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
