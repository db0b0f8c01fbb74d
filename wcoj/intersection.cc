#include "wcoj/intersection.h"

#include <limits>
#include <tuple>

namespace trivium {
namespace {

// Batches start small, since one value may be all that is wanted.
constexpr size_t kFirstBatch = 32;
constexpr size_t kLargestBatch = 1024;
constexpr size_t kWorthPrefetching = 4;
constexpr uint64_t kConditionWork = 8;

}  // namespace

bool Intersection::Prepare() {
  shallow_ = std::numeric_limits<uint64_t>::max();
  for (Member& member : members_) {
    member.cardinality = member.participant->Prepare(member.slot, row_);
    if (member.cardinality.value == 0 && member.cardinality.settled)
      return false;
    shallow_ = std::min(shallow_, member.cardinality.value);
  }
  batch_limit_ = 0;
  exhausted_ = false;
  size_ = 0;
  next_ = 0;
  return true;
}

uint64_t Intersection::Estimate(uint64_t rival) {
  for (const Member& member : members_) {
    if (member.cardinality.settled) {
      rival = std::min(rival, member.cardinality.value);
    }
  }
  for (const Member& member : members_) {
    rival = std::min(rival, member.Estimate(rival));
  }
  return rival;
}

void Intersection::ChooseGuide() {
  // Settled members are cheap to ask, and small ones strike out the most.
  std::ranges::sort(members_, {}, [](const Member& member) {
    return std::tuple(!member.cardinality.settled, member.cardinality.value);
  });
  if (members_.back().cardinality.settled) return;
  const auto guide = members_.begin() + FindSmallest(members_, shallow_);
  std::rotate(members_.begin(), guide, guide + 1);
}

bool Intersection::Refill() {
  next_ = 0;
  size_ = 0;
  while (size_ == 0 && !exhausted_) {
    if (batch_limit_ == 0 && members_.size() > 1) ChooseGuide();
    batch_limit_ = std::clamp(batch_limit_ * 4, kFirstBatch, kLargestBatch);
    if (batch_.size() < batch_limit_) batch_.resize(batch_limit_);
    const Member& guide = members_.front();
    const Produced produced =
        guide.participant->Produce(guide.slot, {batch_.data(), batch_limit_});
    exhausted_ = produced.last;
    size_ = produced.count;
    interrupt_->Charge(1 + size_ * members_.size());
    for (size_t i = 1; i < members_.size() && size_ > 0; ++i) {
      size_ = members_[i].participant->Retain(members_[i].slot,
                                              {batch_.data(), size_});
    }
    for (const Condition* condition : conditions_) {
      size_ = RetainIf({batch_.data(), size_}, [&](Id id) {
        interrupt_->Charge(kConditionWork);
        row_[variable_] = id;
        return condition->test(row_);
      });
    }
  }
  if (size_ >= kWorthPrefetching && members_.size() > 1) {
    for (const Member& member : members_) {
      member.participant->Prefetch(member.slot, {batch_.data(), size_});
    }
  }
  row_[variable_] = kNoId;
  return size_ > 0;
}

uint64_t Intersection::Count(uint64_t enough) {
  uint64_t count = 0;
  while (count < enough && Refill()) count += size_;
  return count;
}

}  // namespace trivium
