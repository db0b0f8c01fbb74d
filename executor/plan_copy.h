#ifndef TRIVIUM_EXECUTOR_PLAN_COPY_H_
#define TRIVIUM_EXECUTOR_PLAN_COPY_H_

#include <functional>
#include <memory>

#include "executor/operator.h"
#include "expressions/environment.h"
#include "planner/plan.h"
#include "wcoj/strategy.h"

namespace trivium {

// All that another thread needs to run a part of the plan. It shares nothing
// with the original that either changes.
class PlanCopy {
 public:
  virtual ~PlanCopy() = default;

  virtual const Scope& scope() const = 0;
  virtual const PlanOptions& options() const = 0;
  // For expressions in that scope.
  virtual ExpressionEnvironment& environment() = 0;
  // The operators from `top` down to the join at the start of its pipeline,
  // with `join` in the place of that.
  virtual OperatorPtr BuildOver(const Plan& top, OperatorPtr join) = 0;
};

// Copies a scope as it is at the call. The argument is for the copy's
// Interrupt.
using PlanCopier =
    std::function<std::unique_ptr<PlanCopy>(std::function<bool()> should_stop)>;

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_PLAN_COPY_H_
