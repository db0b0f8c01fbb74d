#include "executor/join/splitting_join.h"

#include <algorithm>
#include <utility>

#include "wcoj/join/product.h"

namespace trivium {
namespace {

// Workers must search paths anew, which less than 30% of a join would not
// repay.
constexpr double kLatestSplit = 0.7;
// Each worker of a join with tests copies the terms that the query has
// computed. So many take about as long as the work before a split.
constexpr size_t kMostLocalTerms = 4096;

uint64_t After(uint64_t now, uint64_t wait) {
  return now + std::min(wait, kNever - now);
}

}  // namespace

SplittingJoin::SplittingJoin(const JoinSetting& setting, const TermTable& terms,
                             const ExpressionEnvironment& environment,
                             std::unique_ptr<OrderPolicy> policy,
                             OperatorProfile* profile, Observer observer)
    : terms_(terms),
      environment_(environment),
      observer_(std::move(observer)),
      runner_(setting, std::move(policy), profile ? &profile->join : nullptr,
              profile ? &profile->order : nullptr, this),
      interrupt_(setting.interrupt),
      may_split_(ThreadsOf(setting.options) > 1 &&
                 std::ranges::none_of(setting.plan.tests, HasExists,
                                      &Plan::Multiway::Test::expression)) {}

void SplittingJoin::Open(const Id* row, uint64_t wait) {
  const JoinSetting& setting = runner_.setting();
  const bool splits = may_split_ && (setting.plan.tests.empty() ||
                                     terms_.local_size() <= kMostLocalTerms);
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
  if (!morsels_) {
    morsels_ = std::make_unique<Morsels>(static_cast<Source&>(*this), runner_,
                                         terms_, environment_);
    if (runner_.profile()) ++runner_.profile()->splits;
  }
  count += morsels_->Append(out, limit - count);
  if (count < limit) {
    morsels_.reset();
    remainders_.clear();
  }
  return count;
}

bool SplittingJoin::Takes(Intersection& values, bool separable) {
  if (first_values_ == nullptr) {
    first_values_ = &values;
    start_ = interrupt_.work();
  }
  if (remainders_.empty()) {
    const uint64_t work = interrupt_.work() - start_;
    if (work >= wait_) Observe(work);
    const bool splits = separable && work >= split_after_;
    if (splits && first_values_->Progress() >= kLatestSplit)
      split_after_ = kNever;
    if (!splits || split_after_ == kNever) {
      due = After(start_, std::min(wait_, split_after_));
      return false;
    }
  }
  // Each level above now comes here with its next value.
  remainders_.push_back({&values, runner_.join().row()});
  return true;
}

const Id* SplittingJoin::NextPartial() {
  std::vector<Id>& row = runner_.join().row();
  for (; next_remainder_ < remainders_.size(); ++next_remainder_) {
    auto& [values, first] = remainders_[next_remainder_];
    if (first.empty() && !values->Next()) continue;
    std::ranges::copy(std::exchange(first, {}), row.begin());
    return row.data();
  }
  return nullptr;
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
