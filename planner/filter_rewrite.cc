#include "planner/filter_rewrite.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

using algebra::Expression;
using enum algebra::Function;

// Nodes. Each assignment can double a filter.
constexpr size_t kLongestInlined = 100;

size_t SizeOf(const Expression& expression) {
  size_t size = 1;
  for (const Expression& operand : expression.operands) size += SizeOf(operand);
  return size;
}

// Returns false if BOUND asks for the variable.
bool Replace(Expression& expression, Variable variable,
             const Expression& value) {
  if (IsVariable(expression)) {
    if (expression.variable == variable) expression = value;
    return true;
  }
  return std::ranges::all_of(expression.operands,
                             [&](Expression& each) {
                               return Replace(each, variable, value);
                             }) &&
         (!IsCallOf(expression, kBound) || IsVariable(expression.operands[0]));
}

bool Is(const algebra::Node& node, Variable variable) {
  return std::holds_alternative<Variable>(node) &&
         std::get<Variable>(node) == variable;
}

}  // namespace

void AddConjuncts(const Expression& condition, std::vector<Expression>& out) {
  if (!IsCallOf(condition, kAnd)) return out.push_back(condition);
  for (const Expression& operand : condition.operands)
    AddConjuncts(operand, out);
}

std::optional<Expression> Inlined(
    Expression filter, std::span<const algebra::Assignment> assignments) {
  if (IsVolatile(filter) || HasExists(filter)) return std::nullopt;
  for (size_t i = assignments.size(); i-- > 0;) {
    if (SizeOf(filter) > kLongestInlined ||
        !Replace(filter, assignments[i].variable, assignments[i].expression))
      return std::nullopt;
  }
  return IsVolatile(filter) || HasExists(filter)
             ? std::nullopt
             : std::optional(std::move(filter));
}

std::optional<algebra::Values> ListedIris(const Expression& test) {
  if (!IsCallOf(test, kEqual, kIn, kSameTerm)) return std::nullopt;
  algebra::Values values;
  for (const Expression& operand : test.operands) {
    if (IsVariable(operand)) {
      values.variables.push_back(operand.variable);
    } else if (IsConstant(operand) && operand.term.view().is_iri()) {
      values.rows.push_back({operand.term});
    } else {
      return std::nullopt;
    }
  }
  if (values.variables.size() != 1 ||
      (test.function == kIn && !IsVariable(test.operands[0])))
    return std::nullopt;
  std::ranges::sort(values.rows);
  values.rows.erase(std::unique(values.rows.begin(), values.rows.end()),
                    values.rows.end());
  return values;
}

bool EquatesTerms(const Expression& test, const algebra::Bgp& bgp,
                  const VariableSet& variables) {
  const auto is_own = [&](const Expression& each) {
    return IsVariable(each) && variables.Contains(each.variable);
  };
  if (!IsCallOf(test, kEqual, kSameTerm) ||
      !std::ranges::all_of(test.operands, is_own) ||
      test.operands[0].variable == test.operands[1].variable)
    return false;
  return test.function == kSameTerm ||
         std::ranges::any_of(bgp.triples,
                             [&](const algebra::TriplePattern& triple) {
                               return std::ranges::any_of(
                                   test.operands, [&](const Expression& each) {
                                     return Is(triple.subject, each.variable) ||
                                            Is(triple.predicate, each.variable);
                                   });
                             });
}

void Rename(Expression& expression, Variable from, Variable to) {
  Replace(expression, from, VariableExpression(to));
}

void Rename(algebra::Bgp& bgp, Variable from, Variable to) {
  const auto rename = [=](auto&... nodes) {
    ((nodes = Is(nodes, from) ? algebra::Node(to) : nodes), ...);
  };
  for (algebra::TriplePattern& triple : bgp.triples)
    rename(triple.subject, triple.predicate, triple.object);
  for (algebra::PathPattern& path : bgp.paths)
    rename(path.subject, path.object);
}

}  // namespace trivium
