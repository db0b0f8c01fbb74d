#ifndef TRIVIUM_EXPRESSIONS_EVALUATION_ASSIGNMENTS_H_
#define TRIVIUM_EXPRESSIONS_EVALUATION_ASSIGNMENTS_H_

#include <deque>
#include <span>
#include <vector>

#include "expressions/compiler/compiler.h"
#include "expressions/evaluation/expression.h"
#include "grammar/algebra.h"

namespace trivium {

// The assignments of one Extend, which share the labels of BNODE(label). Not
// thread-safe.
class CompiledAssignments {
 public:
  CompiledAssignments(const std::vector<algebra::Assignment>& assignments,
                      ExpressionEnvironment& environment);

  // In up to kVectorSize rows, sets each variable in turn, to kNoId on an
  // error. The `loose` ones, which ascend, may get loose ids.
  void Apply(Id* rows, size_t width, size_t size,
             std::span<const algebra::Variable> loose);

 private:
  std::vector<algebra::Variable> variables_;
  // If one is volatile, these evaluate a row at a time.
  expressions::Compiler compiler_;
  expressions::Nodes nodes_;
  // Otherwise these evaluate an assignment at a time.
  std::deque<CompiledExpression> expressions_;
  std::vector<Id> ids_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXPRESSIONS_EVALUATION_ASSIGNMENTS_H_
