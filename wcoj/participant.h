#ifndef TRIVIUM_WCOJ_PARTICIPANT_H_
#define TRIVIUM_WCOJ_PARTICIPANT_H_

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <vector>

#include "runtime/random.h"
#include "storage/id.h"

namespace trivium {

// An index into a row, which holds an id or kNoId for each variable.
using Variable = uint32_t;

// One position of a pattern: a constant, or else a variable.
struct Position {
  Id constant = kNoId;
  Variable variable = 0;

  bool is_variable() const { return constant == kNoId; }
  bool Is(Variable other) const { return is_variable() && variable == other; }
  Id In(const Id* row) const {
    return is_variable() ? row[variable] : constant;
  }
};

// How many values a participant has for a variable.
struct Cardinality {
  uint64_t value = 0;
  // If not, `value` is a lower bound that Participant::Estimate improves on.
  bool settled = true;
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

// One pattern of a join, which offers values for one variable at a time. A
// `slot` is an index into variables(), and each has a state of its own.
//
// The values of the pattern's last unbound variable are exactly those that
// satisfy it. Those of an earlier one may include some that lead nowhere.
class Participant {
 public:
  virtual ~Participant() = default;

  // Each once.
  const std::vector<Variable>& variables() const { return variables_; }

  // Points the slot, which is unbound in `row`, at its values under the row's
  // bindings. Takes about constant time.
  virtual Cardinality Prepare(size_t slot, const Id* row) = 0;

  // Whether the prepared slot's values have to be searched for.
  virtual bool Searches(size_t /*slot*/) const { return false; }

  // For an unsettled slot: an estimate, or any number from `rival` up as soon
  // as it is clear that the estimate would be.
  virtual uint64_t Estimate(size_t /*slot*/, uint64_t rival) { return rival; }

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

  // The number of ways to complete `row`, if that is known without a search.
  virtual std::optional<uint64_t> Count(const Id* /*row*/) {
    return std::nullopt;
  }

 protected:
  Participant(std::initializer_list<Position> positions) {
    for (const Position& position : positions) {
      if (position.is_variable() &&
          std::ranges::find(variables_, position.variable) ==
              variables_.end()) {
        variables_.push_back(position.variable);
      }
    }
  }

 private:
  std::vector<Variable> variables_;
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
