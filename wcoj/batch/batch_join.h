#ifndef TRIVIUM_WCOJ_BATCH_BATCH_JOIN_H_
#define TRIVIUM_WCOJ_BATCH_BATCH_JOIN_H_

#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "wcoj/batch/expansion.h"
#include "wcoj/batch/partials.h"
#include "wcoj/batch/setting.h"
#include "wcoj/batch/steps.h"

namespace trivium {

// The rest of a join for many partial solutions at once. Where Generic Join
// goes down for one value at a time, this binds each further variable for a
// whole table, in tight loops whose cache misses overlap.
//
// Its order is fixed when it is made. So it takes only patterns that are read
// straight from the tries, and only where no other order could be much better.
// A part without outputs is counted by a BatchJoin of its own.
class BatchJoin {
 public:
  // Both return null if the join is not for it.

  // For values of `variable` on which its Intersection agrees. `part` has that
  // and the other unbound variables, ascending.
  static std::unique_ptr<BatchJoin> ForValues(const BatchSetting& setting,
                                              Variable variable,
                                              std::span<const Variable> part);
  // For rows that bind `inputs`, of which nothing is known. They leave the
  // join's `unbound` variables, which ascend.
  static std::unique_ptr<BatchJoin> ForSeeds(const BatchSetting& setting,
                                             std::vector<Variable> inputs,
                                             std::vector<Variable> unbound);

  // Takes a column for each input, which must last until the next call.
  void Start(size_t size, const Id* const* columns);
  // The next solutions, never none; null at the end. Their first columns are
  // the inputs. They bind all outputs, and last until the next call.
  const Partials* Next();
  // Instead: for each row, the number of its solutions, or in witness mode
  // whether it has one.
  void Count(size_t size, const Id* const* columns, uint64_t* counts);

 private:
  friend class BatchPlanner;

  struct Level {
    Partials table;
    std::optional<Expansion> expansion;  // From the level before.
    std::vector<PartialsStep> steps;
    VariableProfile* profile = nullptr;
    size_t guide = 0;
  };

  explicit BatchJoin(const BatchSetting& setting)
      : witness_(setting.problem.mode == JoinProblem::Mode::kWitness),
        look_(setting.look) {}

  // Returns whether it has rows left.
  static bool Refine(Level& level);

  bool witness_;
  const std::function<void()>* look_;
  std::vector<Level> levels_;
  size_t depth_ = 0;    // Of the last level whose expansion has started.
  bool fresh_ = false;  // Whether that level's rows are yet to be used.
  const uint64_t* found_ = nullptr;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_BATCH_BATCH_JOIN_H_
