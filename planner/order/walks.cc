#include "planner/order/walks.h"

#include <algorithm>
#include <array>
#include <utility>

namespace trivium {
namespace {

// The relative standard error at which an estimate is good enough. Orders that
// are this close cost about the same.
constexpr double kGoodError = 0.2;
// For each direction of a path whose ends are both bound. They only have to
// tell which is cheaper.
constexpr uint32_t kRelaxedWalks = 16;
// A step of a walk reads the tries at a random place.
constexpr uint64_t kWorkOfStep = 16;

// For each variable, whether `row` leaves it unbound and it is in two or more
// patterns. Only the order of those is for a policy to choose.
std::vector<bool> JoiningVariables(const JoinSetting& setting, const Id* row) {
  std::vector<bool> seen(setting.width);
  std::vector<bool> joining(setting.width);
  for (const auto& pattern : setting.plan.patterns) {
    for (const Variable variable : pattern->variables()) {
      joining[variable] = seen[variable] && row[variable] == kNoId;
      seen[variable] = true;
    }
  }
  return joining;
}

JoinSetting Probing(JoinSetting setting) {
  setting.probing = true;
  return setting;
}

}  // namespace

WalkContext::WalkContext(const JoinSetting& join, const Id* start,
                         uint64_t step_budget)
    : setting(join),
      row(start),
      joining(JoiningVariables(join, start)),
      participants(Probing(join).MakeParticipants(nullptr)),
      budget(step_budget) {}

Walks::Walks(WalkContext& context)
    : context_(context),
      patterns_(context.participants.size()),
      bound_(context.setting.width) {
  for (size_t i = 0; i < bound_.size(); ++i)
    bound_[i] = context.row[i] != kNoId;
}

Walks::Walks(std::shared_ptr<Walks> prefix, size_t pattern, bool reversed)
    : context_(prefix->context_),
      prefix_(std::move(prefix)),
      pattern_(pattern),
      reversed_(reversed),
      patterns_(prefix_->patterns_),
      bound_(prefix_->bound_) {
  patterns_[pattern] = true;
  FindWhatToBind();
  Estimate();
  const bool is_check = context_.setting.plan.patterns[pattern]->searches() &&
                        slots_.empty() && !lonely_slot_;
  cost_ = prefix_->cost_ + first_slot_sum_ / started_ +
          (is_check ? CostOfCheck() : std::max(prefix_->rows_, rows_));
}

std::shared_ptr<Walks> Walks::Again() const {
  return prefix_
             ? std::make_shared<Walks>(prefix_->Again(), pattern_, reversed_)
             : std::make_shared<Walks>(context_);
}

std::vector<Variable> Walks::variables() const {
  std::vector<Variable> variables;
  variables.reserve(slots_.size());
  for (const size_t slot : slots_) {
    variables.push_back(context_.participants[pattern_]->variables()[slot]);
  }
  return variables;
}

void Walks::FindWhatToBind() {
  const auto& variables = context_.participants[pattern_]->variables();
  for (size_t slot = 0; slot < variables.size(); ++slot) {
    if (bound_[variables[slot]]) continue;
    if (context_.joining[variables[slot]]) {
      slots_.push_back(slot);
      bound_[variables[slot]] = true;
    } else {
      lonely_slot_ = slot;
    }
  }
  if (reversed_) std::ranges::reverse(slots_);
  for (const Condition& condition : context_.setting.conditions) {
    const auto complete = [&](const std::vector<bool>& bound) {
      return std::ranges::all_of(condition.variables,
                                 [&](Variable each) { return bound[each]; });
    };
    if (complete(bound_) && !complete(prefix_->bound_)) {
      conditions_.push_back(&condition);
    }
  }
}

void Walks::Estimate() {
  const uint32_t most = std::max<uint32_t>(context_.setting.options.walks, 1);
  for (uint64_t count = context_.fewest_walks;; count *= 2) {
    Grow(std::min<uint64_t>(count, most));
    const bool good = walks_.size() >= WalkContext::kFewestWalks &&
                      sum_of_squares_ / (sum_ * sum_) - 1.0 / started_ <
                          kGoodError * kGoodError;
    if (good || started_ == most || context_.steps >= context_.budget) break;
  }
  // If all failed, there may still be solutions too rare to have been met.
  rows_ = !walks_.empty()  ? sum_ / started_
          : continued_ > 0 ? prefix_->rows_ / (2.0 * continued_)
                           : prefix_->rows_;
}

const Id* Walks::RowOf(size_t walk) const {
  return prefix_ ? &rows_of_walks_[walk * bound_.size()] : context_.row;
}

void Walks::Grow(uint32_t count) {
  if (!prefix_) {
    for (; started_ < count; ++started_) walks_.push_back({started_, 1});
  }
  if (started_ >= count) return;
  started_ = count;
  prefix_->Grow(count);
  const size_t width = bound_.size();
  for (; continued_ < prefix_->walks_.size(); ++continued_) {
    Walk walk = prefix_->walks_[continued_];
    if (walk.number >= count) break;
    const Id* row = prefix_->RowOf(continued_);
    rows_of_walks_.insert(rows_of_walks_.end(), row, row + width);
    const double first_slots = std::exchange(first_slot_sum_, 0);
    const double factor = Step(&rows_of_walks_[walks_.size() * width]);
    first_slot_sum_ = first_slots + first_slot_sum_ * walk.weight;
    if (factor == 0) {
      rows_of_walks_.resize(walks_.size() * width);
      continue;
    }
    walk.weight = std::min(walk.weight * factor, 1e100);
    sum_ += walk.weight;
    sum_of_squares_ += walk.weight * walk.weight;
    walks_.push_back(walk);
  }
}

double Walks::Step(Id* row) {
  ++context_.steps;
  context_.setting.interrupt.Charge(kWorkOfStep);
  Participant& participant = *context_.participants[pattern_];
  double factor = 1;
  for (const size_t slot : slots_) {
    if (slot != slots_.front()) first_slot_sum_ = factor;
    participant.Prepare(slot, row);
    const Drawn drawn = participant.Draw(slot, context_.random);
    if (drawn.weight == 0) return 0;
    row[participant.variables()[slot]] = drawn.id;
    factor *= drawn.weight;
  }
  if (lonely_slot_) {
    const Cardinality values = participant.Prepare(*lonely_slot_, row);
    if (values.exact && values.value == 0) return 0;
  } else if (slots_.empty() && !participant.SeemsToHold(row)) {
    return 0;
  }
  const auto holds = [row](const Condition* each) { return each->test(row); };
  return std::ranges::all_of(conditions_, holds) ? factor : 0;
}

// Testing a path costs as much as the search from one of its ends, however few
// rows pass. So it is costed as if the other end were unbound (section 3).
double Walks::CostOfCheck() {
  const JoinSetting& setting = context_.setting;
  Participant& path = *context_.participants[pattern_];
  const size_t walks = prefix_->walks_.size();
  if (walks == 0) return prefix_->rows_;
  std::array<double, 2> costs = {};
  for (const Direction direction :
       {Direction::kForward, Direction::kBackward}) {
    const auto end = static_cast<size_t>(direction);
    double matches = 0;
    for (uint32_t i = 0; i < kRelaxedWalks; ++i, ++context_.steps) {
      matches += path.DrawMatches(direction, prefix_->RowOf(i % walks),
                                  context_.random) /
                 kRelaxedWalks;
    }
    // From an end that never changes, one search serves all rows.
    const bool once =
        setting.options.materialize &&
        path.pattern().Origin(direction).In(context_.row) != kNoId;
    costs[end] = prefix_->rows_ + matches * (once ? 1 : prefix_->rows_);
  }
  check_ = costs[0] <= costs[1] ? Direction::kForward : Direction::kBackward;
  return std::min(costs[0], costs[1]);
}

}  // namespace trivium
