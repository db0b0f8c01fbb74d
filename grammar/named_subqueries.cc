#include "grammar/named_subqueries.h"

#include <algorithm>
#include <utility>

#include "fmt/format.h"
#include "grammar/modifiers.h"
#include "grammar/scope.h"
#include "grammar/translation.h"

namespace trivium::syntax {
namespace {

// To find a scope may recurse through all of them.
constexpr size_t kMostNamedSubqueries = 100;

}  // namespace

const Sparql::SubSelectContext* FindNamedSubquery(const RequestTree& tree,
                                                  const Token* name) {
  if (const auto* query = tree.root().read) {
    for (const auto* named : query->named) {
      if (tree.Text(named->name) == tree.Text(name)) return named->select;
    }
  }
  tree.Fail(name, fmt::format("no subquery is named {}", tree.Text(name)));
}

void NamedSubqueries::Declare(
    const Translation& translation,
    const std::vector<Sparql::NamedSubqueryContext*>& all) {
  const RequestTree& tree = translation.tree();
  if (!all.empty() && !translation.follows_blazegraph())
    tree.Fail(all[0]->start, "standard SPARQL has no named subqueries");
  if (all.size() > kMostNamedSubqueries) {
    tree.Fail(all[kMostNamedSubqueries]->start,
              fmt::format("a query may name at most {} subqueries",
                          kMostNamedSubqueries),
              Error::Cause::kLimit);
  }
  for (const auto* named : all) {
    if (FindNamedSubquery(tree, named->name) != named->select)
      tree.Fail(named->name, fmt::format("two subqueries are named {}",
                                         tree.Text(named->name)));
  }
}

algebra::PatternPtr NamedSubqueries::Include(Translation& translation,
                                             const Token* name) {
  const RequestTree& tree = translation.tree();
  const auto* subquery = FindNamedSubquery(tree, name);
  Scope projected(tree);
  projected.Add(subquery);
  const auto [entry, is_new] = definitions_.try_emplace(subquery);
  Definition& definition = entry->second;
  if (is_new) {
    const size_t deepest =
        std::exchange(translation.deepest(), translation.depth());
    const size_t laterals = std::exchange(translation.laterals(), 0);
    translation.EnterSubquery({});
    definition.pattern = TranslateSubquery(translation, *subquery);
    definition.columns = translation.Named(projected.names());
    translation.LeaveSubquery();
    translation.laterals() = laterals;
    definition.depth = translation.deepest() - translation.depth();
    translation.deepest() = std::max(translation.deepest(), deepest);
  }
  if (!definition.pattern)
    tree.Fail(name, fmt::format("{} includes itself", tree.Text(name)));
  const Translation::Descent descent(translation, name, definition.depth);
  return algebra::MakePattern(
      algebra::Included{definition.pattern, definition.columns,
                        translation.Named(projected.names())});
}

}  // namespace trivium::syntax
