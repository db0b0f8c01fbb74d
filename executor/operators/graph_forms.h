// Operators for the query forms that give a graph. Their rows have the three
// columns of a triple, each triple once, and they take only an empty seed.

#ifndef TRIVIUM_EXECUTOR_OPERATORS_GRAPH_FORMS_H_
#define TRIVIUM_EXECUTOR_OPERATORS_GRAPH_FORMS_H_

#include <vector>

#include "executor/operator.h"
#include "expressions/environment.h"
#include "planner/plan.h"

namespace trivium {

// If the query names graphs, a fourth column has the name or none.
OperatorPtr MakeConstruct(const algebra::Query& query, TermSource& terms,
                          OperatorPtr input, const Scope& scope);

// Describes a resource by the triples of the default graph that have it as
// their subject, and in turn the blank nodes among their objects. `triples` is
// the plan's operator, and `upcoming` that of its scope.
OperatorPtr MakeDescribe(const std::vector<algebra::Node>& resources,
                         const QueryPlan::Description& plan,
                         OperatorPtr triples, Upcoming& upcoming,
                         TermSource& terms, OperatorPtr input,
                         const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_GRAPH_FORMS_H_
