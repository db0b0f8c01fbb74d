#include "expressions/evaluation/simplify.h"

#include <utility>

#include <algorithm>
#include "expressions/regex/literals.h"
#include "expressions/regex/translation.h"
#include "grammar/shape.h"
#include "runtime/error.h"

namespace trivium::expressions {
namespace {

using algebra::Expression;
using enum algebra::Function;

bool IsValid(std::string_view pattern, std::string_view flags) {
  try {
    return TranslateRegex(pattern, flags).has_value();
  } catch (const Error&) {
    return false;  // It is thrown again if the pattern is ever used.
  }
}

}  // namespace

Expression Simplified(Expression expression) {
  std::vector<Expression>& in = expression.operands;
  for (Expression& operand : in) operand = Simplified(std::move(operand));
  if (!IsCallOf(expression, kRegex) ||
      !std::all_of(in.begin() + 1, in.end(), IsSimpleLiteral))
    return expression;
  const std::string_view pattern = in[1].term.view().value();
  const std::string_view flags = in.size() > 2 ? in[2].term.view().value() : "";
  const RequiredText required =
      flags.empty() || flags == "i" ? RequiredTextOf(pattern) : RequiredText();
  const bool is_prefix = required.at_start && flags.empty();
  std::vector<Expression> searches;
  for (const std::string& text : required.any_of) {
    // One character is found nearly everywhere.
    if (text.size() == 1 && !is_prefix && !required.suffices) return expression;
    searches.push_back(
        flags.empty()
            ? CallOf(is_prefix ? kStrStarts : kContains,
                     {in[0], {.term = Term::String(text)}})
            : CallOf(
                  kRegex,
                  {in[0], {.term = Term::String(PatternOfText(text))}, in[2]}));
  }
  if (searches.empty()) return expression;
  if (required.suffices && required.at_start == is_prefix) return searches[0];

  // A computed text would be computed twice.
  const Expression& text = IsCallOf(in[0], kStr) ? in[0].operands[0] : in[0];
  if (!IsVariable(text) || !IsValid(pattern, flags)) return expression;
  return CallOf(
      kAnd,
      {searches.size() == 1 ? searches[0] : CallOf(kOr, searches), expression});
}

}  // namespace trivium::expressions
