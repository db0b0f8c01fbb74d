#ifndef TRIVIUM_PLANNER_PATH_REWRITE_H_
#define TRIVIUM_PLANNER_PATH_REWRITE_H_

#include <vector>

#include "grammar/algebra.h"
#include "planner/catalog.h"
#include "wcoj/participant.h"

namespace trivium {

// The operands of a join, with all basic graph patterns as one.
struct Conjunction {
  algebra::Bgp bgp;
  std::vector<algebra::PatternPtr> others;
};

// Rewrites a basic graph pattern so that each path left in it can be evaluated
// as a set of pairs. Outside closures, a sequence is a join and an alternative
// is a union (SPARQL 1.1 Query, 18.2.2.4 and 18.4), and both keep duplicates.
// Where duplicates do not matter, paths stay whole instead.
//
// It also lets a language tag match in any case. New variables are numbered
// from `next_variable`. The result is added to `out`.
void RewritePaths(const algebra::Bgp& bgp, bool duplicates_matter,
                  const Catalog& catalog, Variable& next_variable,
                  Conjunction& out);

// The block with its language tags matching in any case, as above.
algebra::ShortestPaths Respell(algebra::ShortestPaths block,
                               const Catalog& catalog, Variable& next_variable,
                               Conjunction& out);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_PATH_REWRITE_H_
