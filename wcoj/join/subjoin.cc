#include "wcoj/join/subjoin.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "wcoj/join/product.h"

namespace trivium {

Subjoin::Subjoin(GenericJoin& join, std::vector<Variable> variables)
    : join_(join),
      variables_(std::move(variables)),
      choice_(join.problem_, variables_, join.row_.data(), join.policy_,
              join.interrupt_, join.profile_),
      rests_(choice_.candidates().size()) {
  for (const Variable variable : variables_) {
    if (join.problem_.IsOutput(variable)) outputs_.push_back(variable);
  }
  const auto is_member = [this](const std::vector<Variable>& others) {
    return std::ranges::any_of(others, [this](Variable each) {
      return std::ranges::binary_search(variables_, each);
    });
  };
  size_t members = std::ranges::count_if(join.problem_.conditions, is_member,
                                         &Condition::variables);
  for (const auto& participant : join.problem_.participants) {
    if (is_member(participant->variables()))
      only_participant_ = ++members == 1 ? participant.get() : nullptr;
  }
}

Subjoin::~Subjoin() = default;

bool Subjoin::ChooseVariable() {
  const std::optional<size_t> chosen = choice_.Choose();
  if (!chosen) return false;
  values_ = &choice_.candidates()[*chosen];
  if (join_.profile_) [[unlikely]] {
    values_->profile()->depth = std::ranges::count_if(
        join_.variables_,
        [&](Variable each) { return join_.row_[each] != kNoId; });
  }
  std::unique_ptr<Product>& rest = rests_[*chosen];
  if (!rest && variables_.size() > 1) {
    std::vector<Variable> others = variables_;
    std::erase(others, values_->variable());
    rest = std::make_unique<Product>(join_, others);
  }
  rest_ = rest.get();
  return true;
}

bool Subjoin::NextValue() {
  if (rest_ == nullptr) return values_->Next();
  while (values_->Next() && !join_.WatcherTakes(*values_, separable_)) {
    if (rest_->First(separable_)) return true;
  }
  join_.row_[values_->variable()] = kNoId;
  return false;
}

bool Subjoin::Next() {
  return (rest_ != nullptr && rest_->Next()) || NextValue();
}

uint64_t Subjoin::Weight() const {
  return rest_ == nullptr ? 1 : rest_->Weight();
}

void Subjoin::Abandon() {
  for (const Variable variable : variables_) join_.row_[variable] = kNoId;
}

uint64_t Subjoin::Count(bool separable) {
  separable_ = separable;
  const uint64_t enough = join_.problem_.mode == JoinProblem::Mode::kWitness
                              ? 1
                              : std::numeric_limits<uint64_t>::max();
  if (only_participant_ != nullptr) {
    if (const auto count = only_participant_->Count(join_.row_.data())) {
      return std::min(*count, enough);
    }
  }
  if (!ChooseVariable()) return 0;
  if (rest_ == nullptr) return std::min(values_->Count(enough), enough);
  uint64_t count = 0;
  while (count < enough && NextValue()) {
    count = AddCounts(count, rest_->Weight());
  }
  Abandon();
  return count;
}

}  // namespace trivium
