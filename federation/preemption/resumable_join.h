#ifndef TRIVIUM_FEDERATION_PREEMPTION_RESUMABLE_JOIN_H_
#define TRIVIUM_FEDERATION_PREEMPTION_RESUMABLE_JOIN_H_

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "federation/preemption/step_choice.h"

namespace trivium {

// Solves a conjunction by backtracking, a variable at a time. Each level goes
// through a list that the bindings above it determine, so a step and an index
// for each are all of its state. A closure is partial: see controls().
class ResumableJoin {
 public:
  using Setting = StepChoice::Setting;

  // A ControlTuple, with its context not yet sealed.
  struct Control {
    std::vector<uint64_t> context;
    std::vector<uint64_t> frontier;
    std::vector<uint64_t> expanded;
  };

  ResumableJoin(const Setting& setting, size_t branch);

  // Starts over, with closures of that depth: either at the beginning, or with
  // the closure of a control's context from some vertices of its frontier.
  void Start(uint32_t depth);
  void Expand(std::span<const uint64_t> context,
              std::span<const uint64_t> frontier, uint32_t depth);

  // Restore comes after the same Start or Expand as Save did.
  void Save(std::vector<uint64_t>& state) const;
  void Restore(std::span<const uint64_t> state);

  // Takes one step, of bounded work, and returns whether row() is a solution.
  // Requires !done().
  bool Advance();
  bool done() const { return started_ && levels_.empty(); }
  const std::vector<Id>& row() const { return row_; }

  // The closures that have a frontier. The caller may take them only when it
  // will not call Advance again before a Start or Expand.
  std::vector<Control>& controls() { return controls_; }
  uint64_t controlled_vertices() const { return controlled_vertices_; }

 private:
  static constexpr size_t kNoControl = ~size_t{0};

  struct Level {
    Step step;
    uint64_t next = 0;
    uint64_t size = 0;
    absl::InlinedVector<Variable, 2> binds;
    std::unique_ptr<Listing> listing;  // For a pattern.
    size_t control = kNoControl;
  };

  void Push(Step step, std::span<const uint64_t> frontier = {});
  void Unbind();
  void Pop();
  // Binds the top level to one of its values; false if that one is none.
  bool Take(uint64_t index, bool reporting);
  bool Bind(Position position, Id id);
  void Report(uint64_t vertex, Listing::Mark mark);
  bool GoOn();

  const Setting& setting_;
  size_t branch_;
  const Fragment::Conjunction& atoms_;
  std::vector<Id> row_;
  StepChoice choice_;
  uint32_t depth_ = 0;
  bool started_ = false;
  // For each atom, 0 or one more than the number of levels that make it hold.
  std::vector<uint64_t> done_;
  std::vector<Level> levels_;
  std::vector<Control> controls_;
  uint64_t controlled_vertices_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_PREEMPTION_RESUMABLE_JOIN_H_
