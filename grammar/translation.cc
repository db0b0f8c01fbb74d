#include "grammar/translation.h"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/scope.h"

namespace trivium::syntax {

using algebra::Variable;

Translation::Descent::Descent(Translation& translation, const Token* place,
                              size_t levels)
    : translation_(translation), levels_(levels) {
  translation.depth_ += levels;
  translation.deepest_ = std::max(translation.deepest_, translation.depth_);
  if (translation.depth_ > kMaxDepth) {
    translation.tree().Fail(
        place, fmt::format("operators nest more than {} deep", kMaxDepth),
        Error::Cause::kLimit);
  }
}

Translation::Translation(const RequestTree& tree, std::string_view base_iri,
                         const Conventions& conventions)
    : tree_(tree),
      conventions_(conventions),
      terms_(tree, base_iri, conventions),
      queries_(1) {
  terms_.Declare(*tree.root().head);
}

void Translation::Finish(algebra::Query& query) const {
  query.variables = names_;
  try {
    if (conventions_.rewrite) conventions_.rewrite(query);
  } catch (const PlacedError& error) {
    tree_.Fail(error);
  }
}

void Translation::StartOperation() {
  names_.clear();
  queries_.front().clear();
  labels_.clear();
  assignments_.clear();
  used_labels_.StartOperation();
}

algebra::Node Translation::TakeCarried() {
  algebra::Node node = std::move(carried_.back());
  carried_.pop_back();
  return node;
}

Variable Translation::Named(std::string_view name) {
  const auto [entry, added] = queries_.back().try_emplace(name, names_.size());
  if (added) names_[Unnamed()] = name;
  return entry->second;
}

Variable Translation::Named(const Token* variable) {
  return Named(VariableName(tree_, variable));
}

std::vector<Variable> Translation::Named(
    const std::vector<std::string_view>& names) {
  std::vector<Variable> variables;
  variables.reserve(names.size());
  for (const std::string_view name : names) variables.push_back(Named(name));
  return variables;
}

Variable Translation::Unnamed() {
  if (names_.size() == kMaxVariables) {
    throw Error(
        Error::Cause::kLimit,
        fmt::format("the request has more than {} variables", kMaxVariables));
  }
  names_.emplace_back();
  return names_.size() - 1;
}

Variable Translation::Outer(std::string_view name) {
  Variables own = std::move(queries_.back());
  queries_.pop_back();
  const bool is_outermost = queries_.empty();
  if (is_outermost) queries_.emplace_back();
  const Variable variable = Named(name);
  if (is_outermost) queries_.clear();
  queries_.push_back(std::move(own));
  return variable;
}

algebra::Node Translation::VariableOrIri(const Token* token) {
  if (token->getType() == Sparql::VAR) return Named(token);
  return terms_.Iri(token);
}

void Translation::EnterSubquery(
    const std::vector<std::string_view>& projected) {
  Variables shared;
  for (const std::string_view name : projected) shared[name] = Named(name);
  queries_.push_back(std::move(shared));
}

Variable Translation::Labelled(const Token* label, size_t bgp) {
  const std::string_view text = tree_.Text(label);
  const auto [entry, added] = labels_.try_emplace(text);
  if (added) entry->second = {bgp, Unnamed()};
  if (entry->second.bgp != bgp || !used_labels_.Add(text)) {
    tree_.Fail(label, fmt::format("the blank node {} is already used in "
                                  "another basic graph pattern",
                                  text));
  }
  return entry->second.variable;
}

}  // namespace trivium::syntax
