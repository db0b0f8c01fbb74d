#ifndef TRIVIUM_WCOJ_JOIN_INTERSECTION_H_
#define TRIVIUM_WCOJ_JOIN_INTERSECTION_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include <optional>
#include <utility>
#include "runtime/interrupt.h"
#include "wcoj/join_problem.h"
#include "wcoj/join_profile.h"

namespace trivium {

// Which participant of an intersection produces the candidates.
enum class Guide {
  kSmallest,
  kSearch,  // A path from a bound end, if there is one.
  kTrie,    // Any other, if there is one.
};

// Some values of a variable, which a copy of the join is to extend.
struct Share {
  static constexpr size_t kVerified = ~size_t{0};

  Variable variable = 0;
  std::span<const Id> values;
  // The participant that has produced them, unless all have agreed to them.
  size_t guide = kVerified;
};

// The values of one variable on which its participants agree, found a batch at
// a time. The participant with the fewest values guides: it produces the
// candidates, and the others strike out those that they lack. Where conditions
// have ranges, the participants count and produce only values in those.
class Intersection {
 public:
  struct Member {
    Participant* participant;
    size_t slot;
    size_t index;  // Among the join's participants.
    // Whether it has another variable that is also a candidate.
    bool links;
    Cardinality cardinality;
    mutable uint64_t estimate = 0;  // The last that was made, for profiles.

    uint64_t Estimate(uint64_t bound) const {
      return cardinality.exact || cardinality.value >= bound
                 ? cardinality.value
                 : (estimate = participant->Estimate(slot, bound));
    }
  };

  // `profile` may be null.
  Intersection(Variable variable, Guide guide, Id* row, size_t width,
               Interrupt& interrupt, VariableProfile* profile)
      : variable_(variable),
        guide_(guide),
        row_(row),
        width_(width),
        interrupt_(&interrupt),
        profile_(profile) {}

  void Add(const Member& member) { members_.push_back(member); }
  void Add(const Condition& condition) { conditions_.push_back(&condition); }

  Variable variable() const { return variable_; }
  VariableProfile* profile() const { return profile_; }
  std::span<const Member> members() const { return members_; }

  std::span<const Condition* const> conditions() const { return conditions_; }
  bool Searches() const;

  // Starts over under the row's bindings. False if there are surely no values.
  bool Prepare();

  // Instead, takes its values from a share, which must last.
  bool Adopt(const Share& share);

  // The least cardinality that Prepare saw: the shallow estimate.
  uint64_t shallow() const { return shallow_; }

  // The cardinality of the best guide, with the contract of
  // Participant::Estimate.
  uint64_t Estimate(uint64_t bound);

  // A value of the member that has fewest, which the others may lack.
  Drawn Draw(Random& random) const;
  // The share of those that pass the conditions, which is above 0. Where it is
  // small, it is from at least so many samples.
  double Passing(size_t samples) const;
  // Picks the member that is to give the values, which Next does by itself.
  const Member& ChooseGuide();

  // Binds the variable to its next value, or unbinds it and returns false.
  bool Next() {
    if (next_ == size_ && !Refill()) return false;
    row_[variable_] = batch_[next_++];
    return true;
  }

  // After Next: a hint that the batch's values will be bound one by one.
  void PrefetchIfFirst() const {
    if (next_ == 1) Prefetch();
  }
  // After Next: unbinds the variable, and makes its value the next again.
  void PutBack() {
    --next_;
    row_[variable_] = kNoId;
  }
  // The values that are found and not yet given. They last until further ones
  // are asked for.
  std::span<const Id> TakeBatch() {
    return std::span(batch_).first(size_).subspan(std::exchange(next_, size_));
  }
  // Moves up to `most` values to `values`, none at the end, with as little work
  // as can be. Returns the guide for their Share.
  size_t TakeShare(size_t most, std::vector<Id>& values);

  // The number of values, instead of calling Next. Stops counting at `enough`.
  uint64_t Count(uint64_t enough);

  // Requires one participant, with one other variable that is unbound. Counts
  // its solutions if the tries know that for most of them.
  std::optional<uint64_t> CountPairs();

  // About which share of the values came before the current one; 0 if there is
  // none.
  double Progress() const;

 private:
  void StartOver();
  // Returns false if no values are left.
  bool Narrow();
  void Prefetch() const;
  bool Refill();
  size_t Produce(std::span<Id> out);
  // Strikes out of the batch.
  void Verify();

  Variable variable_;
  Guide guide_;
  Id* row_;
  size_t width_;
  Interrupt* interrupt_;
  VariableProfile* profile_;
  std::vector<Member> members_;  // Once chosen, the guide is first.
  std::vector<const Condition*> conditions_;
  IdRanges possible_;
  std::optional<Share> share_;  // What is left of it.
  std::vector<uint32_t> kept_;
  uint64_t shallow_ = 0;
  size_t batch_limit_ = 0;  // 0 before the first batch.
  bool exhausted_ = false;
  uint64_t offered_ = 0;  // By the guide, with the batch.
  uint64_t offered_in_batch_ = 0;
  std::vector<Id> batch_;
  size_t size_ = 0;
  size_t next_ = 0;
};

// The index of the one of `choices` whose Estimate is least. `floor` is a lower
// bound of all. They are raced to a growing bound, so none is explored much
// further than the winner is large.
template <typename Choices>
size_t FindSmallest(Choices&& choices, uint64_t floor) {
  for (uint64_t limit = 2 * floor + 64;; limit *= 2) {
    uint64_t best = limit;
    size_t winner = 0;
    for (size_t i = 0; i < choices.size(); ++i) {
      const uint64_t estimate = choices[i].Estimate(best);
      if (estimate < best) {
        best = estimate;
        winner = i;
      }
    }
    if (best < limit || limit >> 62 != 0) return winner;
  }
}

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_INTERSECTION_H_
