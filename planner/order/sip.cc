#include "planner/order/sip.h"

#include <algorithm>
#include <array>
#include <tuple>
#include <vector>

namespace trivium {
namespace {

// To score a pattern, apart from the filters that it may complete.
constexpr uint64_t kWorkOfScore = 8;

struct Node {
  size_t index;
  const JoinPattern* pattern;
  std::array<double, 2> fans;  // By Direction.
  double edges;
};

class Passing {
 public:
  Passing(const JoinSetting& setting, const Id* row)
      : setting_(setting), bound_(setting.width) {
    for (size_t i = 0; i < bound_.size(); ++i) bound_[i] = row[i] != kNoId;
  }

  // Less is better.
  auto Score(const Node& node) const {
    const auto positions = node.pattern->positions();
    const bool received = std::ranges::any_of(positions, [&](Position each) {
      return each.is_variable() && bound_[each.variable];
    });
    const auto unbound = std::ranges::count_if(
        positions, [&](Position each) { return !IsBound(each); });
    const bool subject = IsBound(node.pattern->Origin(Direction::kForward));
    const bool object = IsBound(node.pattern->Origin(Direction::kBackward));
    const double rows = subject == object ? (subject ? 0 : node.edges)
                                          : node.fans[subject ? 0 : 1];
    return std::tuple(!received, unbound, rows, !CompletesFilter(node));
  }

  void Pass(const Node& node, JoinOrder& order) {
    for (const Position position : node.pattern->positions()) {
      if (IsBound(position)) continue;
      bound_[position.variable] = true;
      order.ranks[position.variable] = order.steps.size();
    }
    order.steps.push_back({node.index});
  }

 private:
  bool IsBound(Position position) const {
    return !position.is_variable() || bound_[position.variable];
  }

  bool CompletesFilter(const Node& node) const {
    return std::ranges::any_of(setting_.conditions, [&](const Condition& each) {
      bool completes = false;
      for (const Variable variable : each.variables) {
        if (bound_[variable]) continue;
        completes = std::ranges::count(node.pattern->variables(), variable) > 0;
        if (!completes) break;
      }
      return completes;
    });
  }

  const JoinSetting& setting_;
  std::vector<bool> bound_;
};

}  // namespace

JoinOrder OrderBySip(const JoinSetting& setting, const Id* row) {
  JoinOrder order(setting.width);
  if (setting.plan.patterns.size() > JoinOrder::kMaxPatterns) return order;
  std::vector<Node> waiting;
  for (size_t i = 0; i < setting.plan.patterns.size(); ++i) {
    const JoinPattern& pattern = *setting.plan.patterns[i];
    const double fan_out = pattern.Fan(setting.graph, Direction::kForward);
    waiting.push_back(
        {i,
         &pattern,
         {fan_out, pattern.Fan(setting.graph, Direction::kBackward)},
         pattern.Subjects(setting.graph) * fan_out});
  }
  Passing passing(setting, row);
  while (!waiting.empty()) {
    setting.interrupt.Charge(waiting.size() *
                             (kWorkOfScore + setting.conditions.size()));
    const auto next = std::ranges::min_element(
        waiting, {}, [&](const Node& node) { return passing.Score(node); });
    passing.Pass(*next, order);
    waiting.erase(next);
  }
  return order;
}

}  // namespace trivium
