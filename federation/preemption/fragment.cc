#include "federation/preemption/fragment.h"

#include <string>
#include <utility>
#include <variant>

#include "grammar/variable_analysis.h"
#include "planner/path_rewrite.h"
#include "planner/pattern_kinds.h"
#include "planner/pattern_planner.h"
#include "planner/shortest_path_joins.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using Atom = Fragment::Atom;
using Branches = std::vector<Fragment::Conjunction>;

// Unions multiply out. These bound what one request may make the server
// prepare.
constexpr size_t kMaxBranches = 1024;
constexpr size_t kMaxAtoms = 4096;

[[noreturn]] void Refuse(const std::string& what) {
  throw Error(Error::Cause::kInvalid,
              "a server cannot suspend " + what +
                  "; `trivium query URL` does that part itself");
}

Branches One(Atom atom) {
  return {{std::make_shared<const Atom>(std::move(atom))}};
}

void Multiply(Branches& left, const Branches& right) {
  if (left.size() * right.size() > kMaxBranches)
    Refuse("a query of that many alternatives");
  Branches product;
  for (Fragment::Conjunction& first : left) {
    for (const Fragment::Conjunction& second : right) {
      auto& both = &second == &right.back()
                       ? product.emplace_back(std::exchange(first, {}))
                       : product.emplace_back(first);
      both.insert(both.end(), second.begin(), second.end());
      if (both.size() > kMaxAtoms) {
        throw Error(Error::Cause::kLimit, "the query joins more than " +
                                              std::to_string(kMaxAtoms) +
                                              " patterns");
      }
    }
  }
  left = std::move(product);
}

struct Flattener {
  Branches Of(const algebra::PatternPtr& pattern) {
    return std::visit(*this, pattern->node);
  }

  Branches operator()(const algebra::Bgp& bgp) {
    Conjunction rewritten;
    RewritePaths(bgp, !fragment.distinct, catalog, next_variable, rewritten);
    Branches branches = {{}};
    for (const auto& pattern : PatternsOf(std::move(rewritten.bgp), catalog)) {
      fragment.searches |= pattern->searches();
      Multiply(branches, One({Atom::Kind::kPattern, pattern->variables(), graph,
                              pattern}));
    }
    for (const auto& other : rewritten.others) Multiply(branches, Of(other));
    return branches;
  }

  Branches operator()(const algebra::ShortestPaths& written) {
    Conjunction rewritten;
    const algebra::ShortestPaths block =
        Respell(written, catalog, next_variable, rewritten);
    const auto& [subject, path, object] = block.pattern;
    const JoinPatterns pairs = PatternsOf(
        {.paths = {{subject, algebra::EachPairOnce(path), object}}}, catalog);
    fragment.searches = true;
    fragment.computed |= OutputsOf(block);
    Atom atom{.kind = Atom::Kind::kBlock,
              .variables = OutputsOf(block).list(),
              .graph = graph,
              .block = PlanOfBlock(block, catalog)};
    atom.variables.push_back(next_variable++);
    atom.block.duplicates_matter = !fragment.distinct;
    Branches branches = One(std::move(atom));
    Multiply(branches, One({.kind = Atom::Kind::kPattern,
                            .variables = pairs[0]->variables(),
                            .graph = graph,
                            .pattern = pairs[0],
                            .is_implied = true}));
    for (const auto& other : rewritten.others) Multiply(branches, Of(other));
    return branches;
  }

  Branches operator()(const algebra::Join& join) {
    Branches branches = {{}};
    for (const auto& operand : join.operands) Multiply(branches, Of(operand));
    return branches;
  }

  Branches operator()(const algebra::Union& alternatives) {
    Branches branches;
    for (const auto& operand : alternatives.operands) {
      for (auto& branch : Of(operand)) branches.push_back(std::move(branch));
      if (branches.size() > kMaxBranches)
        Refuse("a query of that many alternatives");
    }
    return branches;
  }

  Branches operator()(const algebra::Values& values) {
    Atom atom{.kind = Atom::Kind::kTable, .variables = values.variables};
    atom.variables.push_back(next_variable++);
    for (const std::vector<Term>& terms : values.rows) {
      std::vector<Id>& row = atom.rows.emplace_back();
      for (const Term& term : terms)
        row.push_back(term.empty() ? kNoId : catalog.IdOf(term));
      row.push_back(atom.rows.size());
    }
    return One(std::move(atom));
  }

  Branches operator()(const algebra::Graph& named) {
    const Position name = PositionOf(
        named.name, [this](const Term& term) { return catalog.IdOf(term); });
    Atom atom{.kind = Atom::Kind::kGraph, .graph = name};
    if (name.is_variable()) atom.variables = {name.variable};
    const std::optional<Position> outer = std::exchange(graph, name);
    Branches branches = One(std::move(atom));
    Multiply(branches, Of(named.input));
    graph = outer;
    return branches;
  }

  Branches operator()(const algebra::Filter& filter) {
    Branches branches = Of(filter.input);
    for (const algebra::Expression& test : filter.conditions) {
      const VariableSet read = analysis.Of(test);
      if (!IsPortable(test))
        Refuse("a filter with EXISTS, NOW, IRI or a random function");
      if (!analysis.Of(filter.input).certain.Includes(read))
        Refuse("a filter on a variable that may be unbound");
      Multiply(branches, One({.kind = Atom::Kind::kTest,
                              .variables = read.list(),
                              .test = &test}));
    }
    return branches;
  }

  Branches operator()(const algebra::Project& project) {
    return Of(project.input);
  }

  Branches operator()(const algebra::LeftJoin&) { Refuse("OPTIONAL"); }
  Branches operator()(const algebra::Minus&) { Refuse("MINUS"); }
  Branches operator()(const algebra::Lateral&) { Refuse("LATERAL"); }
  Branches operator()(const algebra::Extend&) { Refuse("BIND, AS or groups"); }
  Branches operator()(const algebra::Service&) { Refuse("SERVICE"); }
  Branches operator()(const algebra::Included&) { Refuse("INCLUDE"); }
  Branches operator()(const algebra::Group&) { Refuse("groups"); }
  Branches operator()(const algebra::OrderBy&) { Refuse("ORDER BY"); }
  Branches operator()(const algebra::Distinct&) { Refuse("an inner DISTINCT"); }
  Branches operator()(const algebra::Slice&) { Refuse("LIMIT or OFFSET"); }

  Fragment& fragment;
  Catalog& catalog;
  Variable next_variable;
  std::optional<Position> graph;
  VariableAnalysis analysis;
};

}  // namespace

Fragment FragmentOf(const algebra::Query& query, const algebra::Values* values,
                    Catalog& catalog) {
  if (query.form != algebra::Query::Form::kSelect)
    Refuse("ASK, CONSTRUCT or DESCRIBE");
  const auto* distinct = std::get_if<algebra::Distinct>(&query.pattern->node);
  Fragment fragment{.branches = {{}}, .distinct = distinct != nullptr};
  Flattener flattener{fragment, catalog,
                      static_cast<Variable>(query.variables.size())};
  if (values != nullptr) fragment.branches = flattener(*values);
  Multiply(fragment.branches,
           flattener.Of(distinct ? distinct->input : query.pattern));
  fragment.width = std::max<size_t>(flattener.next_variable, 1);
  return fragment;
}

}  // namespace trivium
