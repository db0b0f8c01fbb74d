#ifndef TRIVIUM_WCOJ_PARTICIPANT_H_
#define TRIVIUM_WCOJ_PARTICIPANT_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "runtime/random.h"
#include "wcoj/id_ranges.h"
#include "wcoj/join_pattern.h"
#include "wcoj/listing.h"

namespace trivium {

// How many values a participant has for a variable.
struct Cardinality {
  uint64_t value = 0;
  // If not, `value` is a lower bound that Participant::Estimate improves on.
  // Where the variable is not the last, even an exact one may count values that
  // lead nowhere.
  bool exact = true;
};

// What Participant::Produce wrote.
struct Produced {
  size_t count = 0;
  bool last = true;
};

// A random value. The mean of the weights estimates the number of values.
struct Drawn {
  Id id = kNoId;
  double weight = 0;  // 0 if the draw failed.
};

// A JoinPattern at work, which offers values for one variable at a time. A
// `slot` is an index into variables(), and each has a state of its own.
//
// The values of the pattern's last unbound variable are exactly those that
// satisfy it. Those of an earlier one may include some that lead nowhere.
class Participant {
 public:
  virtual ~Participant() = default;

  const JoinPattern& pattern() const { return pattern_; }
  const std::vector<Variable>& variables() const {
    return pattern_.variables();
  }

  // Points the slot, which is unbound in `row`, at its values under the row's
  // bindings. Takes about constant time.
  virtual Cardinality Prepare(size_t slot, const Id* row) = 0;

  // Right after Prepare, allows the slot to produce and draw only values in the
  // ranges. If it will, it returns their number.
  virtual std::optional<uint64_t> Narrow(size_t /*slot*/,
                                         const IdRanges& /*ranges*/) {
    return std::nullopt;
  }

  // Whether the prepared slot's values have to be searched for.
  virtual bool Searches(size_t /*slot*/) const { return false; }

  // For an inexact slot: an estimate, or any number from `bound` up as soon
  // as it is clear that the estimate would be.
  virtual uint64_t Estimate(size_t /*slot*/, uint64_t bound) { return bound; }

  // Writes the slot's next values, each once since Prepare, in any order. There
  // may be none even though more follow.
  virtual Produced Produce(size_t slot, std::span<Id> out) = 0;

  // Moves those `ids` that are among the slot's values to the front, in their
  // order, and returns their number.
  virtual size_t Retain(size_t slot, std::span<Id> ids) = 0;

  // One of the prepared slot's values.
  virtual Drawn Draw(size_t slot, Random& random) = 0;

  // A hint that the slot's variable is about to take these values.
  virtual void Prefetch(size_t /*slot*/, std::span<const Id> /*ids*/) {}

  // Whether a row that binds all variables satisfies the pattern.
  virtual bool Holds(const Id* row) = 0;

  // The same for an estimate, where a guess is better than a long search.
  virtual bool SeemsToHold(const Id* row) { return Holds(row); }

  // The number of ways to complete `row`, if that is known without a search.
  virtual std::optional<uint64_t> Count(const Id* /*row*/) {
    return std::nullopt;
  }

  // The same, of the ways that give the slot a value in the ranges.
  virtual std::optional<uint64_t> CountIn(size_t /*slot*/, const Id* /*row*/,
                                          const IdRanges& /*ranges*/) {
    return std::nullopt;
  }

  // For a pattern that searches, these two serve orders that are planned ahead.
  // One draw of the number of matches in that direction, from the end as `row`
  // binds it, whatever the other end is.
  virtual double DrawMatches(Direction /*direction*/, const Id* /*row*/,
                             Random& /*random*/) {
    return 0;
  }
  // The direction in which to search when both ends are given. By default, the
  // search goes from both.
  virtual void CheckIn(std::optional<Direction> /*direction*/) {}

  // The rest serves preemption, and each call is to take bounded work. The
  // defaults are right for any pattern, but produce all values on each
  // resuming.

  // The position to bind on the way to a slot that is prepared for `row`.
  virtual size_t PositionToList(size_t slot, const Id* row) const;
  // Its values under the other bindings of `row`. A search goes on from the
  // `frontier` of an earlier listing, unless that is empty. The listing lasts
  // while this is asked for no other of the same position.
  virtual std::unique_ptr<Listing> List(size_t position, const Id* row,
                                        Listing::Limits limits,
                                        std::span<const uint64_t> frontier);
  struct Tested {
    bool holds = false;
    // If the work was not enough, the position whose Listing will tell.
    std::optional<size_t> position;
  };
  virtual Tested HoldsWithin(const Id* row, uint64_t /*work*/) {
    return {Holds(row)};
  }

 protected:
  // It borrows the pattern.
  explicit Participant(const JoinPattern& pattern) : pattern_(pattern) {}

  // Requires a variable there.
  size_t SlotOf(size_t position) const;

 private:
  const JoinPattern& pattern_;
};

// Moves the ids that pass `test` to the front and returns their number.
template <typename Test>
size_t RetainIf(std::span<Id> ids, Test test) {
  size_t kept = 0;
  for (const Id id : ids) {
    ids[kept] = id;
    kept += test(id) ? 1 : 0;
  }
  return kept;
}

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_PARTICIPANT_H_
