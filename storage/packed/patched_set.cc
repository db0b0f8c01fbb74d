#include "storage/packed/patched_set.h"

#include <utility>

namespace trivium {

PatchedSet::PatchedSet(const IdSet& base, std::vector<Edit> edits)
    : base_(base),
      edits_(std::move(edits)),
      filter_(edits_.size()),
      size_(base.size()) {
  uint64_t base_rank = 0;
  for (const auto& [id, inserted] : edits_) {
    filter_.Add(id);
    base_rank = base.index() != nullptr
                    ? base.index()->CountBelow(id)
                    : LowerBound(base, base_rank, base.size(), id);
    base_ranks_.push_back(base_rank);
    ranks_.push_back(base_rank + size_ - base.size());
    size_ = inserted ? size_ + 1 : size_ - 1;
  }
  base_ranks_.push_back(base.size());
  ranks_.push_back(size_);
}

bool PatchedSet::Contains(Id id) const {
  if (filter_.MayHave(id)) {
    const auto edit = std::ranges::lower_bound(edits_, id, {}, &Edit::id);
    if (edit != edits_.end() && edit->id == id) return edit->inserted;
  }
  return base_.Contains(id);
}

void PatchedSet::Decode(uint64_t rank, uint64_t count, Id* out) const {
  const uint64_t end = rank + count;
  for (size_t edit = std::ranges::lower_bound(ranks_, rank) - ranks_.begin();
       rank < end; ++edit) {
    const uint64_t unedited = std::min(ranks_[edit], end) - rank;
    base_.Decode(base_ranks_[edit] - (ranks_[edit] - rank), unedited, out);
    out += unedited;
    rank += unedited;
    if (rank < end && edits_[edit].inserted) {
      *out++ = edits_[edit].id;
      ++rank;
    }
  }
}

}  // namespace trivium
