#include "grammar/modifiers.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <limits>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "grammar/blazegraph_rules.h"
#include "grammar/expressions.h"
#include "grammar/patterns.h"

namespace trivium::syntax {
namespace {

using algebra::Expression;
using algebra::MakePattern;
using algebra::PatternPtr;
using algebra::Variable;

// The most operators that the clauses of one query put above its pattern.
constexpr size_t kLevels = 9;

// Those inside an EXISTS are not visited.
template <typename Visit>
void ForEachVariable(Expression& expression, const Visit& visit) {
  if (expression.kind == Expression::Kind::kVariable) {
    visit(expression.variable);
  }
  for (Expression& operand : expression.operands) {
    ForEachVariable(operand, visit);
  }
}

// Saturates, since no answer has 2^64 rows.
uint64_t RowCount(std::string_view digits) {
  uint64_t count = std::numeric_limits<uint64_t>::max();
  std::from_chars(digits.data(), digits.data() + digits.size(), count);
  return count;
}

// The clauses are all read before any operator is built, because an aggregate
// in the last of them decides whether the query is grouped.
class Modifiers {
 public:
  Modifiers(Translation& translation, Scope scope,
            const Sparql::SelectClauseContext* select,
            const Sparql::SolutionModifiersContext& clauses)
      : translation_(translation),
        tree_(translation.tree()),
        select_(select),
        clauses_(clauses),
        scope_(std::move(scope)),
        after_grouping_(tree_),
        aggregates_{translation.Named(scope_.names())} {}

  Selection Apply(PatternPtr where) && {
    const Translation::Descent descent(translation_, clauses_.start, kLevels);
    for (const auto* key : clauses_.keys) ReadKey(*key);
    scope_.Add(clauses_.values);
    after_grouping_.Add(clauses_.values);
    std::vector<Variable> columns =
        select_ != nullptr && select_->star == nullptr
            ? ReadColumns()
            : translation_.Named(scope_.names());
    ReadConditions();

    pattern_ = std::move(where);
    const bool is_grouped = !keys_.empty() || !aggregates_.calls.empty();
    if (is_grouped) {
      Group();
    } else if (first_reuse_ != nullptr && !translation_.follows_blazegraph()) {
      scope_.AddAssigned(first_reuse_);
    }
    if (!translation_.follows_blazegraph())
      WrapUnlessEmpty<algebra::Filter>(having_);
    if (clauses_.values != nullptr) {
      pattern_ = MakePattern(algebra::Join{
          {pattern_, TranslateValues(translation_, *clauses_.values)}});
    }
    WrapUnlessEmpty<algebra::Extend>(selected_);
    if (translation_.follows_blazegraph()) {
      if (!is_grouped && !reused_.empty()) Reconcile();
      // Its HAVING sees what SELECT has computed.
      WrapUnlessEmpty<algebra::Filter>(having_);
    }
    WrapUnlessEmpty<algebra::OrderBy>(order_);
    if (select_ != nullptr) {
      Wrap<algebra::Project>(columns);
      if (select_->distinct != nullptr) Wrap<algebra::Distinct>();
    }
    Slice();
    return {std::move(pattern_), std::move(columns), std::move(never_bound_)};
  }

 private:
  template <typename Operator, typename... Parts>
  void Wrap(Parts... parts) {
    pattern_ = MakePattern(Operator{std::move(pattern_), std::move(parts)...});
  }

  template <typename Operator, typename List>
  void WrapUnlessEmpty(List& list) {
    if (!list.empty()) Wrap<Operator>(std::move(list));
  }

  void ReadKey(const Sparql::GroupConditionContext& key) {
    Expressions expressions(translation_);
    Expression value = key.call != nullptr ? expressions.Translate(*key.call)
                       : key.value != nullptr
                           ? expressions.Translate(*key.value)
                           : Plain(key.variable);
    Variable variable = value.variable;
    if (key.value != nullptr && key.variable != nullptr) {
      scope_.AddAssigned(key.variable);
      variable =
          translation_.Assigned(key.variable, translation_.Named(key.variable));
      computed_keys_.push_back({variable, std::move(value)});
    } else if (value.kind != Expression::Kind::kVariable) {
      variable = translation_.Unnamed();
      computed_keys_.push_back({variable, std::move(value)});
    }
    if (grouped_.insert(variable).second) keys_.push_back(variable);
  }

  std::vector<Variable> ReadColumns() {
    Scope columns(tree_);
    for (const auto* item : select_->items) {
      if (item->value != nullptr) {
        const Variable target = TargetOf(item->variable);
        selected_.push_back(
            {target,
             Expressions(translation_, &aggregates_).Translate(*item->value)});
        Redirect(selected_.back().expression);
        if (const Variable own = translation_.Named(item->variable);
            own != target)
          reused_[own] = target;
      } else if (!scope_.Has(item->variable)) {
        never_bound_.push_back(translation_.Named(item->variable));
      }
      scope_.Add(item->variable);
      after_grouping_.Add(item->variable);
      columns.Add(item->variable);
    }
    std::vector<Variable> variables = translation_.Named(columns.names());
    for (Variable& variable : variables) variable = Redirected(variable);
    return variables;
  }

  // A grouping hides the variables that are no keys, so their names are free.
  Variable TargetOf(const Token* name) {
    after_grouping_.AddAssigned(name);
    if (!scope_.Has(name))
      return translation_.Assigned(name, translation_.Named(name));
    if (!translation_.follows_blazegraph() &&
        grouped_.contains(translation_.Named(name)))
      scope_.AddAssigned(name);
    if (first_reuse_ == nullptr) first_reuse_ = name;
    return translation_.Assigned(name,
                                 translation_.Outer(VariableName(tree_, name)));
  }

  void Reconcile() {
    std::vector<std::pair<Variable, Variable>> pairs;
    pairs.reserve(reused_.size());
    for (const auto& [hidden, current] : reused_)
      pairs.emplace_back(current, hidden);
    pattern_ = MakePattern(Reconciled(std::move(pattern_), pairs));
  }

  Variable Redirected(Variable variable) const {
    const auto found = reused_.find(variable);
    return found == reused_.end() ? variable : found->second;
  }

  void Redirect(Expression& expression) const {
    ForEachVariable(expression, [this](Variable& variable) {
      variable = Redirected(variable);
    });
    RedirectExists(expression);
  }

  // The hidden variable takes the value of the one that has its name now.
  void RedirectExists(Expression& expression) const {
    for (Expression& operand : expression.operands) RedirectExists(operand);
    if (!expression.pattern || reused_.empty()) return;
    algebra::Extend renamed = {MakePattern(algebra::Bgp{})};
    for (const auto& [hidden, current] : reused_)
      renamed.assignments.push_back({hidden, VariableExpression(current)});
    expression.pattern = MakePattern(
        algebra::Lateral{MakePattern(std::move(renamed)), expression.pattern});
  }

  void ReadConditions() {
    Expressions expressions(translation_, &aggregates_);
    for (const auto* condition : clauses_.having) {
      having_.push_back(expressions.Translate(*condition));
      if (translation_.follows_blazegraph()) Redirect(having_.back());
    }
    for (const auto* key : clauses_.order) {
      order_.push_back(
          {key->value != nullptr   ? expressions.Translate(*key->value)
           : key->plain != nullptr ? expressions.Translate(*key->plain)
                                   : Plain(key->variable),
           key->start->getType() == Sparql::DESC});
      Redirect(order_.back().expression);
    }
  }

  Expression Plain(const Token* variable) {
    return VariableExpression(translation_.Named(variable));
  }

  void Group() {
    for (const auto& call : aggregates_.calls) grouped_.insert(call.result);
    if (select_ != nullptr) CheckColumnsAreGrouped();
    for (Expression& condition : having_) SampleUngrouped(condition);
    for (auto& key : order_) SampleUngrouped(key.expression);
    WrapUnlessEmpty<algebra::Extend>(computed_keys_);
    Wrap<algebra::Group>(std::move(keys_), std::move(aggregates_.calls));
  }

  void CheckColumnsAreGrouped() {
    if (select_->star != nullptr) {
      tree_.Fail(select_->star, "SELECT * is not allowed in a grouped query");
    }
    auto assignment = selected_.begin();
    for (const auto* item : select_->items) {
      const auto check = [&](Variable variable) {
        if (grouped_.contains(variable)) return;
        tree_.Fail(item->start,
                   fmt::format("?{} is neither in GROUP BY nor in an aggregate",
                               translation_.names()[variable]));
      };
      if (item->value == nullptr) {
        const Variable own = translation_.Named(item->variable);
        // A dialect may yet bind it, as to the label of a key.
        if (!translation_.follows_blazegraph() ||
            std::ranges::count(never_bound_, own) == 0)
          check(Redirected(own));
        continue;
      }
      ForEachVariable(assignment->expression, check);
      grouped_.insert((assignment++)->variable);
    }
  }

  // Outside SELECT, a variable of the pattern that is no key means a SAMPLE.
  void SampleUngrouped(Expression& expression) {
    ForEachVariable(expression, [&](Variable& variable) {
      if (grouped_.contains(variable) ||
          std::ranges::count(aggregates_.in_scope, variable) == 0) {
        return;
      }
      aggregates_.calls.push_back({.kind = algebra::Aggregate::Kind::kSample,
                                   .argument = VariableExpression(variable),
                                   .result = translation_.Unnamed()});
      variable = aggregates_.calls.back().result;
    });
  }

  void Slice() {
    if (clauses_.offset == nullptr && clauses_.limit == nullptr) return;
    algebra::Slice slice{std::move(pattern_)};
    if (clauses_.offset != nullptr) {
      slice.offset = RowCount(tree_.Text(clauses_.offset));
    }
    if (clauses_.limit != nullptr) {
      slice.limit = RowCount(tree_.Text(clauses_.limit));
    }
    pattern_ = MakePattern(std::move(slice));
  }

  Translation& translation_;
  const RequestTree& tree_;
  const Sparql::SelectClauseContext* select_;
  const Sparql::SolutionModifiersContext& clauses_;
  Scope scope_;  // The names that an AS may no longer take.
  // The same if the query is grouped, but for the keys.
  Scope after_grouping_;
  // A variable of the pattern → the new one to which SELECT gives its name.
  absl::flat_hash_map<Variable, Variable> reused_;
  const Token* first_reuse_ = nullptr;
  std::vector<Variable> never_bound_;
  Aggregates aggregates_;
  std::vector<Variable> keys_;
  absl::flat_hash_set<Variable> grouped_;  // Those with one value in a group.
  std::vector<algebra::Assignment> computed_keys_;
  std::vector<algebra::Assignment> selected_;
  std::vector<Expression> having_;
  std::vector<algebra::OrderCondition> order_;
  PatternPtr pattern_;
};

}  // namespace

Selection ApplyModifiers(Translation& translation, PatternPtr where,
                         Scope scope, const Sparql::SelectClauseContext* select,
                         const Sparql::SolutionModifiersContext& modifiers) {
  return Modifiers(translation, std::move(scope), select, modifiers)
      .Apply(std::move(where));
}

PatternPtr TranslateSubquery(Translation& translation,
                             const Sparql::SubSelectContext& subquery) {
  const Translation::Descent descent(translation, subquery.start, kLevels);
  Scope projected(translation.tree());
  projected.Add(&subquery);
  Scope scope(translation.tree());
  scope.Add(subquery.where);
  std::vector<std::string_view> shared = projected.names();
  for (const auto* item : subquery.select->items) {
    if (item->value != nullptr && scope.Has(item->variable))
      std::erase(shared, VariableName(translation.tree(), item->variable));
  }
  translation.EnterSubquery(shared);
  Selection selection =
      ApplyModifiers(translation, TranslateGroup(translation, *subquery.where),
                     std::move(scope), subquery.select, *subquery.modifiers);
  translation.LeaveSubquery();
  return std::move(selection.pattern);
}

}  // namespace trivium::syntax
