#include "planner/order/auto_order.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "planner/order/sampling.h"

namespace trivium {
namespace {

// The work grows so many times between two samplings, which so stay a small
// share of it.
constexpr uint64_t kWaitGrowth = 8;
// A step of a walk misses the cache, and takes as long as some 50 of work. So a
// sampling, with its second look at the winner, takes less than half the time
// that the join has had.
constexpr uint64_t kWorkPerStep = 256;
// A row of a sampled cost is about 8 of work. At 12, trials still fail because
// the estimate was low.
constexpr double kWorkPerRow = 24;
// A promise counts for so many times less after each that was broken.
constexpr double kDistrustGrowth = 8;
// So few values cost at most so many times the best order after them.
constexpr uint64_t kFewValues = 16;
// A favourite with no more values than this is not worth a count of another's.
constexpr uint64_t kWorthCounting = 64;
// Up to so many values, a count takes some tens of microseconds, and also
// settles a tie.
constexpr uint64_t kQuicklyCounted = 16'000;

}  // namespace

uint64_t AutoOrder::Weighed::Estimate(uint64_t bound) const {
  const auto scaled =
      static_cast<uint64_t>(static_cast<double>(bound) / weight) + 1;
  const uint64_t values = candidate->Estimate(scaled);
  if (values >= scaled) return bound;
  return static_cast<uint64_t>(static_cast<double>(values) * weight);
}

uint64_t AutoOrder::Open(const Id* row) {
  row_ = row;
  candidate_.reset();
  next_sampling_ = 0;
  return first_wait_;
}

size_t AutoOrder::Choose(std::span<Intersection> candidates) {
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
  weighed_.clear();
  for (Intersection& each : candidates)
    weighed_.push_back({&each, WeightOf(each)});
  const size_t favourite = FindSmallest(weighed_, least->shallow());

  // The weight counts against values that the other participants may strike
  // out. So a smaller candidate has them counted, where that costs little
  // beside the favourite's.
  Intersection& chosen = candidates[favourite];
  const uint64_t size = chosen.Estimate(kNever / 4);
  const double score = static_cast<double>(size) * weighed_[favourite].weight;
  const uint64_t bound = size <= kQuicklyCounted ? size + 1 : size / 2;
  for (size_t i = 0; i < candidates.size() && size > kWorthCounting; ++i) {
    if (i == favourite || candidates[i].Estimate(bound) >= bound) continue;
    const uint64_t enough =
        std::max(kFewValues, static_cast<uint64_t>(score / weighed_[i].weight));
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
    const Direction away = pattern.AwayFrom(candidate.variable());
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

// How far the join has come is no guide: one value may hold most of the work.
// So another order is tried once the join has done as much as that promises to
// take in all, and gets as much. So a trial about doubles the work so far.
OrderPolicy::Verdict AutoOrder::Reconsider(uint64_t work) {
  if (choices_.empty()) return {};  // There has been nothing to choose.
  if (work >= next_sampling_) {
    next_sampling_ = (work + 1) * kWaitGrowth;
    candidate_ = OrderBySampling(setting_, row_, work / kWorkPerStep,
                                 /*with_cost=*/true);
    if (!Departs(*candidate_)) candidate_.reset();
  }
  auto due = static_cast<double>(next_sampling_);
  if (candidate_)
    due = std::min(due, candidate_->cost * kWorkPerRow * distrust_);
  if (const auto later = static_cast<uint64_t>(due); later > work) {
    first_wait_ = std::max(first_wait_, later);
    return {.wait = later - work};
  }
  order_ = std::exchange(candidate_, std::nullopt);
  return {next_sampling_ - work, std::make_unique<FixedOrder>(*order_)};
}

void AutoOrder::TrialFailed() {
  order_.reset();
  distrust_ *= kDistrustGrowth;
  first_wait_ = std::max(first_wait_, next_sampling_);
}

}  // namespace trivium
