#include "expressions/evaluation/outcomes.h"

#include <algorithm>

namespace trivium::expressions {
void Outcomes::SetFrom(Id begin, Set set) {
  if (pieces_.back().begin == begin) pieces_.pop_back();
  if (pieces_.empty() || pieces_.back().set != set)
    pieces_.push_back({begin, set});
}

Outcomes Outcomes::Not() const {
  Outcomes result = *this;
  for (auto& [begin, set] : result.pieces_)
    set = (set & kError) | ((set & kTrue) != 0 ? kFalse : 0) |
          ((set & kFalse) != 0 ? kTrue : 0);
  return result;
}

Outcomes Outcomes::Connect(bool decisive, const Outcomes& other) const {
  const Set strong = decisive ? kTrue : kFalse;
  const Set weak = decisive ? kFalse : kTrue;
  Outcomes result;
  for (size_t i = 0, j = 0; i < pieces_.size();) {
    const Set a = pieces_[i].set;
    const Set b = other.pieces_[j].set;
    const bool may_fail = a != strong && b != strong && ((a | b) & kError) != 0;
    result.SetFrom(
        std::max(pieces_[i].begin, other.pieces_[j].begin),
        ((a | b) & strong) | (a & b & weak) | (may_fail ? kError : 0));
    const Id end = std::min(EndOf(i), other.EndOf(j));
    if (other.EndOf(j) == end) ++j;
    if (EndOf(i) == end) ++i;
  }
  return result;
}

TestedRanges Outcomes::Ranges() const {
  TestedRanges ranges = {{}, {}};
  for (size_t i = 0; i < pieces_.size(); ++i) {
    const auto [begin, set] = pieces_[i];
    if ((set & kTrue) == 0) continue;
    Extend(ranges.possible, {begin, EndOf(i)});
    if (set != kTrue) Extend(ranges.doubtful, {begin, EndOf(i)});
  }
  return ranges;
}

}  // namespace trivium::expressions
