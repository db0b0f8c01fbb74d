#ifndef TRIVIUM_PATHS_AUTOMATA_PATH_EXPRESSION_H_
#define TRIVIUM_PATHS_AUTOMATA_PATH_EXPRESSION_H_

#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "grammar/algebra.h"
#include "storage/id.h"

namespace trivium {

// One step along an edge.
struct Label {
  Direction direction = Direction::kForward;
  Id predicate = kNoId;      // kNoId stands for any but `excluded`.
  std::vector<Id> excluded;  // Ascending.
};

// A regular expression over labels. One with views is a waveplan (Yakovets et
// al.): each view is a wavefront of its own, whose matches the wavefront around
// it follows like edges. A view means the same as its first operand.
struct PathExpression {
  enum class Kind {
    kLabel,
    kSequence,     // Two or more operands, none of them a sequence.
    kAlternative,  // Two or more operands.
    kZeroOrOne,    // This and the next four: one operand.
    kZeroOrMore,
    kOneOrMore,
    // As often as `counts` say, where no other kind means the same. If the
    // operand can be empty, the least count is 0.
    kRepeat,
    // Searched once from each node that is reached, and kept.
    kSharedView,
    // Searched backward, before anything else, from the nodes at which the
    // second operand can start. Only matches that end at those are needed.
    kBackwardView,
  };

  // Inverses are moved down to the labels. `id_of` gives a predicate's id.
  static PathExpression Of(const algebra::Path& path,
                           absl::FunctionRef<Id(const Term&)> id_of);
  // Any number of steps from one on, which may be sequences.
  static PathExpression Sequence(std::vector<PathExpression> steps);

  bool is_closure() const {
    return kind == Kind::kZeroOrMore || kind == Kind::kOneOrMore;
  }
  bool is_view() const { return kind >= Kind::kSharedView; }

  // Whether the path of no steps matches.
  bool Nullable() const;
  // Whether this or any part of it is of that kind.
  bool Has(Kind wanted) const;
  // Requires that there is no view.
  PathExpression Reversed() const;
  // As in SPARQL, with views as shared(...) and backward(...).
  std::string Text(absl::FunctionRef<std::string(Id)> name_of) const;

  Kind kind = Kind::kLabel;
  Label label;
  std::vector<PathExpression> operands;
  algebra::Path::Counts counts;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_AUTOMATA_PATH_EXPRESSION_H_
