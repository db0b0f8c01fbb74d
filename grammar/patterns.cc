#include "grammar/patterns.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "grammar/expressions.h"
#include "grammar/modifiers.h"
#include "grammar/scope.h"
#include "grammar/shortest_paths.h"
#include "grammar/triples.h"

namespace trivium::syntax {
namespace {

using algebra::MakePattern;
using algebra::PatternPtr;

size_t KindOf(const Sparql::ElementContext* element) {
  return element->start->getType();
}

// How many operators at most lie between a group and the groups in it. OPTIONAL
// and MINUS each add one to a chain, as does a run of BINDs or of joined parts.
size_t Levels(const Sparql::GroupContext& group) {
  size_t levels = 3;  // The filter, the first join, and a UNION or GRAPH.
  size_t previous = Sparql::OPEN_BRACE;
  const auto chain = [&](size_t kind) {
    const bool binary = kind == Sparql::OPTIONAL || kind == Sparql::MINUS;
    if (!binary && kind != Sparql::BIND) kind = Sparql::OPEN_BRACE;
    if (binary || kind != previous) ++levels;
    previous = kind;
  };
  for (const auto* element : group.elements) {
    if (KindOf(element) != Sparql::FILTER) chain(KindOf(element));
    if (element->triples != nullptr) chain(Sparql::OPEN_BRACE);
  }
  return levels;
}

void CheckBindTargets(const RequestTree& tree,
                      const Sparql::GroupContext& group) {
  if (std::ranges::count(group.elements, Sparql::BIND, KindOf) == 0) return;
  Scope scope(tree);
  scope.Add(group.triples);
  for (const auto* element : group.elements) {
    if (KindOf(element) == Sparql::BIND) scope.AddAssigned(element->variable);
    scope.Add(element);
  }
}

// A group with its own filters apart, since those of an OPTIONAL become the
// condition of the left join.
struct OpenGroup {
  PatternPtr pattern;
  std::vector<algebra::Expression> filters;
};

// Folds the elements of one group from left to right (section 18.2.2.6).
class GroupBuilder {
 public:
  explicit GroupBuilder(Translation& translation) : translation_(translation) {}

  OpenGroup Build(const Sparql::GroupContext& group) && {
    if (group.select != nullptr) {
      return {TranslateSubquery(translation_, *group.select)};
    }
    const Translation::Descent descent(translation_, group.start,
                                       Levels(group));
    CheckBindTargets(translation_.tree(), group);
    AddTriples(group.triples);
    for (const auto* element : group.elements) {
      Add(*element);
      AddTriples(element->triples);
    }
    return {TakePattern(), std::move(filters_)};
  }

 private:
  void AddTriples(const Sparql::TriplesBlockContext* triples) {
    if (triples == nullptr) return;
    if (!bgp_) {
      CloseRun();
      bgp_.emplace();
      bgp_number_ = translation_.NewBgp();
    }
    TranslateTriples(translation_, *triples, bgp_number_, *bgp_);
  }

  void Add(const Sparql::ElementContext& element) {
    switch (KindOf(&element)) {
      case Sparql::FILTER:
        filters_.push_back(
            Expressions(translation_).Translate(*element.condition));
        break;
      case Sparql::OPTIONAL: {
        auto [right, filters] =
            GroupBuilder(translation_).Build(*element.inner);
        operands_ = {MakePattern(algebra::LeftJoin{
            TakePattern(), std::move(right), std::move(filters)})};
        break;
      }
      case Sparql::MINUS:
        operands_ = {MakePattern(algebra::Minus{
            TakePattern(), TranslateGroup(translation_, *element.inner)})};
        break;
      case Sparql::BIND:
        if (!extend_) extend_ = algebra::Extend{TakePattern()};
        extend_->assignments.push_back(
            {translation_.Named(element.variable),
             Expressions(translation_).Translate(*element.value)});
        break;
      default:
        CloseRun();
        operands_.push_back(Joined(element));
    }
  }

  PatternPtr Joined(const Sparql::ElementContext& element) {
    if (element.values != nullptr) {
      return TranslateValues(translation_, *element.values);
    }
    if (element.name != nullptr) {
      algebra::Node name = translation_.VariableOrIri(element.name->start);
      PatternPtr inner = TranslateGroup(translation_, *element.inner);
      if (KindOf(&element) == Sparql::GRAPH) {
        return MakePattern(algebra::Graph{std::move(name), std::move(inner)});
      }
      if (IsPathService(name)) {
        return MakePattern(TranslatePathService(
            translation_, element.name->start, std::get<Term>(name), *inner));
      }
      return MakePattern(algebra::Service{
          std::move(name), element.silent != nullptr, std::move(inner),
          std::string(translation_.tree().Text(*element.inner)),
          translation_.terms().Prologue()});
    }
    algebra::Union branches;
    for (const auto* branch : element.branches) {
      branches.operands.push_back(TranslateGroup(translation_, *branch));
    }
    if (branches.operands.size() == 1) return branches.operands.front();
    return MakePattern(std::move(branches));
  }

  // Makes an operand of the run of triples or of BINDs, if one is open.
  void CloseRun() {
    if (bgp_) operands_.push_back(MakePattern(*std::exchange(bgp_, {})));
    if (extend_) operands_.push_back(MakePattern(*std::exchange(extend_, {})));
  }

  // The join of everything so far.
  PatternPtr TakePattern() {
    CloseRun();
    std::vector<PatternPtr> operands = std::exchange(operands_, {});
    if (operands.empty()) return MakePattern(algebra::Bgp{});
    if (operands.size() == 1) return operands.front();
    return MakePattern(algebra::Join{std::move(operands)});
  }

  Translation& translation_;
  std::vector<PatternPtr> operands_;
  std::vector<algebra::Expression> filters_;
  std::optional<algebra::Extend> extend_;
  std::optional<algebra::Bgp> bgp_;
  size_t bgp_number_ = 0;
};

Term DataValue(const Terms& terms, const Sparql::DataValueContext& cell) {
  if (cell.name != nullptr) return terms.Iri(cell.name->start);
  return cell.value != nullptr ? terms.Literal(*cell.value) : Term();
}

}  // namespace

PatternPtr TranslateGroup(Translation& translation,
                          const Sparql::GroupContext& group) {
  auto [pattern, filters] = GroupBuilder(translation).Build(group);
  if (filters.empty()) return pattern;
  return MakePattern(algebra::Filter{std::move(pattern), std::move(filters)});
}

PatternPtr TranslateValues(Translation& translation,
                           const Sparql::DataBlockContext& block) {
  const RequestTree& tree = translation.tree();
  Scope columns(tree);
  columns.Add(&block);
  algebra::Values values{translation.Named(columns.names())};
  if (values.variables.size() != block.variables.size()) {
    tree.Fail(block.start, "VALUES names a variable twice");
  }
  for (const auto* cell : block.column) {
    values.rows.push_back({DataValue(translation.terms(), *cell)});
  }
  for (const auto* row : block.rows) {
    if (row->cells.size() != values.variables.size()) {
      tree.Fail(row->start,
                fmt::format("expected a row of {} values, but found {}",
                            values.variables.size(), row->cells.size()));
    }
    std::vector<Term>& terms = values.rows.emplace_back();
    for (const auto* cell : row->cells) {
      terms.push_back(DataValue(translation.terms(), *cell));
    }
  }
  return MakePattern(std::move(values));
}

}  // namespace trivium::syntax
