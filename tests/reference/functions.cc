#include "tests/reference/functions.h"

#include <map>
#include <tuple>

#include "expressions/comparison.h"
#include "expressions/compiler/compiler.h"
#include "grammar/shape.h"
#include "tests/expressions/sandbox.h"

namespace trivium::reference {
namespace {

Sandbox& Box() {
  static auto& box = *new Sandbox();
  return box;
}

}  // namespace

Value ApplyFunction(const algebra::Expression& call,
                    const std::vector<Value>& operands, Model& model) {
  const auto [entry, is_new] =
      model.results.try_emplace({call.function, call.term, operands});
  if (!is_new) return entry->second;
  algebra::Expression constant = {
      .kind = call.kind, .term = call.term, .function = call.function};
  for (const Value operand : operands)
    constant.operands.push_back({.term = *operand});
  expressions::Compiler compiler(Box().environment);
  const expressions::NodePtr node = compiler.Compile(constant);
  const expressions::Value& value = node->Evaluate(nullptr);
  return entry->second =
             value.is_error() ? nullptr : model.Intern(Term(value.term()));
}

Value ApplyFunction(algebra::Function function,
                    const std::vector<Value>& operands, Model& model) {
  return ApplyFunction(CallOf(function, {}), operands, model);
}

const std::string& SortKeyOf(Value value) {
  static auto& keys = *new std::map<Term, std::string>();
  std::string& key = keys[value != nullptr ? *value : Term()];
  if (!key.empty()) return key;
  expressions::Value parsed;
  if (value != nullptr) parsed.SetId(Box().Intern(value->view()), Box());
  expressions::AppendSortKey(parsed, key);
  return key;
}

}  // namespace trivium::reference
