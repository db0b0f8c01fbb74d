#include "wcoj/join/intersection.h"

#include <limits>
#include <tuple>

namespace trivium {
namespace {

// Batches start small, since one value may be all that is wanted.
constexpr size_t kFirstBatch = 32;
constexpr size_t kLargestBatch = 1024;
// Fewer values have too few cache misses to overlap.
constexpr size_t kWorthPrefetching = 4;
// For one test of a filter, which decodes its terms.
constexpr uint64_t kConditionWork = 8;
// How many values a search finds in the time that it takes to test one.
constexpr uint64_t kCheckCost = 2;

}  // namespace

bool Intersection::Prepare() {
  shallow_ = std::numeric_limits<uint64_t>::max();
  for (Member& member : members_) {
    member.cardinality = member.participant->Prepare(member.slot, row_);
    if (member.cardinality.value == 0 && member.cardinality.exact) return false;
    member.estimate = member.cardinality.value;
    shallow_ = std::min(shallow_, member.cardinality.value);
  }
  batch_limit_ = 0;
  exhausted_ = false;
  offered_ = 0;
  size_ = 0;
  next_ = 0;
  return true;
}

uint64_t Intersection::Estimate(uint64_t bound) {
  for (const Member& member : members_) {
    if (member.cardinality.exact) {
      bound = std::min(bound, member.cardinality.value);
    }
  }
  for (const Member& member : members_) {
    bound = std::min(bound, member.Estimate(bound));
  }
  return bound;
}

const Intersection::Member& Intersection::ChooseGuide() {
  // Exact members are cheap to ask, and small ones strike out the most.
  std::ranges::sort(members_, {}, [](const Member& member) {
    return std::tuple(!member.cardinality.exact, member.cardinality.value);
  });
  auto guide = members_.end();
  if (guide_ != Guide::kSmallest) {
    guide = std::ranges::find_if(members_, [this](const Member& member) {
      return member.participant->Searches(member.slot) ==
             (guide_ == Guide::kSearch);
    });
  }
  if (guide == members_.end()) {
    if (members_.back().cardinality.exact) return members_.front();
    guide = members_.begin() + FindSmallest(members_, shallow_);
    // To test a value against an unfinished search costs more than to find one.
    const uint64_t bound =
        guide->cardinality.exact ? guide->cardinality.value * kCheckCost : 0;
    const auto search =
        std::ranges::find_if(members_, [bound](const Member& member) {
          return !member.cardinality.exact && member.Estimate(bound) < bound;
        });
    if (search != members_.end()) guide = search;
  }
  std::rotate(members_.begin(), guide, guide + 1);
  return members_.front();
}

bool Intersection::Refill() {
  next_ = 0;
  size_ = 0;
  while (size_ == 0 && !exhausted_) {
    if (batch_limit_ == 0) {
      if (members_.size() > 1) ChooseGuide();
      if (profile_) [[unlikely]] {
        profile_->AddRun(members_.front().index, members_.front().estimate);
      }
    }
    batch_limit_ = std::clamp(batch_limit_ * 4, kFirstBatch, kLargestBatch);
    if (batch_.size() < batch_limit_) batch_.resize(batch_limit_);
    const Member& guide = members_.front();
    const Produced produced =
        guide.participant->Produce(guide.slot, {batch_.data(), batch_limit_});
    exhausted_ = produced.last;
    size_ = offered_in_batch_ = produced.count;
    offered_ += size_;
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
  if (profile_) [[unlikely]] {
    profile_->values += size_;
  }
  row_[variable_] = kNoId;
  return size_ > 0;
}

double Intersection::Progress() const {
  if (size_ == 0) return 0;
  const uint64_t all =
      exhausted_ ? offered_
                 : std::max(offered_, members_.front().Estimate(8 * offered_));
  const uint64_t ahead = offered_in_batch_ * (size_ - next_ + 1) / size_;
  return static_cast<double>(offered_ - ahead) / static_cast<double>(all);
}

uint64_t Intersection::Count(uint64_t enough) {
  uint64_t count = 0;
  while (count < enough && Refill()) count += size_;
  return count;
}

}  // namespace trivium
