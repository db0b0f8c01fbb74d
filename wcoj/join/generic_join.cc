#include "wcoj/join/generic_join.h"

#include <algorithm>
#include <utility>

#include "wcoj/join/product.h"
#include "wcoj/join/subjoin.h"

namespace trivium {

GenericJoin::GenericJoin(JoinProblem problem, OrderPolicy& policy,
                         Interrupt& interrupt, JoinProfile* profile,
                         JoinWatcher* watcher)
    : problem_(std::move(problem)),
      policy_(policy),
      interrupt_(interrupt),
      profile_(profile),
      watcher_(watcher),
      row_(problem_.width, kNoId),
      neighbours_(problem_.width) {
  const auto connect = [&](const std::vector<Variable>& variables) {
    for (const Variable variable : variables) {
      std::vector<Variable>& list = neighbours_[variable];
      list.insert(list.end(), variables.begin(), variables.end());
    }
  };
  for (const auto& participant : problem_.participants) {
    connect(participant->variables());
  }
  for (const Condition& condition : problem_.conditions) {
    connect(condition.variables);
  }
  for (Variable variable = 0; variable < problem_.width; ++variable) {
    if (!neighbours_[variable].empty()) variables_.push_back(variable);
  }
}

GenericJoin::~GenericJoin() = default;

void GenericJoin::Open(const Id* row) {
  std::copy_n(row, row_.size(), row_.begin());
  unbound_.swap(previous_unbound_);
  unbound_.clear();
  for (const Variable variable : variables_) {
    if (row[variable] == kNoId) unbound_.push_back(variable);
  }
  if (root_ == nullptr || unbound_ != previous_unbound_) {
    std::unique_ptr<Product>& root = roots_[unbound_];
    if (!root) root = std::make_unique<Product>(*this, unbound_);
    root_ = root.get();
  }
  share_.reset();
  first_choice_.reset();
  state_ = State::kOpened;
}

void GenericJoin::Open(const Id* row, const Share& share) {
  Open(row);
  share_ = share;
  state_ = State::kVerified;
}

bool GenericJoin::Next() {
  if (state_ == State::kDone) return false;
  const bool found =
      state_ == State::kRunning
          ? root_->Next()
          : (state_ == State::kVerified || FullyBoundPartsHold()) &&
                root_->First(/*separable=*/true);
  state_ = found ? State::kRunning : State::kDone;
  return found;
}

uint64_t GenericJoin::weight() const { return root_->Weight(); }

std::optional<PartialsRun> GenericJoin::TakeRun(size_t most) {
  return root_->TakeRun(most);
}

bool GenericJoin::FullyBoundPartsHold() {
  const Id* row = row_.data();
  for (const auto& participant : problem_.participants) {
    if (AllBound(participant->variables(), row) && !participant->Holds(row))
      return false;
  }
  return std::ranges::all_of(problem_.conditions, [row](const Condition& each) {
    return !AllBound(each.variables, row) || each.test(row);
  });
}

std::vector<Subjoin*> GenericJoin::Parts(std::span<const Variable> unbound) {
  // To place a variable, which mostly takes an allocation.
  constexpr uint64_t kWorkOfPlacing = 16;
  interrupt_.Charge(unbound.size() * kWorkOfPlacing);
  std::vector<bool> unplaced(problem_.width);
  for (const Variable variable : unbound) unplaced[variable] = true;
  std::vector<Subjoin*> parts;
  for (const Variable first : unbound) {
    if (!unplaced[first]) continue;
    unplaced[first] = false;
    std::vector<Variable> part = {first};
    for (size_t i = 0; i < part.size(); ++i) {
      for (const Variable neighbour : neighbours_[part[i]]) {
        if (unplaced[neighbour]) part.push_back(neighbour);
        unplaced[neighbour] = false;
      }
    }
    std::ranges::sort(part);
    std::unique_ptr<Subjoin>& subjoin = subjoins_[part];
    if (!subjoin) subjoin = std::make_unique<Subjoin>(*this, std::move(part));
    parts.push_back(subjoin.get());
  }
  return parts;
}

}  // namespace trivium
