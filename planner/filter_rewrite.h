#ifndef TRIVIUM_PLANNER_FILTER_REWRITE_H_
#define TRIVIUM_PLANNER_FILTER_REWRITE_H_

#include <optional>
#include <span>
#include <vector>

#include "grammar/algebra.h"
#include "grammar/variable_analysis.h"

namespace trivium {

// Rewrites by which a filter gets into a join, or shapes it.

// Each conjunct can then move on its own.
void AddConjuncts(const algebra::Expression& condition,
                  std::vector<algebra::Expression>& out);

// The filter with the expressions in the place of their variables, so that it
// can be tested before them. Nothing if that would change it, or make it long.
std::optional<algebra::Expression> Inlined(
    algebra::Expression filter,
    std::span<const algebra::Assignment> assignments);

// Puts into the filter the geometries that a BIND or VALUES gives in every
// solution of `input`. An R-tree can then be searched around them.
void InlineGeometries(algebra::Expression& filter,
                      const algebra::Pattern& input);

// For a test such as ?x = <a> or ?x IN (<a>, <b>), the IRIs as VALUES.
std::optional<algebra::Values> ListedIris(const algebra::Expression& test);

// Whether the test holds exactly if two variables of the pattern are one term.
// With =, that is so where one of them cannot be a literal.
bool EquatesTerms(const algebra::Expression& test, const algebra::Bgp& bgp,
                  const VariableSet& variables);
// These require that no EXISTS mentions `from`.
void Rename(algebra::Expression& expression, Variable from, Variable to);
void Rename(algebra::Bgp& bgp, Variable from, Variable to);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_FILTER_REWRITE_H_
