#include "grammar/scope.h"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/named_subqueries.h"

namespace trivium::syntax {

void Scope::Add(const Token* token) {
  if (token == nullptr || token->getType() != Sparql::VAR) return;
  const std::string_view name = VariableName(tree_, token);
  if (known_.insert(name).second) names_.push_back(name);
}

void Scope::Add(const Sparql::TriplesBlockContext* triples) {
  if (triples == nullptr) return;
  for (const Token* token : tree_.Tokens(*triples)) Add(token);
}

void Scope::Add(const Sparql::DataBlockContext* values) {
  if (values == nullptr) return;
  for (const Token* variable : values->variables) Add(variable);
}

void Scope::Add(const Sparql::ElementContext* element) {
  AddWithoutTriples(*element);
  Add(element->triples);
}

void Scope::AddWithoutTriples(const Sparql::ElementContext& element) {
  for (const auto* branch : element.branches) Add(branch);
  if (element.name != nullptr) Add(element.name->start);
  if (element.start->getType() != Sparql::MINUS) Add(element.inner);
  Add(element.variable);
  Add(element.values);
  if (element.included == nullptr) return;
  const auto* subquery = FindNamedSubquery(tree_, element.included);
  if (std::ranges::count(included_, subquery) > 0) return;
  included_.push_back(subquery);
  Add(subquery);
}

void Scope::Add(const Sparql::GroupContext* group) {
  if (group == nullptr) return;
  Add(group->select);
  Add(group->triples);
  for (const auto* element : group->elements) Add(element);
}

void Scope::Add(const Sparql::SubSelectContext* subquery) {
  if (subquery == nullptr) return;
  for (const auto* item : subquery->select->items) Add(item->variable);
  if (subquery->select->star != nullptr) {
    Add(subquery->where);
    Add(subquery->modifiers->values);
  }
}

void Scope::AddAssigned(const Token* variable) {
  if (known_.contains(VariableName(tree_, variable))) {
    tree_.Fail(variable,
               fmt::format("AS needs a new variable, but {} is already in use",
                           tree_.Text(variable)));
  }
  Add(variable);
}

}  // namespace trivium::syntax
