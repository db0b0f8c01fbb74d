#include "grammar/algebra_walk.h"

#include <type_traits>
#include <utility>
#include <variant>

namespace trivium::algebra {
namespace {

template <typename Node, typename Visit>
void ForEachExpression(Node& node, Visit visit) {
  if constexpr (std::is_same_v<std::remove_const_t<Node>, OrderBy>) {
    for (auto& condition : node.conditions) visit(condition.expression);
  } else if constexpr (requires { node.conditions; }) {
    for (auto& condition : node.conditions) visit(condition);
  } else if constexpr (requires { node.assignments; }) {
    for (auto& assignment : node.assignments) visit(assignment.expression);
  } else if constexpr (requires { node.aggregates; }) {
    for (auto& aggregate : node.aggregates) {
      if (aggregate.argument) visit(*aggregate.argument);
    }
  }
}

template <typename Part, typename Visit>
void ForEachExists(Part& expression, const Visit& visit) {
  if (expression.pattern) visit(expression.pattern);
  for (auto& operand : expression.operands) ForEachExists(operand, visit);
}

template <typename Node, typename Visit>
void ForEachInput(Node& node, const Visit& visit) {
  if constexpr (requires { node.operands; }) {
    for (auto& operand : node.operands) visit(operand);
  } else if constexpr (requires { node.left; }) {
    visit(node.left);
    visit(node.right);
  } else if constexpr (requires { node.input; }) {
    visit(node.input);
  }
  ForEachExpression(node, [&](auto& each) { ForEachExists(each, visit); });
}

}  // namespace

bool AnyPattern(const Pattern& pattern,
                absl::FunctionRef<bool(const Pattern&)> test) {
  bool found = test(pattern);
  const auto enter = [&](const PatternPtr& input) {
    found = found || AnyPattern(*input, test);
  };
  std::visit([&](const auto& node) { ForEachInput(node, enter); },
             pattern.node);
  return found;
}

bool AnyExpression(const Pattern& pattern,
                   absl::FunctionRef<bool(const Expression&)> test) {
  bool found = false;
  const auto visit = [&](const Expression& each) {
    found = found || test(each);
  };
  std::visit([&](const auto& node) { ForEachExpression(node, visit); },
             pattern.node);
  return found;
}

PatternPtr WithExpressions(const Pattern& pattern,
                           absl::FunctionRef<void(Expression&)> change) {
  return std::visit(
      [&](auto node) {
        ForEachExpression(node, change);
        return MakePattern(std::move(node));
      },
      pattern.node);
}

PatternPtr WithInputs(
    const Pattern& pattern,
    absl::FunctionRef<PatternPtr(const PatternPtr&)> replace) {
  return std::visit(
      [&](auto node) {
        ForEachInput(node, [&](PatternPtr& input) { input = replace(input); });
        return MakePattern(std::move(node));
      },
      pattern.node);
}

}  // namespace trivium::algebra
