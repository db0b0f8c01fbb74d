#include "wcoj/join/generic_join.h"

#include <algorithm>
#include <utility>

#include "wcoj/join/product.h"
#include "wcoj/join/subjoin.h"

namespace trivium {

namespace {

uint64_t After(uint64_t now, uint64_t wait) {
  return now + std::min(wait, OrderPolicy::kNever - now);
}

}  // namespace

GenericJoin::GenericJoin(JoinProblem problem, OrderPolicy& policy,
                         Interrupt& interrupt, JoinProfile* profile)
    : problem_(std::move(problem)),
      policy_(policy),
      interrupt_(interrupt),
      profile_(profile),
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

void GenericJoin::Open(const Id* row, uint64_t hand_over_after) {
  hand_over_after_ = hand_over_after;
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
  Start(policy_.Open(row));
}

void GenericJoin::OpenPartial(const Id* row) {
  Open(row);
  state_ = State::kVerified;
  deadline_ = OrderPolicy::kNever;
}

void GenericJoin::Start(uint64_t patience) {
  state_ = State::kOpened;
  given_up_ = false;
  first_values_ = nullptr;
  patience_ = patience;
  deadline_ = patience == OrderPolicy::kNever ? patience : 0;
  hand_over_at_ = After(effort(), hand_over_after_);
  waits_ = 0;
  remainders_.clear();
  next_remainder_ = 0;
}

bool GenericJoin::Next() {
  if (state_ == State::kDone) return false;
  const bool found =
      state_ == State::kRunning
          ? root_->Next()
          : (state_ == State::kVerified || FullyBoundPartsHold()) &&
                root_->First(/*whole=*/true);
  state_ = found && !given_up_ ? State::kRunning : State::kDone;
  return state_ == State::kRunning;
}

bool GenericJoin::Commit() {
  if (!given_up_) {
    deadline_ = OrderPolicy::kNever;
    return true;
  }
  if (profile_) ++profile_->restarts;
  for (const Variable variable : unbound_) row_[variable] = kNoId;
  Start(patience_);
  return false;
}

// Once it has returned true, it does so until Commit, which ends every loop.
bool GenericJoin::Reconsider(const Intersection& values) {
  if (given_up_) return true;
  // Work counts from the first binding on. Before it come searches, which are
  // kept whatever the order.
  if (first_values_ == nullptr) {
    first_values_ = &values;
    started_ = interrupt_.work();
    Wait(patience_);
    return false;
  }
  const auto [start_over, patience] = policy_.Reconsider(
      interrupt_.work() - started_, first_values_->Progress());
  given_up_ = start_over;
  patience_ = patience;
  if (!given_up_) Wait(patience);
  return given_up_;
}

void GenericJoin::Wait(uint64_t patience) {
  deadline_ = After(interrupt_.work(), patience);
}

bool GenericJoin::IsWorthSharing() {
  // Others must search paths anew, which the rest has to repay.
  constexpr double kLatest = 0.7;
  // At 5, a join that would have started over can stay in a poor order, and
  // take 45 times as long on 130 million triples.
  constexpr uint64_t kWaitsWhileUncommitted = 16;
  if (given_up_ || hand_over_at_ == 0) return !given_up_;
  // The work so far may have been one search, which tells nothing of the rest.
  // And a join that starts over loses what the others have searched.
  if (waits_++ <
      (deadline_ == OrderPolicy::kNever ? 1 : kWaitsWhileUncommitted)) {
    hand_over_at_ = After(effort(), hand_over_after_);
  } else {
    hand_over_at_ = root_->Progress() < kLatest ? 0 : OrderPolicy::kNever;
  }
  return hand_over_at_ == 0;
}

const Id* GenericJoin::NextPartial() {
  for (; next_remainder_ < remainders_.size(); ++next_remainder_) {
    auto& [values, row] = remainders_[next_remainder_];
    std::ranges::copy(row, row_.begin());
    row.clear();
    if (values->Next()) return GivesUp(*values) ? nullptr : row_.data();
  }
  return nullptr;
}

uint64_t GenericJoin::weight() const { return root_->Weight(); }

bool GenericJoin::IsOutput(Variable variable) const {
  return problem_.mode == JoinProblem::Mode::kAll ||
         std::ranges::binary_search(problem_.outputs, variable);
}

bool GenericJoin::FullyBoundPartsHold() {
  const auto all_bound = [&](const std::vector<Variable>& variables) {
    return std::ranges::none_of(
        variables, [&](Variable variable) { return row_[variable] == kNoId; });
  };
  for (const auto& participant : problem_.participants) {
    if (all_bound(participant->variables()) && !participant->Holds(row())) {
      return false;
    }
  }
  return std::ranges::all_of(problem_.conditions, [&](const Condition& each) {
    return !all_bound(each.variables) || each.test(row());
  });
}

std::vector<Subjoin*> GenericJoin::Split(std::span<const Variable> unbound) {
  interrupt_.Charge(unbound.size() * 16);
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
