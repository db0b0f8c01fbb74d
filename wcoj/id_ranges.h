#ifndef TRIVIUM_WCOJ_ID_RANGES_H_
#define TRIVIUM_WCOJ_ID_RANGES_H_

#include <algorithm>
#include <vector>

#include "storage/id.h"

namespace trivium {

// Ranges that ascend, do not overlap and are not empty.
using IdRanges = std::vector<IdRange>;

inline bool Contains(const IdRanges& ranges, Id id) {
  const auto range = std::ranges::upper_bound(ranges, id, {}, &IdRange::end);
  return range != ranges.end() && range->begin <= id;
}

// Adds a range that comes after the others.
inline void Extend(IdRanges& ranges, IdRange range) {
  if (!ranges.empty() && ranges.back().end == range.begin) {
    ranges.back().end = range.end;
  } else {
    ranges.push_back(range);
  }
}

inline IdRanges Overlap(const IdRanges& left, const IdRanges& right) {
  IdRanges both;
  for (auto a = left.begin(), b = right.begin();
       a != left.end() && b != right.end();) {
    const IdRange common = {std::max(a->begin, b->begin),
                            std::min(a->end, b->end)};
    if (common.begin < common.end) both.push_back(common);
    ++(a->end < b->end ? a : b);
  }
  return both;
}

// Of the ids below kNoId.
inline IdRanges Complement(const IdRanges& ranges) {
  IdRanges gaps;
  Id begin = 0;
  for (const IdRange range : ranges) {
    if (begin < range.begin) gaps.push_back({begin, range.begin});
    begin = range.end;
  }
  if (begin < kNoId) gaps.push_back({begin, kNoId});
  return gaps;
}

// What the order of ids tells of a test of one variable.
struct TestedRanges {
  IdRanges possible = {{0, kNoId}};  // It fails for all other ids.
  IdRanges doubtful = {{0, kNoId}};  // Of those, it holds for all others.
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_ID_RANGES_H_
