#include "executor/ordering/window_rounds.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

// A round costs as much as some hundred rows, so few are better than exact
// ones.
constexpr double kSpareRows = 1.5;
constexpr uint64_t kGrowth = 4;

}  // namespace

WindowRounds::WindowRounds(const Relation& trie, const TermColumns& columns,
                           bool descending, uint64_t rows, Window& window)
    : keys_(trie.Keys()),
      columns_(columns),
      descending_(descending),
      window_(window),
      ordered_keys_(keys_.CountBelow(columns.ordered_size())),
      left_{0, columns.ordered_size()} {
  const double share = kSpareRows * static_cast<double>(rows) /
                       static_cast<double>(trie.size_bound() + 1);
  step_ = 1 + static_cast<uint64_t>(std::min(share, 1.0) *
                                    static_cast<double>(keys_.size()));
}

bool WindowRounds::Next() {
  const bool first = std::exchange(first_, false);
  if (!first && left_.size() == 0) return false;
  taken_ += std::exchange(step_, step_ * kGrowth);
  IdRange round = left_;
  // A join that starts elsewhere would do all its work again in each round.
  if (taken_ < ordered_keys_ && (first || window_.has_led)) {
    (descending_ ? round.begin : round.end) =
        columns_.RankOf(keys_[descending_ ? ordered_keys_ - taken_ : taken_]);
  }
  left_ = descending_ ? IdRange{left_.begin, round.begin}
                      : IdRange{round.end, left_.end};

  window_.ranges = {{}, {}};
  if (round.size() > 0) window_.ranges.possible.push_back(round);
  if (first)
    window_.ranges.possible.push_back({columns_.ordered_size(), kNoId});
  return true;
}

}  // namespace trivium
