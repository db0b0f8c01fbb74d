#include "expressions/compiler/expression.h"

#include <utility>

#include "expressions/comparison.h"
#include "expressions/compiler/compiler.h"

namespace trivium {
namespace {

using expressions::Compiler;
using expressions::NodePtr;

class Expression final : public CompiledExpression {
 public:
  Expression(const algebra::Expression& expression,
             ExpressionEnvironment& environment)
      : compiler_(environment), root_(compiler_.Compile(expression)) {}

  bool Test(const Id* row) override {
    compiler_.StartSolution();
    return root_->Test(row).value_or(false);
  }

  Id Evaluate(const Id* row) override {
    compiler_.StartSolution();
    return root_->Intern(row, compiler_.terms());
  }

  void AppendSortKey(const Id* row, std::string& key) override {
    compiler_.StartSolution();
    expressions::AppendSortKey(root_->Evaluate(row), key);
  }

 private:
  Compiler compiler_;
  NodePtr root_;
};

class Assignments final : public CompiledAssignments {
 public:
  Assignments(const std::vector<algebra::Assignment>& assignments,
              ExpressionEnvironment& environment)
      : compiler_(environment) {
    for (const auto& [variable, expression] : assignments) {
      roots_.emplace_back(variable, compiler_.Compile(expression));
    }
  }

  void Apply(Id* row) override {
    compiler_.StartSolution();
    for (const auto& [variable, root] : roots_) {
      row[variable] = root->Intern(row, compiler_.terms());
    }
  }

 private:
  Compiler compiler_;
  std::vector<std::pair<algebra::Variable, NodePtr>> roots_;
};

}  // namespace

std::unique_ptr<CompiledExpression> CompileExpression(
    const algebra::Expression& expression, ExpressionEnvironment& environment) {
  return std::make_unique<Expression>(expression, environment);
}

std::unique_ptr<CompiledAssignments> CompileAssignments(
    const std::vector<algebra::Assignment>& assignments,
    ExpressionEnvironment& environment) {
  return std::make_unique<Assignments>(assignments, environment);
}

}  // namespace trivium
