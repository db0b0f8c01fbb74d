#include "executor/join/splitting_join.h"

#include <algorithm>
#include <utility>

#include "wcoj/join/product.h"

namespace trivium {
namespace {

// Workers must search paths anew, which less than 30% of a join would not
// repay.
constexpr double kLatestSplit = 0.7;
uint64_t After(uint64_t now, uint64_t wait) {
  return now + std::min(wait, kNever - now);
}

}  // namespace

SplittingJoin::SplittingJoin(const JoinSetting& setting,
                             const Splitting& splitting,
                             std::unique_ptr<OrderPolicy> policy,
                             OperatorProfile* profile, Observer observer)
    : splitting_(splitting),
      observer_(std::move(observer)),
      runner_(setting, std::move(policy), profile ? &profile->join : nullptr,
              profile ? &profile->order : nullptr, this),
      interrupt_(setting.interrupt) {}

void SplittingJoin::Open(const Id* row, uint64_t wait) {
  const JoinSetting& setting = runner_.setting();
  const bool splits = splitting_.copier && ThreadsOf(setting.options) > 1;
  observed_ = true;
  morsels_.reset();
  remainders_.clear();
  next_remainder_ = 0;
  first_values_ = nullptr;
  split_after_ = splits ? setting.options.thresholds.splitting : kNever;
  wait_ = wait;
  due = 0;
  runner_.join().Open(row);
}

// A join that is only counted has one row, however many parts it was split
// into. Were the parts given singly, the first would end the time for trials.
size_t SplittingJoin::Append(Rows& out, size_t limit) {
  const Plan::Multiway& plan = runner_.setting().plan;
  if (plan.mode != JoinProblem::Mode::kWeighted || !plan.outputs.list().empty())
    return AppendSome(out, limit);
  const size_t first = out.size();
  if (AppendSome(out, 1) == 0) return 0;
  for (; AppendSome(out, 1) > 0; out.Truncate(first + 1)) {
    out[first][plan.weight] =
        AddCounts(out[first][plan.weight], out[first + 1][plan.weight]);
  }
  return 1;
}

size_t SplittingJoin::AppendSome(Rows& out, size_t limit) {
  size_t count = runner_.Append(out, limit);
  if (count == limit || remainders_.empty()) return count;
  if (!morsels_ && hands_over()) {
    splitting_.handover->join = this;
    return count;
  }
  if (!morsels_) morsels_ = Split({splitting_.copier});
  count += morsels_->Append(out, limit - count);
  if (count < limit) {
    morsels_.reset();
    remainders_.clear();
  }
  return count;
}

std::unique_ptr<Morsels> SplittingJoin::Split(WorkerSetup setup) {
  setup.conditions = splitting_.conditions;
  if (runner_.profile()) ++runner_.profile()->splits;
  return std::make_unique<Morsels>(static_cast<Source&>(*this), runner_, setup);
}

bool SplittingJoin::IsWorthTaking(const Intersection& values,
                                  bool is_last) const {
  // The rows of a leading variable's value must stay together.
  if (const auto leading = runner_.setting().plan.leading)
    return values.variable() == *leading;
  // Workers would only copy the values of a search, or of one list.
  return !is_last || (hands_over() && splitting_.handover->has_operators) ||
         (!values.Searches() &&
          (values.members().size() > 1 || !values.conditions().empty()));
}

bool SplittingJoin::Takes(Intersection& values, bool separable, bool is_last) {
  if (first_values_ == nullptr) {
    first_values_ = &values;
    start_ = interrupt_.work();
  }
  if (remainders_.empty()) {
    const uint64_t work = interrupt_.work() - start_;
    if (work >= wait_) Observe(work);
    const bool splits =
        separable && work >= split_after_ && IsWorthTaking(values, is_last);
    if (splits && first_values_->Progress() >= kLatestSplit)
      split_after_ = kNever;
    if (!splits || split_after_ == kNever) {
      due = After(start_, std::min(wait_, split_after_));
      return false;
    }
  }
  // Each level above now comes here with its next value.
  remainders_.push_back({&values, runner_.join().row()});
  remainders_.back().row[values.variable()] = kNoId;
  return true;
}

void SplittingJoin::Looks() {
  const uint64_t work = interrupt_.work() - start_;
  if (first_values_ != nullptr && work >= wait_) Observe(work);
}

Portion SplittingJoin::NextPortion(size_t most) {
  for (; next_remainder_ < remainders_.size(); ++next_remainder_) {
    const auto& [values, row] = remainders_[next_remainder_];
    std::ranges::copy(row, runner_.join().row().begin());
    Portion portion = {row, values->variable()};
    portion.guide = values->TakeShare(most, portion.values);
    if (!portion.values.empty()) return portion;
  }
  return {};
}

// The observer is told the work that it has asked for, and not the larger one
// that a worker happens to have reached when the caller looks.
void SplittingJoin::OnWork(uint64_t more) {
  while (interrupt_.work() - start_ + more >= wait_) Observe(wait_);
}

void SplittingJoin::Observe(uint64_t work) {
  const uint64_t before = interrupt_.work();
  wait_ = After(work, std::max<uint64_t>(observer_(work), 1));
  start_ += interrupt_.work() - before;
}

}  // namespace trivium
