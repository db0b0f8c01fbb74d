#include "planner/filter_rewrite.h"

#include <algorithm>
#include <utility>

#include "rdf/geometry/geometry.h"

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

// Null unless all solutions visibly have one value for the variable.
const Term* ConstantIn(const algebra::Pattern& pattern, Variable variable) {
  const auto* node = &pattern.node;
  if (const auto* values = std::get_if<algebra::Values>(node)) {
    const size_t column = std::ranges::find(values->variables, variable) -
                          values->variables.begin();
    return values->rows.size() == 1 && column < values->variables.size() &&
                   !values->rows[0][column].empty()
               ? &values->rows[0][column]
               : nullptr;
  }
  if (const auto* extend = std::get_if<algebra::Extend>(node)) {
    for (const auto& [target, value] : extend->assignments) {
      if (target == variable) return IsConstant(value) ? &value.term : nullptr;
    }
    return ConstantIn(*extend->input, variable);
  }
  if (const auto* join = std::get_if<algebra::Join>(node)) {
    for (const algebra::PatternPtr& operand : join->operands) {
      if (const Term* term = ConstantIn(*operand, variable)) return term;
    }
  }
  const auto* optional = std::get_if<algebra::LeftJoin>(node);
  return optional ? ConstantIn(*optional->left, variable) : nullptr;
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

void InlineGeometries(Expression& filter, const algebra::Pattern& input) {
  for (Expression& operand : filter.operands) {
    InlineGeometries(operand, input);
    if (filter.kind != Expression::Kind::kIriCall || !IsVariable(operand))
      continue;
    const Term* term = ConstantIn(input, operand.variable);
    if (term && Geometry::IsDatatypeOf(term->view())) operand = {.term = *term};
  }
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
