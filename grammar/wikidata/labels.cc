#include "grammar/wikidata/labels.h"

#include <algorithm>

#include <utility>
#include <variant>

#include "absl/functional/function_ref.h"
#include "grammar/algebra_walk.h"
#include "grammar/combining.h"
#include "grammar/variable_analysis.h"
#include "grammar/wikidata/label_service.h"

namespace trivium::wikidata {
namespace {

using algebra::MakePattern;
using algebra::PatternPtr;

// A pattern, and the labels that are yet to be added to its solutions.
struct Rising {
  void Add(std::vector<Label> more) {
    for (Label& label : more) labels.push_back(std::move(label));
  }

  PatternPtr pattern;
  std::vector<Label> labels;
};

Variable TargetOf(const Label& label) { return label.assignment.variable; }

bool IsSubjectIn(const Label& label, const VariableSet& variables) {
  const auto* subject = std::get_if<Variable>(&label.subject);
  return subject == nullptr || variables.Contains(*subject);
}

// Whether the label must be there before a pattern to its right. One that binds
// both its subject and its target has the first say instead.
bool IsNeededBy(const Label& label, const VariableSet& left,
                const PatternVariables& right) {
  return right.mentioned.Contains(TargetOf(label)) &&
         IsSubjectIn(label, left) &&
         !(right.possible.Contains(TargetOf(label)) &&
           std::holds_alternative<Variable>(label.subject) &&
           IsSubjectIn(label, right.possible));
}

class Placer {
 public:
  Placer(const std::vector<std::string>& names, std::string_view language)
      : names_(names), language_(language) {}

  // With the automatic labels of a query that shows these variables.
  Rising OfQuery(const PatternPtr& pattern, const VariableSet& shown) {
    auto outer = std::exchange(
        automatic_, AutomaticTriples(pattern, shown, names_, analysis_));
    Rising rising = Of(pattern);
    automatic_ = std::move(outer);
    return rising;
  }

  PatternPtr Settled(Rising rising) {
    Settle(rising, [](const Label&) { return true; });
    return rising.pattern;
  }

 private:
  const VariableSet& Possible(const PatternPtr& pattern) {
    return analysis_.Of(pattern).possible;
  }

  // Adds those that pass the test to the pattern. A value that it has stays.
  void Settle(Rising& rising, absl::FunctionRef<bool(const Label&)> test) {
    algebra::Extend extend = {rising.pattern};
    VariableSet bound = Possible(rising.pattern);
    std::vector<Label> rest;
    for (Label& label : rising.labels) {
      if (!test(label)) {
        rest.push_back(std::move(label));
        continue;
      }
      auto& [target, value] =
          extend.assignments.emplace_back(std::move(label.assignment));
      if (bound.Contains(target))
        value = CallOf(algebra::Function::kCoalesce,
                       {VariableExpression(target), std::move(value)});
      bound.Insert(target);
    }
    rising.labels = std::move(rest);
    if (!extend.assignments.empty())
      rising.pattern = MakePattern(std::move(extend));
  }

  void SettleTargets(Rising& rising, const VariableSet& targets) {
    Settle(rising, [&](const Label& label) {
      return targets.Contains(TargetOf(label));
    });
  }

  // For a part that only some rows go through.
  Rising OfBranch(const PatternPtr& pattern) {
    Rising rising = Of(pattern);
    const VariableSet& bound = Possible(rising.pattern);
    Settle(rising,
           [&](const Label& label) { return IsSubjectIn(label, bound); });
    return rising;
  }

  Rising Of(const PatternPtr& pattern) {
    if (ServiceName(*pattern) == "wikibase:label")
      return {JoinOf({}), LabelsOf(Block(*pattern), automatic_, language_)};
    return std::visit(
        [&](const auto& node) -> Rising {
          if constexpr (requires { OfNode(node); }) return OfNode(node);
          return {pattern};
        },
        pattern->node);
  }

  Rising OfNode(const algebra::Join& join) {
    Rising all;
    std::vector<PatternPtr> operands;
    VariableSet bound;
    for (const PatternPtr& operand : join.operands) {
      Rising own = Of(operand);
      const PatternVariables& right = analysis_.Of(own.pattern);
      const auto is_needed = [&](const Label& label) {
        return IsNeededBy(label, bound, right);
      };
      if (std::ranges::any_of(all.labels, is_needed)) {
        all.pattern = JoinOf(std::move(operands));
        Settle(all, is_needed);
        operands = {all.pattern};
      }
      bound |= right.possible;
      if (ServiceName(*operand).empty()) operands.push_back(own.pattern);
      all.Add(std::move(own.labels));
    }
    all.pattern = JoinOf(std::move(operands));
    return all;
  }

  Rising OfNode(const algebra::Union& alternatives) {
    Rising all;
    algebra::Union branches;
    for (const PatternPtr& operand : alternatives.operands) {
      Rising own = OfBranch(operand);
      branches.operands.push_back(own.pattern);
      all.Add(std::move(own.labels));
    }
    all.pattern = MakePattern(std::move(branches));
    return all;
  }

  Rising OfNode(const algebra::LeftJoin& join) {
    Rising left = Of(join.left);
    Rising right = OfBranch(join.right);
    left.Add(std::move(right.labels));
    PatternVariables variables = analysis_.Of(right.pattern);
    variables.mentioned |= analysis_.Of(join.conditions);
    const VariableSet& bound = Possible(left.pattern);
    Settle(left, [&](const Label& label) {
      return IsNeededBy(label, bound, variables);
    });
    left.pattern = MakePattern(
        algebra::LeftJoin{left.pattern, right.pattern, join.conditions});
    return left;
  }

  Rising OfNode(const algebra::Minus& minus) { return FromLeft(minus); }
  Rising OfNode(const algebra::Lateral& lateral) { return FromLeft(lateral); }

  template <typename Node>
  Rising FromLeft(Node node) {
    Rising left = Of(node.left);
    node.right = Settled(Of(node.right));
    const VariableSet& bound = Possible(left.pattern);
    Settle(left, [&](const Label& label) {
      return IsNeededBy(label, bound, analysis_.Of(node.right));
    });
    node.left = left.pattern;
    return {MakePattern(std::move(node)), std::move(left.labels)};
  }

  template <typename Node>
  Rising Above(Node node, const VariableSet& read) {
    Rising input = Of(node.input);
    SettleTargets(input, read);
    node.input = input.pattern;
    return {MakePattern(std::move(node)), std::move(input.labels)};
  }

  Rising OfNode(const algebra::Graph& graph) { return Above(graph, {}); }
  Rising OfNode(const algebra::Filter& filter) {
    return Above(filter, analysis_.Of(filter.conditions));
  }
  Rising OfNode(const algebra::OrderBy& order) {
    VariableSet read;
    for (const auto& condition : order.conditions)
      read |= analysis_.Of(condition.expression);
    return Above(order, read);
  }

  Rising OfNode(const algebra::Extend& extend) {
    Rising rising = Of(extend.input);
    std::vector<algebra::Assignment> run;
    const auto close_run = [&] {
      if (!run.empty())
        rising.pattern = MakePattern(
            algebra::Extend{rising.pattern, std::exchange(run, {})});
    };
    for (const algebra::Assignment& assignment : extend.assignments) {
      const VariableSet read = analysis_.Of(assignment.expression);
      const auto is_read = [&](const Label& label) {
        return read.Contains(TargetOf(label));
      };
      if (std::ranges::any_of(rising.labels, is_read)) {
        close_run();
        Settle(rising, is_read);
      }
      run.push_back(assignment);
    }
    close_run();
    return rising;
  }

  // The targets that depend on nothing but their subject, and so are the same
  // in all rows that agree on `kept`.
  VariableSet FollowingFrom(const Rising& rising, const VariableSet& kept) {
    VariableSet targets;
    VariableSet others = Possible(rising.pattern);
    for (const Label& label : rising.labels) {
      const bool follows = std::holds_alternative<Variable>(label.subject) &&
                           IsSubjectIn(label, kept);
      (follows ? targets : others).Insert(TargetOf(label));
    }
    return targets - others;
  }

  Rising OfNode(algebra::Group group) {
    Rising input = Of(group.input);
    const VariableSet keys(group.keys);
    VariableSet read;
    for (const algebra::Aggregate& aggregate : group.aggregates) {
      read |= VariableSet(aggregate.star);
      if (aggregate.argument) read |= analysis_.Of(*aggregate.argument);
    }
    const VariableSet late =
        FollowingFrom(input, keys & Possible(input.pattern)) - read;
    SettleTargets(input, (read | keys) - late);
    std::erase_if(input.labels, [&](const Label& label) {
      return !late.Contains(TargetOf(label));
    });
    std::erase_if(group.keys, [&](Variable key) { return late.Contains(key); });
    group.input = input.pattern;
    return {MakePattern(std::move(group)), std::move(input.labels)};
  }

  Rising OfNode(const algebra::Project& project) {
    return {OfSelect(project, false, nullptr)};
  }
  Rising OfNode(const algebra::Distinct& distinct) {
    return {OfSelect(std::get<algebra::Project>(distinct.input->node), true,
                     nullptr)};
  }
  Rising OfNode(const algebra::Slice& slice) {
    const auto* distinct = std::get_if<algebra::Distinct>(&slice.input->node);
    const auto* project = std::get_if<algebra::Project>(
        distinct ? &distinct->input->node : &slice.input->node);
    if (project == nullptr) return Above(slice, {});
    return {OfSelect(*project, distinct != nullptr, &slice)};
  }

  PatternPtr OfSelect(const algebra::Project& project, bool distinct,
                      const algebra::Slice* slice) {
    const VariableSet shown(project.variables);
    Rising rows = OfQuery(project.input, shown);
    std::erase_if(rows.labels, [&](const Label& label) {
      return !shown.Contains(TargetOf(label));
    });
    const bool drops_rows =
        distinct ||
        (slice &&
         (slice->offset > 0 ||
          std::holds_alternative<algebra::OrderBy>(rows.pattern->node)));
    // Otherwise they stay in the join's pipeline, which all threads share.
    if (!drops_rows) SettleTargets(rows, shown);
    if (distinct)
      SettleTargets(
          rows, shown - FollowingFrom(rows, shown & Possible(rows.pattern)));
    VariableSet kept = shown & Possible(rows.pattern);
    for (const Label& label : rows.labels)
      kept |= analysis_.Of(label.assignment.expression);
    const bool is_done = rows.labels.empty();
    rows.pattern = MakePattern(algebra::Project{
        rows.pattern, is_done ? project.variables : kept.list()});
    if (distinct) rows.pattern = MakePattern(algebra::Distinct{rows.pattern});
    if (slice != nullptr)
      rows.pattern = MakePattern(
          algebra::Slice{rows.pattern, slice->offset, slice->limit});
    if (is_done) return rows.pattern;
    return MakePattern(
        algebra::Project{Settled(std::move(rows)), project.variables});
  }

  const std::vector<std::string>& names_;
  std::string_view language_;
  VariableAnalysis analysis_;
  std::vector<algebra::TriplePattern> automatic_;
};

}  // namespace

PatternPtr WithLabels(const PatternPtr& pattern,
                      const std::vector<Variable>& shown,
                      const std::vector<std::string>& names,
                      std::string_view language) {
  const auto is_service = [](const algebra::Pattern& each) {
    return ServiceName(each) == "wikibase:label";
  };
  if (!AnyPattern(*pattern, is_service)) return pattern;
  Placer placer(names, language);
  return placer.Settled(placer.OfQuery(pattern, VariableSet(shown)));
}

}  // namespace trivium::wikidata
