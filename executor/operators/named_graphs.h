#ifndef TRIVIUM_EXECUTOR_OPERATORS_NAMED_GRAPHS_H_
#define TRIVIUM_EXECUTOR_OPERATORS_NAMED_GRAPHS_H_

#include "executor/dataset.h"
#include "executor/operator.h"
#include "planner/plan.h"

namespace trivium {

// GRAPH. It points `active`, the graph of `input`'s scope, at each matching
// named graph in turn.
OperatorPtr MakeGraph(const Plan::Graph& plan, const Dataset& dataset,
                      ActiveGraph& active, OperatorPtr input,
                      const Scope& scope);

// The same in the smart client, where the operator `names` lists the graphs.
OperatorPtr MakeRemoteGraph(const Plan::Graph& plan, OperatorPtr names,
                            ActiveGraph& active, OperatorPtr input,
                            const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_NAMED_GRAPHS_H_
