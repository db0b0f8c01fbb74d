#include "grammar/patterns.h"

#include <fmt/core.h>

#include <algorithm>
#include <list>
#include <optional>
#include <utility>
#include <vector>

#include "grammar/blazegraph_rules.h"
#include "grammar/combining.h"
#include "grammar/expressions.h"
#include "grammar/modifiers.h"
#include "grammar/scope.h"
#include "grammar/shortest_paths.h"
#include "grammar/text_search.h"
#include "grammar/triples.h"
#include "runtime/error.h"

namespace trivium::syntax {
namespace {

using algebra::MakePattern;
using algebra::PatternPtr;

// Of a filter's text, a warning quotes no more.
constexpr size_t kLongestWritten = 200;

size_t KindOf(const Sparql::ElementContext* element) {
  return element->start->getType();
}

// How many operators at most lie between a group and the groups in it.
// OPTIONAL, MINUS and LATERAL each add one to a chain, as does a run of BINDs
// or of joined parts.
size_t Levels(const Sparql::GroupContext& group) {
  size_t levels = 3;  // The filter, the first join, and a UNION or GRAPH.
  size_t previous = Sparql::OPEN_BRACE;
  const auto chain = [&](size_t kind) {
    const bool binary = kind == Sparql::OPTIONAL || kind == Sparql::MINUS ||
                        kind == Sparql::LATERAL;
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

// Whether an element must know which variables are in scope before it.
bool AsksForScope(const Sparql::ElementContext* element) {
  return KindOf(element) == Sparql::BIND || KindOf(element) == Sparql::LATERAL;
}

// A group with its own filters apart, since those of an OPTIONAL become the
// condition of the left join.
struct OpenGroup {
  PatternPtr pattern;
  std::vector<algebra::Expression> filters;
  std::vector<std::string> written;
};

// Folds the elements of one group from left to right (section 18.2.2.6).
class GroupBuilder {
 public:
  explicit GroupBuilder(Translation& translation)
      : translation_(translation), scope_(translation.tree()) {}

  OpenGroup Build(const Sparql::GroupContext& group) && {
    if (group.select != nullptr) {
      return {TranslateSubquery(translation_, *group.select)};
    }
    const Translation::Descent descent(translation_, group.start,
                                       Levels(group));
    const bool keeps_scope = std::ranges::any_of(group.elements, AsksForScope);
    if (keeps_scope) scope_.Add(group.triples);
    AddTriples(group.triples);
    std::optional<BindOrder> order;
    if (keeps_scope && translation_.follows_blazegraph())
      order.emplace(translation_.tree(), group);
    for (const auto* element : group.elements) {
      if (order) AddWaiting(order->TakeReady(scope_));
      if (!order || !order->Holds(*element, scope_)) {
        Add(*element);
        if (keeps_scope) scope_.AddWithoutTriples(*element);
      }
      if (keeps_scope) scope_.Add(element->triples);
      AddTriples(element->triples);
    }
    if (order) AddWaiting(order->TakeAll(scope_));
    return {TakePattern(), std::move(filters_), std::move(written_)};
  }

 private:
  void AddTriples(const Sparql::TriplesBlockContext* triples) {
    if (triples == nullptr) return;
    if (!bgp_) {
      CloseRun();
      bgp_.emplace();
      bgp_number_ = translation_.NewBgp();
      bgp_start_ = triples->start;
    }
    TranslateTriples(translation_, *triples, bgp_number_, *bgp_);
  }

  void Add(const Sparql::ElementContext& element) {
    switch (KindOf(&element)) {
      case Sparql::FILTER:
        filters_.push_back(
            Expressions(translation_).Translate(*element.condition));
        written_.emplace_back(translation_.tree()
                                  .Text(*element.condition)
                                  .substr(0, kLongestWritten));
        break;
      case Sparql::OPTIONAL: {
        auto [right, filters, written] =
            GroupBuilder(translation_).Build(*element.inner);
        operands_ = {MakePattern(algebra::LeftJoin{
            TakePattern(), std::move(right), std::move(filters)})};
        break;
      }
      case Sparql::MINUS:
        operands_ = {MakePattern(algebra::Minus{
            TakePattern(), TranslateGroup(translation_, *element.inner),
            translation_.laterals() > 0})};
        break;
      case Sparql::LATERAL:
        operands_ = {MakePattern(
            algebra::Lateral{TakePattern(), LateralSide(*element.inner)})};
        break;
      case Sparql::BIND:
        AddBind(element);
        break;
      default:
        CloseRun();
        operands_.push_back(Joined(element));
    }
  }

  void AddWaiting(const std::vector<const Sparql::ElementContext*>& binds) {
    for (const auto* bind : binds) {
      descents_.emplace_back(translation_, bind->start, 2);
      AddBind(*bind);
    }
  }

  void AddBind(const Sparql::ElementContext& bind) {
    const bool reuses =
        translation_.follows_blazegraph() && scope_.Has(bind.variable);
    if (!reuses) scope_.AddAssigned(bind.variable);
    const algebra::Variable variable =
        translation_.Assigned(bind.variable, translation_.Named(bind.variable));
    const algebra::Variable target = reuses ? translation_.Unnamed() : variable;
    if (!extend_) extend_ = algebra::Extend{TakePattern()};
    extend_->assignments.push_back(
        {target, Expressions(translation_).Translate(*bind.value)});
    if (!reuses) return;
    descents_.emplace_back(translation_, bind.start, 3);
    extend_ = Reconciled(TakePattern(), {{variable, target}});
  }

  PatternPtr LateralSide(const Sparql::GroupContext& group) {
    const size_t earlier = translation_.assignments().size();
    ++translation_.laterals();
    PatternPtr side = TranslateGroup(translation_, group);
    --translation_.laterals();
    const std::vector<algebra::Variable> given =
        translation_.Named(scope_.names());
    for (const auto& [variable, token] :
         translation_.assignments().subspan(earlier)) {
      if (std::ranges::count(given, variable) > 0) scope_.AddAssigned(token);
    }
    return side;
  }

  PatternPtr Joined(const Sparql::ElementContext& element) {
    if (element.included != nullptr)
      return translation_.named_subqueries().Include(translation_,
                                                     element.included);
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
      Scope scope(translation_.tree());
      scope.Add(element.inner);
      return MakePattern(algebra::Service{
          std::move(name), element.silent != nullptr, std::move(inner),
          std::string(translation_.tree().Text(*element.inner)),
          translation_.terms().Prologue(), translation_.Named(scope.names()),
          element.name->start->getStartIndex()});
    }
    algebra::Union branches;
    for (const auto* branch : element.branches) {
      branches.operands.push_back(TranslateGroup(translation_, *branch));
    }
    return UnionOf(std::move(branches.operands));
  }

  // Makes an operand of the run of triples or of BINDs, if one is open.
  void CloseRun() {
    if (bgp_) {
      try {
        operands_.push_back(algebra::WithTextSearches(
            *std::exchange(bgp_, {}),
            [this] { return translation_.Unnamed(); }));
      } catch (const Error& error) {
        if (error.cause() != Error::Cause::kInvalid) throw;
        translation_.tree().Fail(bgp_start_, error.what());
      }
    }
    if (extend_) operands_.push_back(MakePattern(*std::exchange(extend_, {})));
  }

  // The join of everything so far.
  PatternPtr TakePattern() {
    CloseRun();
    return JoinOf(std::exchange(operands_, {}));
  }

  Translation& translation_;
  std::vector<PatternPtr> operands_;
  Scope scope_;  // Only if an element asks for it.
  std::vector<algebra::Expression> filters_;
  std::vector<std::string> written_;
  std::optional<algebra::Extend> extend_;
  std::optional<algebra::Bgp> bgp_;
  size_t bgp_number_ = 0;
  const Token* bgp_start_ = nullptr;
  // For the levels that the rules of Blazegraph add.
  std::list<Translation::Descent> descents_;
};

Term DataValue(Translation& translation, const Sparql::DataValueContext& cell) {
  if (cell.triple != nullptr) {
    Term term = Expressions(translation).Translate(*cell.triple).term;
    if (term.empty())
      translation.tree().Fail(cell.start,
                              "a triple term in VALUES cannot have variables");
    return term;
  }
  const Terms& terms = translation.terms();
  if (cell.name != nullptr) return terms.Iri(cell.name->start);
  return cell.value != nullptr ? terms.Literal(*cell.value) : Term();
}

}  // namespace

PatternPtr TranslateGroup(Translation& translation,
                          const Sparql::GroupContext& group) {
  auto [pattern, filters, written] = GroupBuilder(translation).Build(group);
  if (filters.empty()) return pattern;
  return MakePattern(algebra::Filter{std::move(pattern), std::move(filters),
                                     std::move(written)});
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
    values.rows.push_back({DataValue(translation, *cell)});
  }
  for (const auto* row : block.rows) {
    if (row->cells.size() != values.variables.size()) {
      tree.Fail(row->start,
                fmt::format("expected a row of {} values, but found {}",
                            values.variables.size(), row->cells.size()));
    }
    std::vector<Term>& terms = values.rows.emplace_back();
    for (const auto* cell : row->cells) {
      terms.push_back(DataValue(translation, *cell));
    }
  }
  return MakePattern(std::move(values));
}

}  // namespace trivium::syntax
