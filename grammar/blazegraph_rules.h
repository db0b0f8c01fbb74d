#ifndef TRIVIUM_GRAMMAR_BLAZEGRAPH_RULES_H_
#define TRIVIUM_GRAMMAR_BLAZEGRAPH_RULES_H_

// Where Blazegraph is looser than the standard about BIND and AS. The variable
// may be in scope already, and a BIND may come before what binds its operands.

#include <cstddef>
#include <utility>
#include <vector>

#include "grammar/algebra.h"
#include "grammar/scope.h"

namespace trivium::syntax {

// Keeps the solutions in which the variables of each pair do not differ, and
// gives the first the value of the second where it has none.
algebra::Extend Reconciled(
    algebra::PatternPtr input,
    const std::vector<std::pair<algebra::Variable, algebra::Variable>>& pairs);

// Holds a BIND of one group back while it reads a variable that only a later
// element binds, unless that is an OPTIONAL. A SERVICE may bind any that is
// named like a label.
class BindOrder {
 public:
  using Elements = std::vector<const Sparql::ElementContext*>;

  // `tree` must outlive this.
  BindOrder(const RequestTree& tree, const Sparql::GroupContext& group);

  // Whether it has taken the element. `scope` is that before it.
  bool Holds(const Sparql::ElementContext& element, const Scope& scope);
  // Those that need wait no longer, each after those that it reads.
  Elements TakeReady(const Scope& scope);
  // The same, and then those that wait for each other.
  Elements TakeAll(const Scope& scope);

 private:
  // Each is looked at again after each element.
  static constexpr size_t kMostWaiting = 200;

  bool Waits(const Sparql::ElementContext& bind, const Scope& scope) const;

  const RequestTree& tree_;
  Scope required_;
  const Sparql::ElementContext* last_service_ = nullptr;  // Until it has come.
  Elements waiting_;
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_BLAZEGRAPH_RULES_H_
