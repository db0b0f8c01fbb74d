#ifndef TRIVIUM_EXECUTOR_ORDERING_WINDOW_ROUNDS_H_
#define TRIVIUM_EXECUTOR_ORDERING_WINDOW_ROUNDS_H_

#include <cstdint>

#include "executor/operator.h"
#include "planner/plan.h"
#include "storage/packed/term_columns.h"

namespace trivium {

// Moves a Window along the keys of a trie, in the order of a sort and in
// growing steps. So the first rows of the sort are found before most others are
// made. The first round also has all ids that are in no order.
class WindowRounds {
 public:
  // It borrows its arguments. `rows` is how many the sort must give.
  WindowRounds(const Relation& trie, const TermColumns& columns,
               bool descending, uint64_t rows, Window& window);

  // Sets the window's ranges; false if they have covered all ids.
  bool Next();

 private:
  IdSet keys_;
  const TermColumns& columns_;
  bool descending_;
  Window& window_;
  uint64_t ordered_keys_;
  uint64_t taken_ = 0;  // Of those.
  uint64_t step_;
  IdRange left_;  // The ordered ids that no round has had.
  bool first_ = true;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_ORDERING_WINDOW_ROUNDS_H_
