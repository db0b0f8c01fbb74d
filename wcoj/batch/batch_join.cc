#include "wcoj/batch/batch_join.h"

#include <algorithm>
#include <utility>

namespace trivium {

void BatchJoin::Start(size_t size, const Id* const* columns) {
  levels_[0].table.Borrow(size, columns);
  found_ = nullptr;
  depth_ = 0;
  fresh_ = Refine(levels_[0]);
}

bool BatchJoin::Refine(Level& level) {
  for (const PartialsStep& step : level.steps) {
    if (level.table.size() == 0) break;
    step(level.table);
  }
  return level.table.size() > 0;
}

const Partials* BatchJoin::Next() {
  for (;;) {
    Level& level = levels_[depth_];
    if (std::exchange(fresh_, false)) {
      if (depth_ + 1 == levels_.size()) return &level.table;
      Level& next = levels_[++depth_];
      next.expansion->Start(level.table, found_);
      if (next.profile) [[unlikely]] {
        next.profile->AddRun(next.guide, next.expansion->values(),
                             level.table.size());
      }
    } else if (depth_ == 0) {
      return nullptr;
    } else if (level.expansion->Next(level.table)) {
      if (look_ != nullptr) (*look_)();
      fresh_ = Refine(level);
      if (level.profile) [[unlikely]] {
        level.profile->values += level.table.size();
      }
    } else {
      --depth_;
    }
  }
}

void BatchJoin::Count(size_t size, const Id* const* columns, uint64_t* counts) {
  std::fill_n(counts, size, 0);
  Start(size, columns);
  if (witness_) found_ = counts;
  while (const Partials* table = Next()) {
    const uint32_t* sources = table->sources();
    for (size_t i = 0, end = table->size(); i < end; ++i)
      counts[sources[i]] =
          witness_ ? 1 : AddCounts(counts[sources[i]], table->WeightOf(i));
  }
}

}  // namespace trivium
