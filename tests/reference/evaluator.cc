#include "tests/reference/evaluator.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "grammar/variable_analysis.h"
#include "tests/reference/expressions.h"
#include "tests/reference/paths.h"
#include "tests/reference/shortest_paths.h"

namespace trivium::reference {
namespace {

using algebra::Expression;
using algebra::Node;
using algebra::Variable;

// In steps, of which one is to compare two solutions.
constexpr uint64_t kRowCost = 50;

bool AreCompatible(const Solution& a, const Solution& b) {
  return std::ranges::equal(a, b, [](Value x, Value y) {
    return x == nullptr || y == nullptr || x == y;
  });
}

bool AreDisjoint(const Solution& a, const Solution& b) {
  return std::ranges::equal(
      a, b, [](Value x, Value y) { return x == nullptr || y == nullptr; });
}

Solution Merge(Solution a, const Solution& b) {
  for (size_t i = 0; i < a.size(); ++i) {
    if (a[i] == nullptr) a[i] = b[i];
  }
  return a;
}

Solution Restrict(const Solution& row, const std::vector<Variable>& kept) {
  Solution result(row.size());
  for (const Variable variable : kept) result[variable] = row[variable];
  return result;
}

template <typename Item>
std::vector<Item> WithoutRepeats(std::vector<Item> items) {
  std::set<Item> seen;
  std::erase_if(items, [&](const Item& i) { return !seen.insert(i).second; });
  return items;
}

struct Evaluator {
  Bag Eval(const algebra::Pattern& pattern) const {
    Bag bag = std::visit(*this, pattern.node);
    budget.Spend(kRowCost * (1 + bag.size()));
    return bag;
  }

  Bag operator()(const algebra::Bgp& bgp) const {
    Bag bag = {Empty()};
    for (const auto& triple : bgp.triples) bag = Join(bag, Match(triple));
    for (const auto& path : bgp.paths) bag = Join(bag, Match(path));
    return bag;
  }

  Bag operator()(const algebra::Join& join) const {
    Bag bag = {Empty()};
    for (const auto& operand : join.operands) bag = Join(bag, Eval(*operand));
    return bag;
  }

  Bag operator()(const algebra::Union& branches) const {
    Bag bag;
    for (const auto& branch : branches.operands) {
      for (Solution& row : Eval(*branch)) bag.push_back(std::move(row));
    }
    return bag;
  }

  Bag operator()(const algebra::LeftJoin& join) const {
    const Bag right = Eval(*join.right);
    Bag bag;
    for (const Solution& left : Eval(*join.left)) {
      const Bag matches = Keep(Join({left}, right), join.conditions);
      bag.insert(bag.end(), matches.begin(), matches.end());
      if (matches.empty()) bag.push_back(left);
    }
    return bag;
  }

  Bag operator()(const algebra::Minus& minus) const {
    Bag bag = Eval(*minus.left);
    const Bag right = Eval(*minus.right);
    budget.Spend(bag.size() * right.size());
    // The constants of a LATERAL stay in the solutions of both sides.
    VariableAnalysis analysis;
    const VariableSet both =
        analysis.Of(minus.left).possible & analysis.Of(minus.right).possible;
    const bool share_constant =
        minus.in_lateral && std::ranges::any_of(both.list(), [&](auto each) {
          return substituted[each] != nullptr;
        });
    std::erase_if(bag, [&](const Solution& a) {
      return std::ranges::any_of(right, [&](const Solution& b) {
        return AreCompatible(a, b) && (share_constant || !AreDisjoint(a, b));
      });
    });
    return bag;
  }

  Bag operator()(const algebra::Lateral& lateral) const {
    Bag bag;
    for (const Solution& left : Eval(*lateral.left)) {
      const Solution constants = Merge(left, substituted);
      const Bag matches =
          Join({left}, Evaluator{model, dataset, budget, graph, constants}.Eval(
                           *lateral.right));
      bag.insert(bag.end(), matches.begin(), matches.end());
    }
    return bag;
  }

  Bag operator()(const algebra::Filter& filter) const {
    return Keep(Eval(*filter.input), filter.conditions);
  }

  Bag operator()(const algebra::Extend& extend) const {
    Bag bag = Eval(*extend.input);
    for (Solution& row : bag) {
      for (const auto& [variable, expression] : extend.assignments) {
        row[variable] = ValueOf(expression, row);
      }
    }
    return bag;
  }

  Bag operator()(const algebra::Values& values) const {
    Bag bag;
    for (const auto& terms : values.rows) {
      Solution& row = bag.emplace_back(Empty());
      for (size_t i = 0; i < terms.size(); ++i) {
        row[values.variables[i]] = model.Intern(terms[i]);
      }
    }
    return bag;
  }

  Bag operator()(const algebra::Graph& pattern) const {
    Bag bag;
    for (const auto& [name, named] : dataset.named_graphs) {
      Solution row = Empty();
      if (!Unify(pattern.name, name, row)) continue;
      const Evaluator inner{model, dataset, budget, *named, substituted};
      const Bag matches = Join({row}, inner.Eval(*pattern.input));
      bag.insert(bag.end(), matches.begin(), matches.end());
    }
    return bag;
  }

  Bag operator()(const algebra::Service& /*service*/) const {
    throw std::logic_error("the reference lacks SERVICE");
  }

  Bag operator()(const algebra::Included& /*included*/) const {
    throw std::logic_error("the reference lacks INCLUDE");
  }

  Bag operator()(const algebra::ShortestPaths& block) const {
    using Block = algebra::ShortestPaths;
    const bool per_edge = Block::HasEdges(block.outputs);
    const auto& [subject, path, object] = block.pattern;
    Bag bag;
    for (const auto& [ends, walks] : EvaluateShortestPaths(
             graph, ConstantOf(subject), path, ConstantOf(object), budget)) {
      if (walks.size() > 1 && per_edge &&
          (!block.all || block.outputs[Block::kNumber]))
        throw NoVerdict("which path comes first is open");
      const auto add = [&, ends = ends](const std::vector<Value>& outputs) {
        Solution row = Empty();
        bool fits = Unify(block.pattern.subject, ends.first, row) &&
                    Unify(block.pattern.object, ends.second, row);
        for (size_t i = 0; i < outputs.size(); ++i) {
          if (const auto variable = block.outputs[i])
            fits = fits && Unify(*variable, outputs[i], row);
        }
        if (fits) bag.push_back(std::move(row));
      };
      int64_t number = 0;
      for (const Walk& walk : walks) {
        const Value length = MakeInteger(std::ssize(walk), model);
        const Value own = MakeInteger(++number, model);
        if (!per_edge) add({length, own});
        for (int64_t i = 0; per_edge && i < std::ssize(walk); ++i) {
          const auto& [from, predicate, inverse, to] = walk[i];
          add({length, own, MakeInteger(i + 1, model), from, to, predicate,
               model.Intern(Term::Tagged(TermTag::kBoolean,
                                         inverse ? "true" : "false"))});
        }
        if (!block.all) break;
      }
    }
    return bag;
  }

  Bag operator()(const algebra::Group& group) const {
    std::map<Solution, Bag> groups;
    if (group.keys.empty()) groups[Empty()] = {};
    for (const Solution& row : Eval(*group.input)) {
      groups[Restrict(row, group.keys)].push_back(row);
    }
    Bag bag;
    for (const auto& [key, members] : groups) {
      Solution& row = bag.emplace_back(key);
      for (const auto& call : group.aggregates) {
        row[call.result] = Aggregate(call, members);
      }
    }
    return bag;
  }

  Bag operator()(const algebra::OrderBy& order) const {
    Bag bag = Eval(*order.input);
    std::ranges::sort(bag, [&](const Solution& a, const Solution& b) {
      for (const auto& [key, descending] : order.conditions) {
        const auto sign = Order(ValueOf(key, a), ValueOf(key, b));
        if (std::is_neq(sign)) return std::is_lt(sign) != descending;
      }
      return false;
    });
    return bag;
  }

  Bag operator()(const algebra::Project& project) const {
    Bag bag = Eval(*project.input);
    for (Solution& row : bag) row = Restrict(row, project.variables);
    return bag;
  }

  Bag operator()(const algebra::Distinct& distinct) const {
    return WithoutRepeats(Eval(*distinct.input));
  }

  Bag operator()(const algebra::Slice& slice) const {
    Bag bag = Eval(*slice.input);
    bag.erase(bag.begin(), bag.begin() + std::min(slice.offset, bag.size()));
    if (slice.limit && *slice.limit < bag.size()) bag.resize(*slice.limit);
    return bag;
  }

  Solution Empty() const { return Solution(substituted.size()); }

  // Null for a variable.
  Value ConstantOf(const Node& node) const {
    const auto* variable = std::get_if<Variable>(&node);
    return variable != nullptr ? substituted[*variable]
                               : model.Intern(std::get<Term>(node));
  }

  bool Unify(const Node& node, Value value, Solution& row) const {
    if (const Value constant = ConstantOf(node)) return constant == value;
    Value& bound = row[std::get<Variable>(node)];
    if (bound == nullptr) bound = value;
    return bound == value;
  }

  Bag Match(const algebra::TriplePattern& pattern) const {
    const Solution constants = {ConstantOf(pattern.subject),
                                ConstantOf(pattern.predicate),
                                ConstantOf(pattern.object)};
    const bool is_part = constants[1] != nullptr &&
                         std::ranges::count(algebra::kPartIris,
                                            constants[1]->view().value()) > 0;
    const auto& triples = is_part ? model.parts() : graph.triples;
    budget.Spend(triples.size());
    Bag bag;
    for (const auto& [subject, predicate, object] : triples) {
      if (!AreCompatible(constants, {subject, predicate, object})) continue;
      budget.Spend(kRowCost);
      Solution row = Empty();
      if (Unify(pattern.subject, subject, row) &&
          Unify(pattern.predicate, predicate, row) &&
          Unify(pattern.object, object, row)) {
        bag.push_back(std::move(row));
      }
    }
    return bag;
  }

  Bag Match(const algebra::PathPattern& pattern) const {
    Bag bag;
    for (const auto& [subject, object] :
         EvaluatePath(graph, ConstantOf(pattern.subject), pattern.path,
                      ConstantOf(pattern.object), budget)) {
      Solution row = Empty();
      if (Unify(pattern.subject, subject, row) &&
          Unify(pattern.object, object, row)) {
        bag.push_back(std::move(row));
      }
    }
    return bag;
  }

  Bag Join(const Bag& left, const Bag& right) const {
    budget.Spend(left.size() * right.size());
    Bag bag;
    for (const Solution& a : left) {
      for (const Solution& b : right) {
        if (!AreCompatible(a, b)) continue;
        budget.Spend(kRowCost);
        bag.push_back(Merge(a, b));
      }
    }
    return bag;
  }

  Bag Keep(Bag bag, const std::vector<Expression>& conditions) const {
    for (const Expression& condition : conditions) {
      std::erase_if(bag, [&](const Solution& row) {
        return !IsTrue(ValueOf(condition, row), model);
      });
    }
    return bag;
  }

  Value ValueOf(const Expression& expression, const Solution& row) const {
    budget.Spend(kRowCost);
    return EvaluateExpression(
        expression, Merge(row, substituted), model,
        [&](const algebra::Pattern& pattern, const Solution& outer) {
          const Evaluator inner{model, dataset, budget, graph, outer};
          return !inner.Eval(pattern).empty();
        });
  }

  Value Aggregate(const algebra::Aggregate& call, Bag members) const {
    if (!call.argument) {
      for (Solution& row : members) row = Restrict(row, call.star);
      if (call.distinct) members = WithoutRepeats(members);
      return MakeInteger(std::ssize(members), model);
    }
    std::vector<Value> values;
    for (const Solution& row : members) {
      values.push_back(ValueOf(*call.argument, row));
    }
    return Accumulate(call.kind,
                      call.distinct ? WithoutRepeats(values) : values, model);
  }

  Model& model;
  const Dataset& dataset;
  Budget& budget;
  const Graph& graph;  // The active one.
  // What EXISTS and LATERAL around the pattern have turned into constants. No
  // solution binds these variables.
  const Solution& substituted;
};

}  // namespace

Bag Evaluate(const algebra::Pattern& pattern, size_t variables, Model& model,
             const Dataset& dataset, Budget budget) {
  const Solution nothing(variables);
  return Evaluator{model, dataset, budget, dataset.default_graph, nothing}.Eval(
      pattern);
}

}  // namespace trivium::reference
