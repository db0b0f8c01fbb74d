// Grouping, SELECT and the solution modifiers (sections 18.2.4 and 18.2.5).

#ifndef TRIVIUM_GRAMMAR_MODIFIERS_H_
#define TRIVIUM_GRAMMAR_MODIFIERS_H_

#include <vector>

#include "grammar/algebra.h"
#include "grammar/scope.h"
#include "grammar/translation.h"

namespace trivium::syntax {

struct Selection {
  algebra::PatternPtr pattern;
  // The columns; without a SELECT clause, the variables that are in scope.
  std::vector<algebra::Variable> variables;
  std::vector<algebra::Variable> never_bound;  // As in a Query.
};

// Applies a query's clauses to `where`, which has `scope`. Only a SELECT query
// has a `select`, and only it is projected.
Selection ApplyModifiers(Translation& translation, algebra::PatternPtr where,
                         Scope scope, const Sparql::SelectClauseContext* select,
                         const Sparql::SolutionModifiersContext& modifiers);

algebra::PatternPtr TranslateSubquery(Translation& translation,
                                      const Sparql::SubSelectContext& subquery);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_MODIFIERS_H_
