#include "storage/snapshot/graph.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

using Kind = RelationKey::Kind;

const Relation& OrEmpty(const std::unique_ptr<Relation>& relation) {
  static const auto& none = *new Relation();
  return relation ? *relation : none;
}

}  // namespace

Graph::Graph(const Snapshot& snapshot, std::vector<GraphKey> members)
    : snapshot_(snapshot), members_(std::move(members)) {
  std::ranges::sort(members_);
  members_.erase(std::unique(members_.begin(), members_.end()), members_.end());
}

std::unique_ptr<Relation> Graph::Read(RelationKey key) const {
  std::vector<std::unique_ptr<Relation>> parts;
  for (const GraphKey member : members_) {
    key.graph = member;
    if (members_.size() == 1) return snapshot_.Read(key);
    parts.push_back(snapshot_.Read(key));
  }
  return Relation::Union(std::move(parts));
}

IdSet Graph::Predicates() const {
  if (predicates_) return *predicates_;
  std::vector<IdSet> sets;
  for (const GraphKey member : members_) {
    const auto [relation, key] = snapshot_.base().PredicatesOf(member);
    std::unique_ptr<Relation>& catalog =
        catalogs_[relation.kind == Kind::kCatalog ? 0 : 1];
    if (!catalog) catalog = snapshot_.Read(relation);
    sets.push_back(OrEmpty(catalog).Values(key));
  }
  if (sets.size() == 1) return predicates_.emplace(sets[0]);
  merged_predicates_ = Unite(sets);
  return predicates_.emplace(merged_predicates_);
}

const Relation& Graph::Edges(Id predicate, Direction direction) const {
  const std::pair key(predicate, direction);
  if (const auto found = edges_.find(key); found != edges_.end())
    return *found->second;
  auto relation =
      IsPart(predicate)
          ? snapshot_.Read(RelationKey::OfPart(predicate, direction))
          : Read({Kind::kEdges, direction, 0, predicate});
  // An empty one is not remembered: a join may try millions of terms as
  // predicates.
  return relation ? *(edges_[key] = std::move(relation)) : OrEmpty(nullptr);
}

const Relation& Graph::NodePredicates(Direction direction) const {
  auto& relation = node_predicates_[static_cast<size_t>(direction)];
  if (!relation) relation = Read({Kind::kNodePredicates, direction});
  return OrEmpty(*relation);
}

NamedGraphs::NamedGraphs(const Snapshot& snapshot)
    : snapshot_(snapshot),
      catalog_(snapshot.Read({Kind::kCatalog})),
      keys_(OrEmpty(catalog_).Keys()),
      unnamed_((keys_.Contains(kDefaultGraphKey) ? 1 : 0) +
               (keys_.Contains(kAllNamedGraphsKey) ? 1 : 0)) {}

IdSet NamedGraphs::Having(Id node, Direction direction) const {
  auto& relation = node_graphs_[static_cast<size_t>(direction)];
  if (!relation) relation = snapshot_.Read({Kind::kNodeGraphs, direction});
  return OrEmpty(*relation).Values(node);
}

std::optional<GraphKey> FindGraph(const Snapshot& snapshot, TermView name) {
  if (name.empty()) return kDefaultGraphKey;
  const Id id = snapshot.dictionary().Find(name);
  if (id == kNoId || !NamedGraphs(snapshot).Contains(id)) return std::nullopt;
  return NamedGraphKey(id);
}

}  // namespace trivium
