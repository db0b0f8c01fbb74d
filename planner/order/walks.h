#ifndef TRIVIUM_PLANNER_ORDER_WALKS_H_
#define TRIVIUM_PLANNER_ORDER_WALKS_H_

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "planner/order/join_setting.h"
#include "runtime/random.h"

namespace trivium {

// What the random walks over one join share. Its participants are not those of
// the running join, which can therefore go on afterwards.
struct WalkContext {
  // The error of fewer walks cannot itself be estimated.
  static constexpr uint32_t kFewestWalks = 8;

  WalkContext(const JoinSetting& join, const Id* start, uint64_t step_budget);

  const JoinSetting& setting;
  const Id* row;
  std::vector<bool> joining;
  JoinSetting::Participants participants;
  Random random{1};
  // Once so many steps are taken, an estimate gets only the fewest walks.
  uint64_t budget;
  uint64_t steps = 0;
  uint32_t fewest_walks = kFewestWalks;
};

// Random walks through the first patterns of a join order, which estimate the
// number of their solutions (Aimonier-Davat et al., section 4). A longer order
// continues the walks of its prefix, and walks are added only until the
// estimate is good enough.
//
// Variables that join nothing are left out, since Generic Join binds them last.
class Walks {
 public:
  // The order of no patterns.
  explicit Walks(WalkContext& context);
  // `prefix`, then `pattern`. If that has two variables to bind, `reversed`
  // says that its object comes first.
  Walks(std::shared_ptr<Walks> prefix, size_t pattern, bool reversed);

  // The same order, with new walks.
  std::shared_ptr<Walks> Again() const;

  const Walks* prefix() const { return prefix_.get(); }
  size_t pattern() const { return pattern_; }
  const std::vector<bool>& patterns() const { return patterns_; }
  const std::vector<bool>& bound() const { return bound_; }
  // Those that the last pattern binds, in that order.
  std::vector<Variable> variables() const;

  double rows() const { return rows_; }
  // C_mm: the sum over the patterns of the rows that go in or come out.
  double cost() const { return cost_; }
  // For a path with both ends bound, the cheaper of its two relaxations.
  std::optional<Direction> check() const { return check_; }

 private:
  struct Walk {
    uint32_t number;
    double weight;
  };

  void FindWhatToBind();
  void Estimate();
  // Until `count` walks have been started.
  void Grow(uint32_t count);
  // Returns the factor for the walk's weight.
  double Step(Id* row);
  double CostOfCheck();
  const Id* RowOf(size_t walk) const;

  WalkContext& context_;
  std::shared_ptr<Walks> prefix_;
  size_t pattern_ = 0;
  bool reversed_ = false;
  std::vector<bool> patterns_;
  std::vector<bool> bound_;
  std::vector<size_t> slots_;  // That it binds.
  std::optional<size_t> lonely_slot_;
  std::vector<const Condition*> conditions_;  // That it completes.

  uint32_t started_ = 0;
  size_t continued_ = 0;  // Of the prefix's walks.
  // Only those that have not failed.
  std::vector<Walk> walks_;
  std::vector<Id> rows_of_walks_;
  double sum_ = 0;
  double sum_of_squares_ = 0;
  double first_slot_sum_ = 0;  // Of the weights after the first of two slots.

  double rows_ = 1;
  double cost_ = 0;
  std::optional<Direction> check_;
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ORDER_WALKS_H_
