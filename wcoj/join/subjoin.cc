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
  conditions_ = std::ranges::count_if(join.problem_.conditions, is_member,
                                      &Condition::variables);
  size_t members = 0;
  for (const auto& participant : join.problem_.participants) {
    if (is_member(participant->variables()))
      only_participant_ = ++members == 1 ? participant.get() : nullptr;
  }
}

Subjoin::~Subjoin() = default;

bool Subjoin::ChooseVariable(bool for_all) {
  const std::span<Intersection> candidates = choice_.candidates();
  std::optional<size_t> chosen;
  if (const std::optional<Share> share =
          std::exchange(join_.share_, std::nullopt)) {
    chosen = std::ranges::find(candidates, share->variable,
                               &Intersection::variable) -
             candidates.begin();
    if (!candidates[*chosen].Adopt(*share)) return false;
  } else {
    chosen = choice_.Choose();
    if (!chosen) return false;
  }
  values_ = &candidates[*chosen];
  rest_ = &rests_[*chosen];
  batch_ = nullptr;
  const uint64_t batching = join_.problem_.batching;
  singly_ = for_all && values_->shallow() >= batching ? 0 : batching;
  if (!join_.first_choice_) join_.first_choice_ = values_->variable();
  if (join_.profile_) [[unlikely]] {
    values_->profile()->depth = std::ranges::count_if(
        join_.variables_,
        [&](Variable each) { return join_.row_[each] != kNoId; });
  }
  return true;
}

bool Subjoin::BindNext() {
  if (!values_->Next()) return false;
  // Between two values of the last variable, there is nothing to watch.
  const bool is_last = variables_.size() == 1;
  if ((is_last && singly_ > 0) ||
      !join_.WatcherTakes(*values_, separable_, is_last))
    return true;
  values_->PutBack();
  return false;
}

bool Subjoin::StartBatch() {
  // Where a value takes so much work, Generic Join's own cost does not count.
  // But its choice of order may, and threads can share the value.
  constexpr uint64_t kHeavyValue = 4096;
  constexpr uint64_t kValuesAfterHeavy = 64;
  if (std::exchange(batch_, nullptr) != nullptr &&
      work_of_batch_ > kHeavyValue * size_of_batch_)
    singly_ = kValuesAfterHeavy;
  if (singly_ > 0) {
    --singly_;
    return false;
  }
  if (!rest_->at_once) {
    rest_->at_once = BatchJoin::ForValues(
        {join_.problem_, join_.row_.data(), join_.interrupt_, join_.profile_,
         join_.watcher_ ? &join_.look_ : nullptr},
        values_->variable(), variables_);
  }
  batch_ = rest_->at_once->get();
  if (batch_ == nullptr) {
    singly_ = kNever;
    return false;
  }
  values_->PutBack();
  const std::span<const Id> values = values_->TakeBatch();
  const Id* const column = values.data();
  const uint64_t before = join_.interrupt_.work();
  batch_->Start(values.size(), &column);
  size_of_batch_ = values.size();
  work_of_batch_ = join_.interrupt_.work() - before;
  return true;
}

bool Subjoin::NextValue() {
  for (;;) {
    if (batch_ != nullptr) {
      const uint64_t before = join_.interrupt_.work();
      table_ = batch_->Next();
      work_of_batch_ += join_.interrupt_.work() - before;
      if (table_ != nullptr) {
        current_ = 0;
        BindRowOfTable();
        return true;
      }
      Abandon();
    }
    if (!BindNext()) return false;
    if (StartBatch()) continue;
    if (variables_.size() == 1) return true;
    if (!rest_->singly) {
      std::vector<Variable> others = variables_;
      std::erase(others, values_->variable());
      rest_->singly = std::make_unique<Product>(join_, others);
    }
    values_->PrefetchIfFirst();
    if (rest_->singly->First(separable_)) return true;
  }
}

void Subjoin::BindRowOfTable() {
  for (size_t i = 0; i < table_->variables().size(); ++i)
    join_.row_[table_->variables()[i]] = table_->column(i)[current_];
}

bool Subjoin::Next() {
  if (batch_ == nullptr)
    return (variables_.size() > 1 && rest_->singly->Next()) || NextValue();
  if (++current_ == table_->size()) return NextValue();
  BindRowOfTable();
  return true;
}

uint64_t Subjoin::Weight() const {
  if (batch_ != nullptr) return table_->WeightOf(current_);
  return variables_.size() == 1 ? 1 : rest_->singly->Weight();
}

std::optional<PartialsRun> Subjoin::TakeRun(size_t most) {
  if (batch_ == nullptr)
    return variables_.size() == 1 ? std::nullopt : rest_->singly->TakeRun(most);
  const PartialsRun run = {table_, current_,
                           std::min(most, table_->size() - current_)};
  current_ += run.size - 1;
  return run;
}

void Subjoin::Abandon() {
  for (const Variable variable : variables_) join_.row_[variable] = kNoId;
}

uint64_t Subjoin::Count(bool separable) {
  separable_ = separable;
  const uint64_t enough = join_.problem_.mode == JoinProblem::Mode::kWitness
                              ? 1
                              : std::numeric_limits<uint64_t>::max();
  if (const std::optional<uint64_t> known = CountAtOnce())
    return std::min(*known, enough);
  if (!ChooseVariable(/*for_all=*/enough > 1)) return 0;
  if (variables_.size() == 1 && (!separable || singly_ > 0))
    return std::min(values_->Count(enough), enough);
  uint64_t count = 0;
  while (count < enough && NextValue())
    count = AddCounts(count, batch_ ? table_->TotalWeight() : Weight());
  Abandon();
  return std::min(count, enough);
}

// The tries know the size of one pattern, and of a range of it.
std::optional<uint64_t> Subjoin::CountAtOnce() {
  if (only_participant_ == nullptr || join_.share_) return std::nullopt;
  const Id* row = join_.row_.data();
  if (conditions_ == 0) return only_participant_->Count(row);
  if (variables_.size() == 1) return std::nullopt;
  const auto all = std::ranges::find(
      choice_.candidates(), conditions_,
      [](const Intersection& each) { return each.conditions().size(); });
  return all == choice_.candidates().end() ? std::nullopt : all->CountPairs();
}

}  // namespace trivium
