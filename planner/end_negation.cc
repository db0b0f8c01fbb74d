#include "planner/end_negation.h"

#include <algorithm>

namespace trivium {
namespace {

using algebra::Expression;
using algebra::Function;
using algebra::PatternPtr;

// Of a path between two variables that every solution of the pattern matches.
bool IsEnd(Variable variable, const PatternPtr& pattern) {
  if (const auto* filter = std::get_if<algebra::Filter>(&pattern->node))
    return IsEnd(variable, filter->input);
  if (const auto* minus = std::get_if<algebra::Minus>(&pattern->node))
    return IsEnd(variable, minus->left);
  if (const auto* join = std::get_if<algebra::Join>(&pattern->node)) {
    return std::ranges::any_of(join->operands, [=](const PatternPtr& each) {
      return IsEnd(variable, each);
    });
  }
  const auto* bgp = std::get_if<algebra::Bgp>(&pattern->node);
  return bgp != nullptr &&
         std::ranges::any_of(bgp->paths, [=](const algebra::PathPattern& each) {
           const auto* subject = std::get_if<Variable>(&each.subject);
           const auto* object = std::get_if<Variable>(&each.object);
           return subject != nullptr && object != nullptr &&
                  (*subject == variable || *object == variable);
         });
}

// The solutions of `left` that no solution of `right` agrees with.
std::optional<algebra::Filter> Without(const PatternPtr& left,
                                       const PatternPtr& right,
                                       const VariableSet& substitutable,
                                       VariableAnalysis& analysis) {
  // A path of length zero would tell a substituted term from a joined one.
  const auto* bgp = std::get_if<algebra::Bgp>(&right->node);
  if (bgp == nullptr || !bgp->paths.empty()) return std::nullopt;
  const VariableSet& variables = analysis.Of(right).possible;
  const VariableSet shared = variables & analysis.Of(left).possible;
  if (shared.list().size() != 1 || !IsEnd(shared.list()[0], left) ||
      !(variables & substitutable).empty())
    return std::nullopt;
  const Expression exists = {.kind = Expression::Kind::kExists,
                             .pattern = right};
  return algebra::Filter{left,
                         {{.kind = Expression::Kind::kBuiltIn,
                           .function = Function::kNot,
                           .operands = {exists}}}};
}

bool IsCall(const Expression& expression, Function function) {
  return expression.kind == Expression::Kind::kBuiltIn &&
         expression.function == function;
}

}  // namespace

std::optional<algebra::Filter> AsNotExists(const algebra::Minus& minus,
                                           const VariableSet& substitutable,
                                           VariableAnalysis& analysis) {
  return Without(minus.left, minus.right, substitutable, analysis);
}

std::optional<algebra::Filter> AsNotExists(const algebra::LeftJoin& join,
                                           std::vector<Expression>& filters,
                                           const VariableSet& substitutable,
                                           VariableAnalysis& analysis) {
  const auto test = std::ranges::find_if(filters, [&](const Expression& each) {
    if (!IsCall(each, Function::kNot) ||
        !IsCall(each.operands[0], Function::kBound))
      return false;
    const Variable variable = each.operands[0].operands[0].variable;
    return analysis.Of(join.right).certain.Contains(variable) &&
           !analysis.Of(join.left).possible.Contains(variable);
  });
  if (test == filters.end() || !join.conditions.empty()) return std::nullopt;
  std::optional<algebra::Filter> rewritten =
      Without(join.left, join.right, substitutable, analysis);
  if (rewritten) filters.erase(test);
  return rewritten;
}

}  // namespace trivium
