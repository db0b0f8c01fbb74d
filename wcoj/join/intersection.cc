#include "wcoj/join/intersection.h"

#include <algorithm>
#include <limits>
#include <tuple>

namespace trivium {
namespace {

// Batches start small, since one value may be all that is wanted.
constexpr size_t kFirstBatch = 32;
// Fewer values have too few cache misses to overlap.
constexpr size_t kWorthPrefetching = 4;
// So few values are tested sooner than a range is found among them.
constexpr uint64_t kWorthNarrowing = 8;
// How many values a search finds in the time that it takes to test one.
constexpr uint64_t kCheckCost = 2;

}  // namespace

bool Intersection::Searches() const {
  return std::ranges::any_of(members_, [](const Member& each) {
    return each.participant->pattern().searches();
  });
}

bool Intersection::Prepare() {
  shallow_ = std::numeric_limits<uint64_t>::max();
  for (Member& member : members_) {
    member.cardinality = member.participant->Prepare(member.slot, row_);
    if (member.cardinality.value == 0 && member.cardinality.exact) return false;
    member.estimate = member.cardinality.value;
    shallow_ = std::min(shallow_, member.cardinality.value);
  }
  StartOver();
  return conditions_.empty() || Narrow();
}

bool Intersection::Narrow() {
  uint64_t values = kNever;
  for (const Member& member : members_) {
    if (member.cardinality.exact)
      values = std::min(values, member.cardinality.value);
  }
  if (values <= kWorthNarrowing || values == kNever) return true;
  const IdRanges* possible = PossibleIds(conditions_, possible_);
  for (const Condition* each : conditions_) {
    const IdRanges* ranges = each->narrow && each->narrowed == variable_
                                 ? each->narrow(row_, values)
                                 : nullptr;
    if (ranges != nullptr)
      possible = possible ? &(possible_ = Overlap(*possible, *ranges)) : ranges;
  }
  if (possible == nullptr) return true;
  for (Member& member : members_) {
    const std::optional<uint64_t> size =
        member.participant->Narrow(member.slot, *possible);
    if (!size) continue;
    member.estimate = member.cardinality.value = *size;
    shallow_ = std::min(shallow_, *size);
    if (*size == 0) return false;
  }
  return true;
}

bool Intersection::Adopt(const Share& share) {
  if (share.guide != Share::kVerified) {
    if (!Prepare()) return false;
    std::ranges::sort(members_, {}, [&](const Member& member) {
      return std::tuple(member.index != share.guide, member.cardinality.value);
    });
  }
  StartOver();
  share_ = share;
  shallow_ = share.values.size();
  batch_limit_ = kVectorSize;
  return true;
}

void Intersection::StartOver() {
  share_.reset();
  batch_limit_ = 0;
  exhausted_ = false;
  offered_ = 0;
  size_ = 0;
  next_ = 0;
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

Drawn Intersection::Draw(Random& random) const {
  const Member& smallest = *std::ranges::min_element(
      members_, {}, [](const Member& each) { return each.cardinality.value; });
  return smallest.participant->Draw(smallest.slot, random);
}

double Intersection::Passing(size_t samples) const {
  // Enough to tell a filter that passes a tenth from one that passes half.
  constexpr size_t kAtOnce = 32;
  if (conditions_.empty()) return 1;
  Random random(1);
  std::array<Id, kAtOnce> ids;
  std::array<uint32_t, kAtOnce> kept;
  const Id* const column = ids.data();
  size_t tried = 0;
  size_t passed = 0;
  for (; tried < samples && passed < kAtOnce / 2; tried += kAtOnce) {
    size_t size = 0;
    for (size_t i = 0; i < kAtOnce; ++i) {
      const Drawn drawn = Draw(random);
      if (drawn.weight > 0) ids[size++] = drawn.id;
    }
    for (const Condition* condition : conditions_) {
      if (size == 0) break;
      size = condition->select({row_, width_, size, {&variable_, 1}, &column},
                               kept.data());
      for (size_t i = 0; i < size; ++i) ids[i] = ids[kept[i]];
    }
    passed += size;
  }
  return (static_cast<double>(passed) + 0.5) /
         (static_cast<double>(tried) + 0.5);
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
    batch_limit_ = std::clamp(batch_limit_ * 4, kFirstBatch, kVectorSize);
    if (batch_.size() < batch_limit_) batch_.resize(batch_limit_);
    size_ = offered_in_batch_ = Produce({batch_.data(), batch_limit_});
    if (share_ && share_->guide == Share::kVerified) return size_ > 0;
    Verify();
  }
  if (profile_) [[unlikely]] {
    profile_->values += size_;
  }
  row_[variable_] = kNoId;
  return size_ > 0;
}

size_t Intersection::Produce(std::span<Id> out) {
  Produced produced;
  if (share_) {
    std::span<const Id>& values = share_->values;
    produced = {std::min(out.size(), values.size()),
                values.size() <= out.size()};
    std::copy_n(values.begin(), produced.count, out.begin());
    values = values.subspan(produced.count);
  } else {
    produced =
        members_.front().participant->Produce(members_.front().slot, out);
    interrupt_->Charge(1 + produced.count);
  }
  exhausted_ = produced.last;
  offered_ += produced.count;
  return produced.count;
}

void Intersection::Verify() {
  interrupt_->Charge(size_ * (members_.size() - 1));
  for (size_t i = 1; i < members_.size() && size_ > 0; ++i)
    size_ = members_[i].participant->Retain(members_[i].slot,
                                            {batch_.data(), size_});
  const Id* const column = batch_.data();
  for (const Condition* condition : conditions_) {
    if (size_ == 0) return;
    kept_.resize(batch_.size());
    size_ = condition->select({row_, width_, size_, {&variable_, 1}, &column},
                              kept_.data());
    for (size_t i = 0; i < size_; ++i) batch_[i] = batch_[kept_[i]];
  }
}

void Intersection::Prefetch() const {
  if (size_ < kWorthPrefetching || members_.size() == 1 ||
      (share_ && share_->guide == Share::kVerified))
    return;
  for (const Member& member : members_)
    member.participant->Prefetch(member.slot, {batch_.data(), size_});
}

// A copy of the join would have to repeat a search, but can do all else.
size_t Intersection::TakeShare(size_t most, std::vector<Id>& values) {
  values.clear();
  if (next_ < size_ || Searches()) {
    while (values.size() < most && (next_ < size_ || (Searches() && Refill())))
      values.push_back(batch_[next_++]);
    return Share::kVerified;
  }
  while (values.empty() && !exhausted_) {
    values.resize(most);
    values.resize(Produce(values));
  }
  return members_.front().index;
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

std::optional<uint64_t> Intersection::CountPairs() {
  // Those whose values have to be tested must be at most such a part.
  constexpr uint64_t kShareOfTested = 8;
  IdRanges possible = {{0, kNoId}};
  IdRanges sure = possible;
  for (const Condition* condition : conditions_) {
    if (condition->ranges == nullptr) return std::nullopt;
    possible = Overlap(possible, condition->ranges->possible);
    sure = Overlap(sure, Complement(condition->ranges->doubtful));
  }
  const IdRanges doubtful = Overlap(possible, Complement(sure));
  Participant& pattern = *members_[0].participant;
  std::optional<uint64_t> count =
      pattern.CountIn(members_[0].slot, row_, Overlap(possible, sure));
  const std::optional<uint64_t> tested =
      pattern.CountIn(members_[0].slot, row_, doubtful);
  if (!count || !tested || *tested > *count / kShareOfTested)
    return std::nullopt;
  if (*tested == 0) return count;

  const uint64_t values = pattern.Prepare(members_[0].slot, row_).value;
  if (pattern.Narrow(members_[0].slot, doubtful).value_or(values) == values)
    return std::nullopt;
  StartOver();
  while (Next()) *count += *pattern.Count(row_);
  return count;
}

}  // namespace trivium
