#ifndef TRIVIUM_FEDERATION_PREEMPTION_STEP_CHOICE_H_
#define TRIVIUM_FEDERATION_PREEMPTION_STEP_CHOICE_H_

#include <cstdint>
#include <span>
#include <vector>

#include "federation/preemption/atom_reader.h"

namespace trivium {

// One level of a ResumableJoin: an atom, and what is enumerated of it.
struct Step {
  // The first three are the values of that place: the candidates of a triple
  // pattern, the start nodes of a path, or the names of graphs.
  enum Way : uint8_t {
    kSubjects = AtomReader::kSubject,
    kPredicates = AtomReader::kPredicate,
    kObjects = AtomReader::kObject,
    kForward,   // This and the next: a path's partial closure from its bound
    kBackward,  // end. If the other is bound too, only that is looked for.
    kItself,    // A path from a term that is no node.
    kRows,
  };

  uint32_t atom;
  Way way;
};

// Decides how a partial solution goes on: by the step with the fewest values,
// as in Generic Join. It borrows its arguments.
class StepChooser {
 public:
  enum class Outcome { kDeadEnd, kSolution, kStep };

  // `constants` is the row of QueryOptions::bindings. `work` bounds a search
  // that tests or estimates a path.
  StepChooser(std::span<AtomReader> atoms, const VariableSet& outputs,
              const Id* constants, size_t width, uint64_t work);

  // `done` is 0 for each atom that is not known to hold. It sets those to
  // `mark` that it finds to hold.
  Outcome Choose(const Id* row, std::span<uint64_t> done, uint64_t mark);
  Step step() const { return best_.step; }

 private:
  struct Option {
    Step step;
    uint8_t rank;
    uint64_t size;
  };

  void Offer(Step step, Position binds, uint64_t size);
  // These return false at a dead end.
  bool ConsiderTriple(uint32_t index, const Id* row);
  bool ConsiderPath(uint32_t index, const Id* row, uint64_t& done,
                    uint64_t mark);

  std::span<AtomReader> atoms_;
  const Id* constants_;
  uint64_t work_;
  std::vector<uint8_t> ranks_;  // Of the variables. The least goes first.
  Option best_ = {};
};

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_PREEMPTION_STEP_CHOICE_H_
