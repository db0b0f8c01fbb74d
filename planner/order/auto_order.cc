#include "planner/order/auto_order.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "planner/order/sampling.h"

namespace trivium {
namespace {

constexpr uint64_t kWaitGrowth = 4;
// In work. A step of a walk misses the cache, and so costs far more than a row.
constexpr uint64_t kWorkPerStep = 64;
constexpr double kWorkPerRow = 12;
// So few values cost at most so many times the best order after them.
constexpr uint64_t kFewValues = 16;
constexpr uint64_t kWorthCounting = 64;

}  // namespace

uint64_t AutoOrder::Rival::Estimate(uint64_t rival) const {
  const auto bound =
      static_cast<uint64_t>(static_cast<double>(rival) / weight) + 1;
  const uint64_t values = candidate->Estimate(bound);
  if (values >= bound) return rival;
  return static_cast<uint64_t>(static_cast<double>(values) * weight);
}

uint64_t AutoOrder::Open(const Id* row) {
  row_ = row;
  sampled_ = false;
  return first_wait_;
}

size_t AutoOrder::Choose(std::span<Intersection> candidates) {
  if (sampled_) return order_->Choose(candidates);
  const size_t chosen = ChooseGreedily(candidates);
  choices_.resize(setting_.width);
  for (size_t i = 0; i < candidates.size(); ++i) {
    ++choices_[candidates[i].variable()][i == chosen ? 0 : 1];
  }
  return chosen;
}

size_t AutoOrder::ChooseGreedily(std::span<Intersection> candidates) {
  const auto least =
      std::ranges::min_element(candidates, {}, &Intersection::shallow);
  if (least->shallow() < kFewValues) {
    const size_t smallest = FindSmallest(candidates, least->shallow());
    if (candidates[smallest].Estimate(kFewValues) < kFewValues) return smallest;
  }
  rivals_.clear();
  for (Intersection& each : candidates)
    rivals_.push_back({&each, WeightOf(each)});
  const size_t favourite = FindSmallest(rivals_, least->shallow());

  // The weight counts against values that the other participants may strike
  // out. So a much smaller candidate has them counted, which costs little
  // beside the favourite's.
  Intersection& chosen = candidates[favourite];
  const uint64_t size = chosen.Estimate(kNever / 4);
  const double score = static_cast<double>(size) * rivals_[favourite].weight;
  for (size_t i = 0; i < candidates.size() && size > kWorthCounting; ++i) {
    if (i == favourite || candidates[i].Estimate(size / 2) >= size / 2)
      continue;
    const uint64_t enough =
        std::max(kFewValues, static_cast<uint64_t>(score / rivals_[i].weight));
    const uint64_t values = candidates[i].Count(enough);
    candidates[i].Prepare();
    if (values < enough) return i;
  }
  return favourite;
}

// Binding a variable reduces a pattern that links it to another to the pairs of
// its values: their number times the pattern's fan. A mean fan says little
// about particular values, and the other variable may have few anyway, so only
// its square root counts.
double AutoOrder::WeightOf(const Intersection& candidate) {
  weights_.resize(setting_.plan.patterns.size());
  double least = 0;
  for (const Intersection::Member& member : candidate.members()) {
    if (!member.links) continue;
    const JoinPattern& pattern = member.participant->pattern();
    const Direction away = pattern.positions()[0].Is(candidate.variable())
                               ? Direction::kForward
                               : Direction::kBackward;
    double& weight = weights_[member.index][static_cast<size_t>(away)];
    if (weight == 0) {
      weight = std::sqrt(std::max(pattern.Fan(setting_.graph, away), 1.0));
    }
    least = least == 0 ? weight : std::min(least, weight);
  }
  return std::max(least, 1.0);
}

// Whether the greedy choices have mostly gone against the order's first two.
bool AutoOrder::Departs(const JoinOrder& order) const {
  for (const Variable variable : setting_.plan.variables.list()) {
    const auto [chosen, passed_over] = choices_[variable];
    const uint32_t rank = order.ranks[variable];
    if ((rank == 0 && passed_over > 0) ||
        (rank == 1 && passed_over > chosen + 1)) {
      return true;
    }
  }
  return false;
}

OrderPolicy::Verdict AutoOrder::Reconsider(uint64_t work, double progress) {
  if (std::exchange(sampled_, false)) {
    order_.reset();
    first_wait_ = kNever;
    return {.start_over = true};
  }
  if (choices_.empty()) return {};  // There has been nothing to choose.
  const uint64_t wait = (work + 1) * kWaitGrowth;
  const double ahead =
      static_cast<double>(work) * (1 - progress) / std::max(progress, 0.1);
  if (ahead < static_cast<double>(work)) return {.wait = wait};
  JoinOrder order = OrderBySampling(setting_, row_, work / kWorkPerStep);
  // The other order gets no more than it could save, and must promise half of
  // that.
  const double allowance = std::min(ahead / 2, static_cast<double>(wait));
  if (!Departs(order) || 2 * order.cost * kWorkPerRow > allowance) {
    first_wait_ = std::max(first_wait_, wait);
    return {.wait = wait};
  }
  order_ = std::move(order);
  sampled_ = true;
  return {.start_over = true, .wait = static_cast<uint64_t>(allowance)};
}

}  // namespace trivium
