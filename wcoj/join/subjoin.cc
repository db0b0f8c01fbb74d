#include "wcoj/join/subjoin.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "wcoj/join/product.h"

namespace trivium {

Subjoin::Subjoin(GenericJoin& join, std::vector<Variable> variables)
    : join_(join), variables_(std::move(variables)) {
  const auto has = [this](Variable variable) { return Has(variable); };
  std::vector<uint32_t> patterns(join.problem_.width);
  size_t members = 0;
  for (const auto& participant : join.problem_.participants) {
    if (std::ranges::none_of(participant->variables(), has)) continue;
    for (const Variable variable : participant->variables())
      ++patterns[variable];
    only_participant_ = participant.get();
    ++members;
  }
  for (const Condition& condition : join.problem_.conditions) {
    if (std::ranges::any_of(condition.variables, has)) ++members;
  }
  if (members > 1) only_participant_ = nullptr;

  std::vector<Variable> joining;
  for (const Variable variable : variables_) {
    if (join.IsOutput(variable)) outputs_.push_back(variable);
    if (patterns[variable] > 1) joining.push_back(variable);
  }
  // A variable in one pattern narrows no other, so binding it early would only
  // repeat the rest of the join for each of its values. Among such variables,
  // outputs go first, and the others are then merely counted.
  for (const Variable variable :
       !joining.empty() ? joining
                        : (!outputs_.empty() ? outputs_ : variables_)) {
    AddCandidate(variable, joining);
  }
  // Ties then go by the order of the participants, not of the variables'
  // numbers.
  std::ranges::stable_sort(candidates_, {}, [](const Intersection& each) {
    return std::pair(each.members().front().index, each.members().front().slot);
  });
  rests_.resize(candidates_.size());
}

Subjoin::~Subjoin() = default;

bool Subjoin::Has(Variable variable) const {
  return std::ranges::binary_search(variables_, variable);
}

VariableProfile* Subjoin::ProfileOf(Variable variable) const {
  if (join_.profile_ == nullptr) return nullptr;
  return &join_.profile_->variables[{variable, variables_}];
}

void Subjoin::AddCandidate(Variable variable,
                           const std::vector<Variable>& joining) {
  const auto& participants = join_.problem_.participants;
  join_.interrupt_.Charge(participants.size());
  Intersection& values = candidates_.emplace_back(
      variable, join_.policy_.guide(), join_.row_.data(), join_.interrupt_,
      ProfileOf(variable));
  for (size_t i = 0; i < participants.size(); ++i) {
    const std::vector<Variable>& own = participants[i]->variables();
    const size_t slot = std::ranges::find(own, variable) - own.begin();
    if (slot == own.size()) continue;
    const bool links = std::ranges::any_of(own, [&](Variable other) {
      return other != variable && std::ranges::binary_search(joining, other);
    });
    values.Add({participants[i].get(), slot, i, links});
  }
  for (const Condition& condition : join_.problem_.conditions) {
    const auto& own = condition.variables;
    if (std::ranges::find(own, variable) != own.end() &&
        std::ranges::count_if(own, [&](Variable v) { return Has(v); }) == 1) {
      values.Add(condition);
    }
  }
}

bool Subjoin::ChooseVariable() {
  for (Intersection& candidate : candidates_) {
    join_.look_ups_ += candidate.members().size();
    if (!candidate.Prepare()) return false;
  }
  const size_t chosen =
      candidates_.size() == 1 ? 0 : join_.policy_.Choose(candidates_);
  values_ = &candidates_[chosen];
  if (join_.profile_) [[unlikely]] {
    ProfileOf(values_->variable())->depth = std::ranges::count_if(
        join_.variables_,
        [&](Variable each) { return join_.row_[each] != kNoId; });
  }
  if (!rests_[chosen] && variables_.size() > 1) {
    std::vector<Variable> others = variables_;
    std::erase(others, values_->variable());
    rests_[chosen] = std::make_unique<Product>(join_, others);
  }
  rest_ = rests_[chosen].get();
  return true;
}

bool Subjoin::NextValue() {
  if (rest_ == nullptr) return values_->Next();
  do {
    if (whole_ && join_.HandsOver()) {
      Abandon();
      join_.Leave(*values_);
      return false;
    }
    if (!values_->Next()) return false;
    if (join_.GivesUp(*values_)) {
      Abandon();
      return false;
    }
  } while (!rest_->First(whole_));
  return true;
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

uint64_t Subjoin::Count(bool whole) {
  whole_ = whole;
  const uint64_t enough = join_.problem_.mode == JoinProblem::Mode::kWitness
                              ? 1
                              : std::numeric_limits<uint64_t>::max();
  if (only_participant_ != nullptr) {
    if (const auto count = only_participant_->Count(join_.row())) {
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
