#ifndef TRIVIUM_EXECUTOR_OPERATORS_REMOTE_H_
#define TRIVIUM_EXECUTOR_OPERATORS_REMOTE_H_

#include "executor/operator.h"
#include "executor/remote_source.h"
#include "planner/plan.h"

namespace trivium {

// Lets `source` evaluate the pattern. One call serves the seed at hand and the
// upcoming ones.
OperatorPtr MakeRemote(const Plan::Remote& plan, RemoteSource& source,
                       TermSource& terms, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_REMOTE_H_
