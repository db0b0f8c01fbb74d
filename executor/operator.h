#ifndef TRIVIUM_EXECUTOR_OPERATOR_H_
#define TRIVIUM_EXECUTOR_OPERATOR_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "executor/rows.h"
#include "grammar/variable_set.h"
#include "runtime/interrupt.h"
#include "runtime/workspace.h"
#include "storage/snapshot/graph.h"
#include "wcoj/id_ranges.h"

namespace trivium {

class PlanCopy;

// Takes all rows of an input, in any order.
class Sink {
 public:
  virtual ~Sink() = default;

  // Takes up to kVectorSize rows out of `rows`. Only a fork may leave some.
  virtual void Add(Rows& rows) = 0;
  // One that another thread can fill meanwhile; null if there can be none.
  virtual std::unique_ptr<Sink> Fork(PlanCopy& /*copy*/) { return nullptr; }
  // Takes over what a fork has.
  virtual void Merge(Sink& /*fork*/) {}
};

// Evaluates one node of a plan, a batch of rows at a time.
class Operator {
 public:
  // Rows. A batch of a usual width stays in the cache, and calls cost little.
  static constexpr size_t kBatchSize = 512;

  virtual ~Operator() = default;

  // Starts over, to give those of the node's solutions that are compatible with
  // `seed`. The seed only selects: its bindings are not added to the solutions
  // and no expression sees them. So passing one down never changes the
  // algebra's bottom-up meaning. It must stay as it is until the last Next.
  virtual void Open(const Id* seed) = 0;

  // Appends at most `limit` rows, which is from 1 to kVectorSize, perhaps none,
  // and returns whether more may follow. After false, only Open may be called.
  virtual bool Next(Rows& out, size_t limit) = 0;

  // Instead of both, gives all rows to `sink` or its forks. `buffer` is empty.
  virtual void Drain(const Id* seed, Rows& buffer, Sink& sink) {
    Open(seed);
    for (bool more = true; more; sink.Add(buffer))
      more = Next(buffer, kBatchSize);
  }
};

using OperatorPtr = std::unique_ptr<Operator>;

// The graph that patterns are matched in. GRAPH changes it between runs.
struct ActiveGraph {
  const Graph* graph = nullptr;  // Null in the smart client.
  Id name = kNoId;               // Unless it is the default graph.
  uint64_t version = 0;          // Differs whenever the graph does.
};

// Rows that are about to become seeds. It is only a hint, by which an operator
// that calls a server asks for many seeds at once.
struct Upcoming {
  bool wanted = false;  // Set by such an operator when it is made.
  const Rows* rows = nullptr;
  size_t begin = 0;
};

// The ids to which a sort confines a variable of its input's join, for one run.
struct Window {
  Variable variable = 0;
  TestedRanges ranges;
  bool has_led = false;  // Whether the join has bound it first.
};

// What an operator's surroundings give it. All of it outlives the operator.
struct Scope {
  size_t width;
  const ActiveGraph* active;
  // The bindings that EXISTS and LATERAL substitute, which change between runs;
  // outside those, an empty row. Every seed and every solution extends it.
  const Id* substituted;
  Interrupt* interrupt;
  const Workspace* workspace;
  Upcoming* upcoming = nullptr;  // Null where no rows are announced.
  const VariableSet* loose;      // Those that may have loose ids.
  Window* window = nullptr;      // Of the nearest sort that has one.
  bool is_repeated = false;  // Whether it is opened for each row of another.
};

// Reads an operator row by row. Batches start small, as few rows may be wanted.
class RowReader {
 public:
  RowReader(OperatorPtr input, size_t width)
      : input_(std::move(input)), rows_(width) {}

  // If they are wanted, its batches are announced there, and are larger.
  void AnnounceIn(Upcoming& upcoming) {
    if (!upcoming.wanted) return;
    upcoming.rows = &rows_;
    fills_ = true;
  }

  void Open(const Id* seed) {
    input_->Open(seed);
    rows_.Truncate(0);
    next_ = 0;
    limit_ = fills_ ? Operator::kBatchSize / 8 : 1;
    more_ = true;
  }

  // Says that so many rows will be wanted. A join may still change its order
  // until its first batch is full.
  void Expect(size_t rows) {
    if (!fills_) limit_ = std::max(limit_, rows);
  }

  // The next rows that are at hand; none at the end.
  Columns Ahead() {
    while (next_ == rows_.size() && more_) {
      rows_.Truncate(0);
      next_ = 0;
      do {
        more_ = input_->Next(rows_, limit_ - rows_.size());
      } while (fills_ && more_ && rows_.size() < limit_);
      limit_ = std::min(limit_ * 2, Operator::kBatchSize);
    }
    return rows_.View(next_);
  }
  // So many of those. They last until further ones are read.
  const Id* Take(size_t count) {
    return rows_[std::exchange(next_, next_ + count)];
  }
  // Null at the end.
  const Id* Next() { return Ahead().size() > 0 ? Take(1) : nullptr; }

 private:
  OperatorPtr input_;
  Rows rows_;
  size_t next_ = 0;
  size_t limit_ = 1;
  bool more_ = false;
  bool fills_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATOR_H_
