#include "storage/packed/patched_set.h"

#include <algorithm>
#include <array>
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

uint64_t PatchedSet::CountBelow(Id id) const {
  const size_t edit =
      std::ranges::lower_bound(edits_, id, {}, &Edit::id) - edits_.begin();
  return base_.CountBelow(id) + ranks_[edit] - base_ranks_[edit];
}

void PatchedSet::Decode(uint64_t rank, uint64_t count, Id* out) const {
  // The base is decoded in pieces, as to find a rank in it may take a search.
  std::array<Id, 256> piece;
  IdRange in_piece;
  const auto copy = [&](uint64_t from, uint64_t size, uint64_t ahead, Id* to) {
    for (const Id* const stop = to + size; to != stop;) {
      if (!in_piece.Contains(from)) {
        in_piece = {from,
                    std::min(from + std::min<uint64_t>(ahead, piece.size()),
                             base_.size())};
        base_.Decode(from, in_piece.size(), piece.data());
      }
      const uint64_t more = std::min<uint64_t>(stop - to, in_piece.end - from);
      to = std::copy_n(&piece[from - in_piece.begin], more, to);
      from += more;
    }
  };
  const uint64_t end = rank + count;
  for (size_t edit = std::ranges::lower_bound(ranks_, rank) - ranks_.begin();
       rank < end; ++edit) {
    const uint64_t unedited = std::min(ranks_[edit], end) - rank;
    copy(base_ranks_[edit] - (ranks_[edit] - rank), unedited, end - rank, out);
    out += unedited;
    rank += unedited;
    if (rank < end && edits_[edit].inserted) {
      *out++ = edits_[edit].id;
      ++rank;
    }
  }
}

}  // namespace trivium
