#include "executor/join/restarting_join.h"

#include <utility>

namespace trivium {
namespace {

// Each leaves the recursion of a join, as a cancellation does.
struct TrialOver {};
struct Overtaken {
  Rows rows;  // The trial's first.
};

}  // namespace

RestartingJoin::RestartingJoin(const JoinSetting& setting,
                               const Splitting& splitting,
                               OperatorProfile* profile)
    : setting_(setting),
      splitting_(splitting),
      profile_(profile),
      first_(setting, splitting, nullptr, profile,
             [this](uint64_t work) { return Reconsider(work); }) {}

void RestartingJoin::Open(const Id* row) {
  row_ = row;
  trial_.reset();
  first_.Open(row, first_.policy().Open(row));
}

size_t RestartingJoin::Append(Rows& out, size_t limit) {
  if (trial_) return trial_->Append(out, limit);
  const size_t begin = out.size();
  limit_ = limit;
  try {
    const size_t count = first_.Append(out, limit);
    first_.StopObserving();
    return count;
  } catch (const Overtaken& by) {
    first_.Abandon();
    trial_->StopObserving();
    if (profile_) ++profile_->join.restarts;
    out.Truncate(begin);
    for (size_t i = 0; i < by.rows.size(); ++i) out.Append(by.rows[i]);
    return by.rows.size();
  }
}

uint64_t RestartingJoin::Reconsider(uint64_t work) {
  OrderPolicy::Verdict verdict = first_.policy().Reconsider(work);
  if (!verdict.trial) return verdict.wait;
  trial_ = std::make_unique<SplittingJoin>(
      setting_, splitting_, std::move(verdict.trial), profile_,
      [](uint64_t) -> uint64_t { throw TrialOver(); });
  trial_->Open(row_, work);
  Rows rows(setting_.width);
  try {
    trial_->Append(rows, limit_);
  } catch (const TrialOver&) {
    trial_.reset();
    first_.policy().TrialFailed();
    return verdict.wait;
  }
  throw Overtaken{std::move(rows)};
}

}  // namespace trivium
