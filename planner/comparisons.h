#ifndef TRIVIUM_PLANNER_COMPARISONS_H_
#define TRIVIUM_PLANNER_COMPARISONS_H_

#include <optional>
#include <span>

#include "grammar/variable_analysis.h"
#include "planner/plan.h"

namespace trivium {

// Finds, among the conditions of a join, a comparison by which an index of its
// right side can serve each row of its left: an equality, or else a band, or
// else a single bound. It knows sums, differences and ABS of a difference.
//
// The right side may bind `right`. The index may read only its `own` variables,
// to which the left side adds nothing. The bounds must read one of `left`.
struct ComparedSides {
  VariableSet left;
  VariableSet right;
  VariableSet own;
};
std::optional<Plan::Comparison> FindComparison(
    std::span<const algebra::Expression> conditions,
    const ComparedSides& sides);

ComparedSides SidesOf(const VariableSet& left, const PatternVariables& right);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_COMPARISONS_H_
