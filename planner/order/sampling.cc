#include "planner/order/sampling.h"

#include <algorithm>
#include <memory>
#include <queue>
#include <set>
#include <utility>
#include <vector>

#include "planner/order/walks.h"

namespace trivium {
namespace {

using Order = std::shared_ptr<Walks>;

// Past either, the order is completed greedily.
constexpr size_t kMaxPatternsForDp = 12;
constexpr size_t kMaxExtensions = 400;
// Over all greedy steps, about so many patterns are tried.
constexpr size_t kGreedyTries = 1000;

class Enumerator {
 public:
  explicit Enumerator(WalkContext& context) : context_(context) {
    const auto& participants = context.participants;
    for (size_t i = 0; i < participants.size(); ++i) {
      if (std::ranges::any_of(participants[i]->variables(), [&](Variable each) {
            return context.joining[each];
          })) {
        patterns_.push_back(i);
      }
    }
  }

  Order Run() {
    Order order = std::make_shared<Walks>(context_);
    if (patterns_.size() <= kMaxPatternsForDp) order = Cheapest(order);
    // Each pattern gets one try as the first.
    for (size_t tries = patterns_.size();;
         tries = 2 + kGreedyTries / (patterns_.size() + 1)) {
      const std::vector<Order> longer = Extend(order, tries);
      if (longer.empty()) return order;
      order = *std::ranges::min_element(longer, {}, [](const Order& each) {
        return each->cost() + each->rows();
      });
    }
  }

 private:
  // Fills the table cheapest first, so that no set is reached whose best order
  // costs more than the whole join's. May return an incomplete order.
  Order Cheapest(const Order& empty) {
    const auto dearer = [](const Order& left, const Order& right) {
      return left->cost() > right->cost();
    };
    std::priority_queue<Order, std::vector<Order>, decltype(dearer)> open;
    open.push(empty);
    for (size_t extensions = 0;;) {
      Order order = open.top();
      open.pop();
      if (!table_.insert(order->patterns()).second) continue;
      if (IsComplete(*order) || extensions > kMaxExtensions) {
        table_.clear();
        return order;
      }
      for (Order& longer : Extend(order, patterns_.size())) {
        open.push(std::move(longer));
        ++extensions;
      }
    }
  }

  bool IsComplete(const Walks& order) const {
    return std::ranges::all_of(
        patterns_, [&](size_t pattern) { return order.patterns()[pattern]; });
  }

  // The patterns that may come next: those that share a variable with the
  // order, or all if there is none.
  std::vector<size_t> Successors(const Walks& order) const {
    std::vector<size_t> all;
    std::vector<size_t> connected;
    for (const size_t pattern : patterns_) {
      if (order.patterns()[pattern]) continue;
      all.push_back(pattern);
      if (CountJoining(pattern, order, true) > 0) connected.push_back(pattern);
    }
    return connected.empty() ? all : connected;
  }

  size_t CountJoining(size_t pattern, const Walks& order, bool bound) const {
    return std::ranges::count_if(
        context_.participants[pattern]->variables(), [&](Variable each) {
          return context_.joining[each] && order.bound()[each] == bound;
        });
  }

  std::vector<Order> Extend(const Order& order, size_t tries) {
    std::vector<Order> longer;
    for (const size_t pattern : Successors(*order)) {
      if (tries-- == 0) break;
      std::vector<bool> set = order->patterns();
      set[pattern] = true;
      if (table_.contains(set)) continue;
      longer.push_back(std::make_shared<Walks>(order, pattern, false));
      if (CountJoining(pattern, *order, false) > 1) {
        longer.push_back(std::make_shared<Walks>(order, pattern, true));
      }
    }
    return longer;
  }

  WalkContext& context_;
  std::vector<size_t> patterns_;       // Those with a joining variable.
  std::set<std::vector<bool>> table_;  // Sets whose best order is known.
};

}  // namespace

JoinOrder OrderBySampling(const JoinSetting& setting, const Id* row,
                          uint64_t step_budget, bool with_cost) {
  JoinOrder order(setting.width);
  if (setting.plan.patterns.size() > JoinOrder::kMaxPatterns) return order;
  WalkContext context(setting, row, step_budget);
  const Order best = Enumerator(context).Run();
  if (with_cost && best->prefix() != nullptr) {
    // The order may have won because its few walks all missed the hubs.
    context.fewest_walks =
        std::clamp<uint64_t>(step_budget / setting.plan.patterns.size(),
                             context.fewest_walks, PlanOptions::kMaxWalks);
    order.cost = best->Again()->cost();
  }
  std::vector<const Walks*> steps;
  for (const Walks* step = best.get(); step->prefix(); step = step->prefix()) {
    steps.insert(steps.begin(), step);
  }
  uint32_t rank = 0;
  for (const Walks* step : steps) {
    order.steps.push_back({step->pattern(), step->check(), step->rows()});
    for (const Variable variable : step->variables())
      order.ranks[variable] = rank++;
  }
  return order;
}

}  // namespace trivium
