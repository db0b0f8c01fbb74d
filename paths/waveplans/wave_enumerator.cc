#include "paths/waveplans/wave_enumerator.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace trivium {
namespace {

using Kind = PathExpression::Kind;

// Costs, in edges followed.
constexpr double kSearchCost = 10;  // To start a search.
constexpr double kStoreCost = 6;    // To keep one match in a view.
constexpr double kReadCost = 0.3;   // To read it back, which misses no cache.
// A longer sequence keeps the plain plan, as planning takes its length squared.
constexpr size_t kMaxSteps = 128;

// How many of `population` nodes so many random visits reach.
double Distinct(double visits, double population) {
  return population <= 0 ? 0 : -population * std::expm1(-visits / population);
}

PathExpression Shared(PathExpression path) {
  PathExpression view{Kind::kSharedView};
  view.operands.push_back(std::move(path));
  return view;
}

PathExpression SequenceOf(std::span<const PathExpression> steps) {
  return PathExpression::Sequence({steps.begin(), steps.end()});
}

class Enumerator {
 public:
  Enumerator(const PathExpression& path, WaveDemand demand,
             LabelStatistics& statistics)
      : steps_(path.kind == Kind::kSequence ? std::span(path.operands)
                                            : std::span(&path, 1)),
        demand_(demand),
        statistics_(statistics),
        flows_(1),
        suffixes_(steps_.size()) {
    for (const PathExpression& step : steps_) {
      flows_.push_back(statistics_.Follow(step, flows_.back()));
    }
  }

  CostedWaveplan Run() {
    for (size_t i = steps_.size(); i-- > 0;) PlanSuffix(i);
    double cost = suffixes_[0].cost;
    size_t start = 0;
    for (size_t i = 1; i <= steps_.size(); ++i) {
      const double from_there = CostOfStartAt(i);
      if (from_there < cost) start = i;
      cost = std::min(cost, from_there);
    }
    return {start == 0 ? Suffix(0) : StartAt(start), cost,
            demand_.origins * (kSearchCost + flows_.back().work)};
  }

 private:
  // The best wavefront for the steps from one on.
  struct SuffixPlan {
    double origins = 0;
    double matches = 0;  // For each origin.
    double cost = std::numeric_limits<double>::infinity();
    size_t thread = 0;  // The step from which on it uses a shared view.
    std::vector<bool> cached_loops;  // For its steps.
  };

  void PlanSuffix(size_t first) {
    SuffixPlan& plan = suffixes_[first];
    const Label* last = flows_[first].last;
    plan.origins = demand_.origins * flows_[first].nodes;
    if (last) plan.origins = Distinct(plan.origins, statistics_.Targets(*last));
    Flow flow = {1, kSearchCost, last};
    for (size_t end = first + 1; end <= steps_.size(); ++end) {
      const Flow before = flow;
      flow = statistics_.Follow(steps_[end - 1], before);
      const double saved =
          SavedByCaching(steps_[end - 1], before, flow, plan.origins);
      plan.cached_loops.push_back(saved > 0);
      flow.work -= std::max(saved, 0.0);
      double cost = plan.origins * flow.work;
      if (end < steps_.size()) {
        if (!demand_.separate) continue;
        cost += CostOfView(end, plan.origins * flow.nodes);
      }
      if (cost < plan.cost) plan.thread = end;
      plan.cost = std::min(plan.cost, cost);
    }
    plan.matches = flow.nodes;
  }

  double CostOfView(size_t first, double visits) const {
    const SuffixPlan& view = suffixes_[first];
    return view.cost + view.origins * view.matches * kStoreCost +
           visits * (1 + view.matches * kReadCost);
  }

  // For each origin, by a view for the body of a loop.
  double SavedByCaching(const PathExpression& step, const Flow& before,
                        const Flow& after, double origins) {
    if (!demand_.separate || !step.is_closure() || !after.last ||
        origins <= 0 || step.operands[0].kind == Kind::kLabel) {
      return 0;
    }
    const Flow body = statistics_.Follow(step.operands[0], {1, 0, after.last});
    const double visits = before.nodes + after.nodes;
    const double stored =
        std::min(origins * visits, origins + statistics_.Targets(*after.last));
    return after.work - before.work - visits * (1 + body.nodes * kReadCost) -
           stored / origins *
               (kSearchCost + body.work + body.nodes * kStoreCost);
  }

  // The path whose first steps give the seeds of a start before that step.
  PathExpression Seeds(size_t step) const {
    return step < steps_.size() ? SequenceOf(steps_.subspan(step))
                                : SequenceOf(steps_).Reversed();
  }

  double CostOfStartAt(size_t step) {
    const PathExpression seeding = Seeds(step);
    // Any node would be a seed.
    if (seeding.Nullable()) return std::numeric_limits<double>::infinity();
    const double seeds = statistics_.Sources(seeding);
    const PathExpression prefix = SequenceOf(steps_.first(step)).Reversed();
    const Flow back = statistics_.Follow(prefix, {1, kSearchCost});
    const double pairs = seeds * back.nodes;
    const double visits = std::min(pairs, demand_.origins * flows_[step].nodes);
    const Flow rest =
        step < steps_.size() ? statistics_.Follow(seeding, {}) : Flow();
    return seeds * back.work + pairs * kStoreCost +
           std::min(demand_.origins, pairs) * kSearchCost +
           visits * (kReadCost + rest.work);
  }

  PathExpression Suffix(size_t first) const {
    const SuffixPlan& plan = suffixes_[first];
    std::vector<PathExpression> steps;
    for (size_t i = first; i < plan.thread; ++i) {
      PathExpression& step = steps.emplace_back(steps_[i]);
      if (plan.cached_loops[i - first]) {
        step.operands[0] = Shared(std::move(step.operands[0]));
      }
    }
    if (plan.thread < steps_.size())
      steps.push_back(Shared(Suffix(plan.thread)));
    return PathExpression::Sequence(std::move(steps));
  }

  PathExpression StartAt(size_t step) const {
    std::vector<PathExpression> steps = {
        {Kind::kBackwardView,
         {},
         {SequenceOf(steps_.first(step)), Seeds(step)}}};
    steps.insert(steps.end(), steps_.begin() + step, steps_.end());
    return PathExpression::Sequence(std::move(steps));
  }

  std::span<const PathExpression> steps_;
  WaveDemand demand_;
  LabelStatistics& statistics_;
  std::vector<Flow> flows_;  // Before each step, and after the last.
  std::vector<SuffixPlan> suffixes_;
};

CostedWaveplan Enumerate(const PathExpression& path, WaveDemand demand,
                         LabelStatistics& statistics) {
  if (path.kind != Kind::kAlternative) {
    if (path.operands.size() > kMaxSteps) return {path};
    return Enumerator(path, demand, statistics).Run();
  }
  CostedWaveplan all = {{Kind::kAlternative}};
  for (const PathExpression& branch : path.operands) {
    CostedWaveplan one = Enumerate(branch, demand, statistics);
    all.plan.operands.push_back(std::move(one.plan));
    all.cost += one.cost;
    all.plain_cost += one.plain_cost;
  }
  return all;
}

}  // namespace

std::optional<CostedWaveplan> EnumerateWaveplans(const PathExpression& path,
                                                 WaveDemand demand,
                                                 LabelStatistics& statistics) {
  CostedWaveplan best = Enumerate(path, demand, statistics);
  if (best.plan.Has(Kind::kSharedView) || best.plan.Has(Kind::kBackwardView)) {
    return best;
  }
  return std::nullopt;
}

}  // namespace trivium
