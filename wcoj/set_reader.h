#ifndef TRIVIUM_WCOJ_SET_READER_H_
#define TRIVIUM_WCOJ_SET_READER_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "storage/packed/id_set.h"
#include "wcoj/id_ranges.h"

namespace trivium {

// Reads the ids of a set in order, all of them or those in some ranges. Each
// call gets the same set.
class SetReader {
 public:
  void Start(const IdSet& set) {
    ranks_ = {0, set.size()};
    size_ = set.size();
    pieces_.clear();
    next_piece_ = 0;
  }

  // Right after Start. Returns size().
  uint64_t Narrow(const IdSet& set, const IdRanges& ranges) {
    if (ranges.size() > set.size()) return size_;
    ranks_ = {};
    size_ = 0;
    for (const IdRange range : ranges) {
      const IdRange piece = {set.CountBelow(range.begin),
                             set.CountBelow(range.end)};
      if (piece.size() > 0) size_ += pieces_.emplace_back(piece).size();
    }
    return size_;
  }

  // Of all that it reads since Start.
  uint64_t size() const { return size_; }
  // In the set, of the id that is read at that index.
  uint64_t RankOf(uint64_t index) const {
    for (const IdRange piece : pieces_) {
      if (index < piece.size()) return piece.begin + index;
      index -= piece.size();
    }
    return index;
  }

  bool done() const {
    return ranks_.size() == 0 && next_piece_ == pieces_.size();
  }
  // Returns how many it has written, which is all of `out` unless it is done.
  size_t Read(const IdSet& set, std::span<Id> out) {
    size_t count = 0;
    while (count < out.size() && !done()) {
      if (ranks_.size() == 0) ranks_ = pieces_[next_piece_++];
      const size_t more = std::min<uint64_t>(out.size() - count, ranks_.size());
      set.Decode(ranks_.begin, more, out.data() + count);
      ranks_.begin += more;
      count += more;
    }
    return count;
  }

 private:
  IdRange ranks_;  // That are next.
  uint64_t size_ = 0;
  std::vector<IdRange> pieces_;  // Of ranks; none unless it is narrowed.
  size_t next_piece_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_SET_READER_H_
