#include "expressions/compiler/compiler.h"

#include <algorithm>
#include <utility>

#include "expressions/compiler/conditions.h"
#include "fmt/format.h"
#include "runtime/error.h"

namespace trivium::expressions {
namespace {

using algebra::Expression;
using enum algebra::Function;

class Variable final : public Node {
 public:
  Variable(algebra::Variable variable, const TermSource& terms)
      : variable_(variable), terms_(terms) {}

  const Value& Evaluate(const Id* row) override {
    value_.SetId(row[variable_], terms_);
    return value_;
  }
  Id Intern(const Id* row, TermSource& terms) override {
    return terms.Tighten(row[variable_]);
  }

 private:
  algebra::Variable variable_;
  const TermSource& terms_;
  Value value_;
};

class Constant final : public Node {
 public:
  Constant(const Term& term, TermSource& terms) {
    value_.SetId(terms.Intern(term.view()), terms);
  }

  const Value& Evaluate(const Id*) override { return value_; }
  bool IsConstant() const override { return true; }

 private:
  Value value_;
};

// A function that is an error if any of its arguments is.
class Call final : public Node {
 public:
  // A pure function of constants is called just once.
  Call(Function function, Nodes operands, bool pure, Interrupt& interrupt)
      : interrupt_(interrupt),
        function_(std::move(function)),
        operands_(std::move(operands)),
        arguments_(operands_.size()),
        constant_(pure && std::ranges::all_of(operands_, &Node::IsConstant)) {}

  const Value& Evaluate(const Id* row) override {
    if (known_) return result_;
    interrupt_.WatchClock();
    result_.SetError();
    if (EvaluateOperands(row)) function_(Arguments(arguments_), result_);
    known_ = constant_;
    return result_;
  }
  bool IsConstant() const override { return constant_; }

 private:
  bool EvaluateOperands(const Id* row) {
    for (size_t i = 0; i < operands_.size(); ++i) {
      arguments_[i] = &operands_[i]->Evaluate(row);
      if (arguments_[i]->is_error()) return false;
    }
    return true;
  }

  Interrupt& interrupt_;
  Function function_;
  Nodes operands_;
  std::vector<const Value*> arguments_;
  bool constant_;
  bool known_ = false;
  Value result_;
};

class If final : public Node {
 public:
  explicit If(Nodes operands) : operands_(std::move(operands)) {}

  const Value& Evaluate(const Id* row) override {
    const Truth truth = operands_[0]->Test(row);
    return truth ? operands_[*truth ? 1 : 2]->Evaluate(row) : error_;
  }

 private:
  Nodes operands_;
  Value error_;
};

class Coalesce final : public Node {
 public:
  explicit Coalesce(Nodes operands) : operands_(std::move(operands)) {}

  const Value& Evaluate(const Id* row) override {
    for (const NodePtr& operand : operands_) {
      const Value& value = operand->Evaluate(row);
      if (!value.is_error()) return value;
    }
    return error_;
  }

 private:
  Nodes operands_;
  Value error_;
};

Function StrictFunction(algebra::Function name,
                        const ExpressionEnvironment& environment) {
  if (name == kIri) return IriFunction(environment.base_iri);
  if (name == kNow) return NowFunction(environment.now);
  if (Function function = RegexFunction(name, environment)) return function;
  for (const auto find : {TermFunction, StringFunction, NumericFunction,
                          TimeFunction, HashFunction, RandomFunction}) {
    if (Function function = find(name)) return function;
  }
  throw Error(Error::Cause::kUnsupported, "unknown built-in function");
}

Function NamedFunction(std::string_view iri, size_t arguments,
                       const ExpressionEnvironment& environment) {
  for (const Overload& found :
       {FindCast(iri), FindMathFunction(iri), FindGeoFunction(iri, environment),
        FindDialectFunction(iri, environment)}) {
    if (!found.function) continue;
    if (found.arguments == arguments) return found.function;
    throw Error(
        Error::Cause::kInvalid,
        fmt::format("<{}> takes {} argument{}, not {}", iri, found.arguments,
                    found.arguments == 1 ? "" : "s", arguments));
  }
  throw Error(Error::Cause::kUnsupported,
              fmt::format("unknown function <{}> of {} argument{}", iri,
                          arguments, arguments == 1 ? "" : "s"));
}

}  // namespace

NodePtr Compiler::Compile(const Expression& expression) {
  switch (expression.kind) {
    case Expression::Kind::kVariable:
      return std::make_unique<Variable>(expression.variable, terms());
    case Expression::Kind::kConstant:
      return std::make_unique<Constant>(expression.term, terms());
    case Expression::Kind::kIriCall:
      return std::make_unique<Call>(FunctionOf(expression),
                                    CompileAll(expression.operands),
                                    /*pure=*/true, interrupt());
    case Expression::Kind::kExists: {
      ExistsTest& test = exists_[expression.pattern.get()];
      if (!test.one) test = environment_.compile_exists(*expression.pattern);
      return MakeCondition(test.one);
    }
    case Expression::Kind::kBuiltIn:
      break;
  }
  return CompileBuiltIn(expression);
}

Nodes Compiler::CompileAll(std::span<const Expression> expressions) {
  Nodes nodes;
  nodes.reserve(expressions.size());
  for (const Expression& expression : expressions) {
    nodes.push_back(Compile(expression));
  }
  return nodes;
}

NodePtr Compiler::CompileBuiltIn(const Expression& call) {
  if (NodePtr condition = CompileCondition(call, *this)) return condition;
  const algebra::Function name = call.function;
  Nodes operands = CompileAll(call.operands);
  if (name == kIf) return std::make_unique<If>(std::move(operands));
  if (name == kCoalesce) return std::make_unique<Coalesce>(std::move(operands));
  const bool pure = name != kBnode && !RandomFunction(name);
  return std::make_unique<Call>(
      name == kBnode ? BlankNodeFunction() : FunctionOf(call),
      std::move(operands), pure, interrupt());
}

Function Compiler::FunctionOf(const Expression& call) const {
  return call.kind == Expression::Kind::kIriCall
             ? NamedFunction(call.term.view().value(), call.operands.size(),
                             environment_)
             : StrictFunction(call.function, environment_);
}

Function Compiler::BlankNodeFunction() {
  return [this](Arguments in, Value& out) {
    if (in.size() == 0) return out.SetId(terms().NewBlankNode(), terms());
    if (!in[0].is_simple()) return;
    const auto [entry, added] =
        blank_nodes_.try_emplace(std::string(in[0].text()));
    if (added) entry->second = terms().NewBlankNode();
    out.SetId(entry->second, terms());
  };
}

}  // namespace trivium::expressions
