#ifndef TRIVIUM_FEDERATION_PREEMPTION_ATOM_READER_H_
#define TRIVIUM_FEDERATION_PREEMPTION_ATOM_READER_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "executor/dataset.h"
#include "expressions/compiler/expression.h"
#include "federation/preemption/fragment.h"
#include "paths/search/path_probe.h"

namespace trivium {

// Reads the data for one atom under the bindings of a row, which must include
// the name of the atom's graph. It borrows its arguments.
class AtomReader {
 public:
  enum Place : uint8_t { kSubject, kPredicate, kObject };

  AtomReader(const Fragment::Atom& atom, const Dataset& dataset,
             ExpressionEnvironment& environment);

  const Fragment::Atom& atom() const { return atom_; }
  Position At(Place place) const {
    if (place == kPredicate) return atom_.predicate;
    return place == kSubject ? atom_.subject : atom_.object;
  }

  // These last until the row names another graph.
  const Graph& GraphIn(const Id* row);
  PathProbe& PathIn(const Id* row);

  // For a triple pattern, a superset of the values of an unbound place. Unless
  // that is the predicate, the predicate must be bound.
  IdSet Candidates(Place place, const Id* row);

  // Whether a row that binds all variables satisfies it. Not for a path.
  bool Holds(const Id* row);

 private:
  const Fragment::Atom& atom_;
  const Dataset& dataset_;
  Interrupt& interrupt_;
  std::unique_ptr<CompiledExpression> test_;
  Id name_ = kNoId;
  std::unique_ptr<Graph> named_;
  std::unique_ptr<PathProbe> path_;
};

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_PREEMPTION_ATOM_READER_H_
