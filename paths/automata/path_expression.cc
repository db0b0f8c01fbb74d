#include "paths/automata/path_expression.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "grammar/sparql_text.h"

namespace trivium {
namespace {

using Kind = PathExpression::Kind;

Kind KindOf(algebra::Path::Kind kind) {
  switch (kind) {
    case algebra::Path::Kind::kZeroOrOne:
      return Kind::kZeroOrOne;
    case algebra::Path::Kind::kZeroOrMore:
      return Kind::kZeroOrMore;
    case algebra::Path::Kind::kOneOrMore:
      return Kind::kOneOrMore;
    default:
      return Kind::kAlternative;
  }
}

PathExpression Repeat(PathExpression body, algebra::Path::Counts counts) {
  if (counts.most == 1 && (counts.least == 1 || body.Nullable())) return body;
  if (body.Nullable()) counts.least = 0;
  PathExpression repeat = {.kind = Kind::kRepeat, .counts = counts};
  if (counts.most == 1) repeat.kind = Kind::kZeroOrOne;
  if (counts.most == algebra::Path::kUnbounded && counts.least <= 1)
    repeat.kind = counts.least == 0 ? Kind::kZeroOrMore : Kind::kOneOrMore;
  repeat.operands.push_back(std::move(body));
  return repeat;
}

void Invert(PathExpression& path) {
  path.label.direction = Reverse(path.label.direction);
  for (PathExpression& operand : path.operands) Invert(operand);
  if (path.kind == Kind::kSequence) std::ranges::reverse(path.operands);
}

std::string LabelText(const Label& label,
                      absl::FunctionRef<std::string(Id)> name_of) {
  std::string text = label.direction == Direction::kBackward ? "^" : "";
  if (label.predicate != kNoId) return text + name_of(label.predicate);
  text += "!(";
  for (const Id id : label.excluded) {
    if (text.back() != '(') text += '|';
    text += name_of(id);
  }
  return text + ")";
}

}  // namespace

PathExpression PathExpression::Of(const algebra::Path& path,
                                  absl::FunctionRef<Id(const Term&)> id_of) {
  PathExpression result;
  result.operands.reserve(path.operands.size());
  for (const algebra::Path& operand : path.operands) {
    result.operands.push_back(Of(operand, id_of));
  }
  switch (path.kind) {
    case algebra::Path::Kind::kLink:
      result.label.predicate = id_of(path.iris[0]);
      break;
    case algebra::Path::Kind::kNegatedSet:
      std::ranges::transform(path.iris,
                             std::back_inserter(result.label.excluded), id_of);
      std::ranges::sort(result.label.excluded);
      break;
    case algebra::Path::Kind::kInverse:
      Invert(result.operands[0]);
      return std::move(result.operands[0]);
    case algebra::Path::Kind::kSequence:
      return Sequence(std::move(result.operands));
    case algebra::Path::Kind::kRepeat:
      return Repeat(std::move(result.operands[0]), path.counts);
    default:
      result.kind = KindOf(path.kind);
  }
  return result;
}

PathExpression PathExpression::Sequence(std::vector<PathExpression> steps) {
  if (steps.size() == 1) return std::move(steps[0]);
  PathExpression sequence{Kind::kSequence};
  sequence.operands.reserve(steps.size());
  for (PathExpression& step : steps) {
    if (step.kind == Kind::kSequence) {
      std::ranges::move(step.operands, std::back_inserter(sequence.operands));
    } else {
      sequence.operands.push_back(std::move(step));
    }
  }
  return sequence;
}

bool PathExpression::Nullable() const {
  switch (kind) {
    case Kind::kLabel:
      return false;
    case Kind::kZeroOrOne:
    case Kind::kZeroOrMore:
      return true;
    case Kind::kRepeat:
      return counts.least == 0;
    case Kind::kSequence:
      return std::ranges::all_of(operands, &PathExpression::Nullable);
    case Kind::kAlternative:
      return std::ranges::any_of(operands, &PathExpression::Nullable);
    default:
      return operands[0].Nullable();
  }
}

bool PathExpression::Has(Kind wanted) const {
  return kind == wanted ||
         std::ranges::any_of(operands, [wanted](const PathExpression& operand) {
           return operand.Has(wanted);
         });
}

PathExpression PathExpression::Reversed() const {
  PathExpression reversed = *this;
  Invert(reversed);
  return reversed;
}

std::string PathExpression::Text(
    absl::FunctionRef<std::string(Id)> name_of) const {
  if (kind == Kind::kLabel) return LabelText(label, name_of);
  if (is_view()) {
    return (kind == Kind::kSharedView ? "shared(" : "backward(") +
           operands[0].Text(name_of) + ")";
  }
  const bool unary = operands.size() == 1;
  std::string text;
  for (const PathExpression& operand : operands) {
    if (!text.empty()) text += kind == Kind::kSequence ? '/' : '|';
    const bool bare = operand.kind == Kind::kLabel || operand.is_view() ||
                      (!unary && operand.operands.size() == 1);
    text += bare ? operand.Text(name_of) : "(" + operand.Text(name_of) + ")";
  }
  if (!unary) return text;
  if (kind == Kind::kRepeat) return text + SparqlText(counts);
  return text + (kind == Kind::kZeroOrOne    ? '?'
                 : kind == Kind::kZeroOrMore ? '*'
                                             : '+');
}

}  // namespace trivium
