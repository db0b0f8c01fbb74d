#include "grammar/expressions.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "grammar/functions.h"
#include "grammar/patterns.h"

namespace trivium::syntax {
namespace {

using algebra::Expression;
using Descent = Translation::Descent;
using enum algebra::Function;

template <typename... Operands>
Expression Call(algebra::Function function, Operands... operands) {
  Expression call{.kind = Expression::Kind::kBuiltIn, .function = function};
  (call.operands.push_back(std::move(operands)), ...);
  return call;
}

algebra::Aggregate::Kind AggregateKind(const Token* name) {
  using enum algebra::Aggregate::Kind;
  switch (name->getType()) {
    case Sparql::COUNT:
      return kCount;
    case Sparql::SUM:
      return kSum;
    case Sparql::MIN:
      return kMin;
    case Sparql::MAX:
      return kMax;
    case Sparql::AVG:
      return kAvg;
    case Sparql::SAMPLE:
      return kSample;
    default:
      return kGroupConcat;
  }
}

}  // namespace

template <typename Rule>
Expression Expressions::WithOperands(Expression call,
                                     const std::vector<Rule*>& rules) {
  for (const Rule* rule : rules) {
    const Descent descent(translation_, rule->start, 1);
    call.operands.push_back(Translate(*rule));
  }
  return call;
}

Expression Expressions::Translate(const Sparql::ConstraintContext& constraint) {
  return constraint.call != nullptr ? Translate(*constraint.call)
                                    : Translate(*constraint.value);
}

Expression Expressions::Translate(const Sparql::FunctionCallContext& call) {
  return call.builtIn != nullptr ? Translate(*call.builtIn)
                                 : IriCall(*call.name, *call.arguments);
}

Expression Expressions::Translate(const Sparql::ExpressionContext& expression) {
  const auto& operands = expression.operands;
  return operands.size() == 1 ? Translate(*operands.front())
                              : WithOperands(Call(kOr), operands);
}

Expression Expressions::Translate(
    const Sparql::ConjunctionContext& conjunction) {
  const auto& operands = conjunction.operands;
  return operands.size() == 1 ? Translate(*operands.front())
                              : WithOperands(Call(kAnd), operands);
}

Expression Expressions::Translate(const Sparql::ComparisonContext& comparison) {
  if (comparison.op == nullptr) return Translate(*comparison.left);
  const Descent descent(translation_, comparison.start, 1);
  Expression left = Translate(*comparison.left);
  if (comparison.right != nullptr) {
    return Call(Operator(comparison.op), std::move(left),
                Translate(*comparison.right));
  }
  const auto test = comparison.op->getType() == Sparql::IN ? kIn : kNotIn;
  return WithOperands(Call(test, std::move(left)), comparison.list->items);
}

Expression Expressions::Translate(const Sparql::SumContext& sum) {
  const Descent descent(translation_, sum.start, sum.rest.size());
  Expression result = Translate(*sum.first);
  for (const auto* summand : sum.rest) {
    if (summand->value != nullptr) {
      result = Call(Operator(summand->start), std::move(result),
                    Translate(*summand->value));
      continue;
    }
    const Descent product(translation_, sum.start, summand->factors.size());
    const Term number = translation_.terms().Number(summand->start);
    const std::string_view text = number.view().value();
    Term magnitude = Term::Tagged(number.view().tag(), text.substr(1));
    result = Call(
        text.front() == '+' ? kAdd : kSubtract, std::move(result),
        Multiply(ConstantExpression(std::move(magnitude)), summand->factors));
  }
  return result;
}

Expression Expressions::Translate(const Sparql::ProductContext& product) {
  const Descent descent(translation_, product.start, product.factors.size());
  return Multiply(Translate(*product.first), product.factors);
}

Expression Expressions::Multiply(
    Expression first, const std::vector<Sparql::FactorContext*>& factors) {
  for (const auto* factor : factors) {
    first = Call(Operator(factor->start), std::move(first),
                 Translate(*factor->value));
  }
  return first;
}

Expression Expressions::Translate(const Sparql::UnaryContext& unary) {
  const Descent descent(translation_, unary.start,
                        unary.negations.size() + (unary.op != nullptr ? 1 : 0));
  Expression value = Primary(unary);
  if (unary.op != nullptr)
    value = Call(
        translation_.tree().Text(unary.op) == "+" ? kUnaryPlus : kUnaryMinus,
        std::move(value));
  for (size_t i = 0; i < unary.negations.size(); ++i)
    value = Call(kNot, std::move(value));
  return value;
}

Expression Expressions::Translate(const Sparql::TripleTermContext& term) {
  const Descent descent(translation_, term.start, 1);
  const auto of_token = [this](const Token* token) {
    return token->getType() == Sparql::VAR
               ? VariableExpression(translation_.Named(token))
               : ConstantExpression(translation_.terms().Iri(token));
  };
  const auto of_node = [&](const Sparql::GraphNodeContext& node,
                           bool is_object) {
    const size_t kind = node.start->getType();
    if (kind == Sparql::VAR || kind == Sparql::IRIREF ||
        kind == Sparql::PNAME_LN || kind == Sparql::PNAME_NS)
      return of_token(node.start);
    if (is_object && kind == Sparql::OPEN_TRIPLE)
      return Translate(*node.term->triple);
    if (!is_object || node.term == nullptr || node.term->value == nullptr) {
      translation_.tree().Fail(
          node.start,
          is_object ? "expected a variable, an IRI, a literal or a triple term"
                    : "expected a variable or an IRI as the subject");
    }
    return ConstantExpression(translation_.terms().Literal(*node.term->value));
  };
  Expression call = Call(kTriple);
  call.operands = {of_node(*term.parts->first, false),
                   of_token(term.parts->verb),
                   of_node(*term.parts->last, true)};
  const std::vector<Expression>& in = call.operands;
  if (std::ranges::count(in, Expression::Kind::kConstant, &Expression::kind) <
      std::ssize(in))
    return call;
  return ConstantExpression(translation_.terms().Triple(
      in[0].term, in[1].term, in[2].term, term.start));
}

Expression Expressions::Primary(const Sparql::UnaryContext& unary) {
  if (unary.variable != nullptr) {
    return VariableExpression(translation_.Named(unary.variable));
  }
  if (unary.constant != nullptr) {
    return ConstantExpression(translation_.terms().Literal(*unary.constant));
  }
  if (unary.triple != nullptr) return Translate(*unary.triple);
  if (unary.builtIn != nullptr) return Translate(*unary.builtIn);
  if (unary.inner != nullptr) return Translate(*unary.inner);
  if (unary.arguments != nullptr) return IriCall(*unary.name, *unary.arguments);
  return ConstantExpression(translation_.terms().Iri(unary.name->start));
}

Expression Expressions::Translate(const Sparql::BuiltInCallContext& call) {
  if (call.list != nullptr) return Function(call);
  if (call.variable != nullptr) {
    return Call(kBound, VariableExpression(translation_.Named(call.variable)));
  }
  if (call.pattern == nullptr) return Aggregate(call);
  const Descent descent(translation_, call.start, 2);
  Expression exists{.kind = Expression::Kind::kExists,
                    .pattern = TranslateGroup(translation_, *call.pattern)};
  if (call.start->getType() != Sparql::NOT) return exists;
  return Call(kNot, std::move(exists));
}

Expression Expressions::Function(const Sparql::BuiltInCallContext& call) {
  const auto& [name, function, least, most] =
      SignatureOf(translation_.tree().Text(call.start));
  const size_t given = call.list->items.size();
  if (given < least || given > most) {
    const std::string allowed = least == most
                                    ? std::to_string(least)
                                    : fmt::format("{} or {}", least, most);
    translation_.tree().Fail(
        call.start, fmt::format("{} takes {} argument{}, not {}", name, allowed,
                                most == 1 ? "" : "s", given));
  }
  return WithOperands(Call(function), call.list->items);
}

Expression Expressions::Aggregate(const Sparql::BuiltInCallContext& call) {
  if (aggregates_ == nullptr) {
    translation_.tree().Fail(call.start,
                             "an aggregate is allowed only in SELECT, HAVING "
                             "and ORDER BY, and not inside another");
  }
  algebra::Aggregate aggregate{.kind = AggregateKind(call.start),
                               .distinct = call.distinct != nullptr,
                               .result = translation_.Unnamed()};
  if (call.value != nullptr) {
    aggregate.argument = Expressions(translation_).Translate(*call.value);
  } else if (aggregate.distinct) {
    aggregate.star = aggregates_->in_scope;
  }
  if (call.separator != nullptr) {
    aggregate.separator = translation_.terms().String(call.separator);
  }
  aggregates_->calls.push_back(std::move(aggregate));
  return VariableExpression(aggregates_->calls.back().result);
}

Expression Expressions::IriCall(const Sparql::IriContext& name,
                                const Sparql::IriArgumentsContext& arguments) {
  Expression call{.kind = Expression::Kind::kIriCall,
                  .term = translation_.terms().Iri(name.start)};
  if (arguments.distinct != nullptr) {
    translation_.tree().Fail(
        name.start,
        fmt::format("the custom aggregate <{}> is not supported",
                    call.term.view().value()),
        Error::Cause::kUnsupported);
  }
  const Signature* alias =
      FindXPathAlias(call.term.view().value(), arguments.items.size());
  if (alias == nullptr) return WithOperands(std::move(call), arguments.items);
  const Descent descent(translation_, name.start, 1);
  call = WithOperands(Call(alias->function), arguments.items);
  // Unlike CONCAT, it takes values of any type.
  if (alias->function == kConcat) {
    for (Expression& operand : call.operands)
      operand = Call(kStr, std::move(operand));
  }
  return call;
}

algebra::Function Expressions::Operator(const Token* token) const {
  return SignatureOf(translation_.tree().Text(token)).function;
}

}  // namespace trivium::syntax
