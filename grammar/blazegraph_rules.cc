#include "grammar/blazegraph_rules.h"

#include <algorithm>

#include "grammar/shape.h"

namespace trivium::syntax {

algebra::Extend Reconciled(
    algebra::PatternPtr input,
    const std::vector<std::pair<algebra::Variable, algebra::Variable>>& pairs) {
  using enum algebra::Function;
  algebra::Filter filter = {std::move(input)};
  algebra::Extend extend;
  for (const auto& [first, second] : pairs) {
    const std::vector both = {VariableExpression(first),
                              VariableExpression(second)};
    filter.conditions.push_back(CallOf(
        kCoalesce, {CallOf(kSameTerm, both), ConstantExpression(Term::Tagged(
                                                 TermTag::kBoolean, "true"))}));
    extend.assignments.push_back({first, CallOf(kCoalesce, both)});
  }
  extend.input = algebra::MakePattern(std::move(filter));
  return extend;
}

BindOrder::BindOrder(const RequestTree& tree, const Sparql::GroupContext& group)
    : tree_(tree), required_(tree) {
  for (const auto* element : group.elements) {
    if (element->start->getType() != Sparql::OPTIONAL)
      required_.AddWithoutTriples(*element);
    required_.Add(element->triples);
    if (element->start->getType() == Sparql::SERVICE) last_service_ = element;
  }
}

bool BindOrder::Waits(const Sparql::ElementContext& bind,
                      const Scope& scope) const {
  return std::ranges::any_of(
      tree_.Tokens(*bind.value), [&](const Token* token) {
        if (token->getType() != Sparql::VAR || scope.Has(token)) return false;
        const std::string_view name = VariableName(tree_, token);
        const bool is_label =
            name.ends_with("Label") || name.ends_with("Description");
        return (required_.Has(token) ||
                (is_label && last_service_ != nullptr)) &&
               name != VariableName(tree_, bind.variable);
      });
}

bool BindOrder::Holds(const Sparql::ElementContext& element,
                      const Scope& scope) {
  if (&element == last_service_) last_service_ = nullptr;
  if (element.start->getType() != Sparql::BIND || !Waits(element, scope))
    return false;
  if (waiting_.size() == kMostWaiting) {
    tree_.Fail(element.start, "too many BINDs come before what they read",
               Error::Cause::kLimit);
  }
  waiting_.push_back(&element);
  return true;
}

BindOrder::Elements BindOrder::TakeReady(const Scope& scope) {
  if (waiting_.empty()) return {};
  Elements ready;
  for (Scope known = scope;;) {
    const auto next = std::ranges::find_if(
        waiting_, [&](const auto* bind) { return !Waits(*bind, known); });
    if (next == waiting_.end()) return ready;
    known.Add((*next)->variable);
    ready.push_back(*next);
    waiting_.erase(next);
  }
}

BindOrder::Elements BindOrder::TakeAll(const Scope& scope) {
  Elements all = TakeReady(scope);
  all.insert(all.end(), waiting_.begin(), waiting_.end());
  waiting_.clear();
  return all;
}

}  // namespace trivium::syntax
