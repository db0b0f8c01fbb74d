#include "storage/graph.h"

#include <algorithm>

namespace trivium {
namespace {

template <typename Find>
std::vector<PackedRelation> Collect(const std::vector<GraphKey>& members,
                                    Find find) {
  std::vector<PackedRelation> parts;
  for (const GraphKey member : members) {
    if (const auto part = find(member)) parts.push_back(*part);
  }
  return parts;
}

}  // namespace

Graph::Graph(const Snapshot& snapshot, std::vector<GraphKey> members)
    : snapshot_(snapshot), members_(std::move(members)) {
  const IdSet stored(snapshot.tries(Direction::kForward).catalog().keys());
  std::erase_if(members_, [&](GraphKey key) { return !stored.Contains(key); });
  std::ranges::sort(members_);
  members_.erase(std::unique(members_.begin(), members_.end()), members_.end());
}

IdSet Graph::Predicates() const {
  const PackedRelation& catalog =
      snapshot_.tries(Direction::kForward).catalog();
  if (members_.size() == 1) return catalog.Values(members_[0]);
  if (merged_predicates_.empty()) {
    std::vector<IdSet> sets;
    sets.reserve(members_.size());
    for (const GraphKey member : members_)
      sets.push_back(catalog.Values(member));
    merged_predicates_ = Unite(sets);
  }
  return IdSet(merged_predicates_);
}

const Relation& Graph::Edges(Id predicate, Direction direction) const {
  const std::pair key(predicate, direction);
  if (const auto found = edges_.find(key); found != edges_.end()) {
    return found->second;
  }
  const Tries& tries = snapshot_.tries(direction);
  auto parts = Collect(members_, [&](GraphKey member) {
    return tries.Edges(member, predicate);
  });
  if (parts.empty()) {
    // Not remembered: a join may try millions of terms as predicates.
    static const auto& none = *new Relation({});
    return none;
  }
  return edges_.try_emplace(key, std::move(parts)).first->second;
}

const Relation& Graph::NodePredicates(Direction direction) const {
  auto& relation = node_predicates_[static_cast<size_t>(direction)];
  if (!relation) {
    const Tries& tries = snapshot_.tries(direction);
    relation.emplace(Collect(members_, [&](GraphKey member) {
      return tries.NodePredicates(member);
    }));
  }
  return *relation;
}

NamedGraphs::NamedGraphs(const Snapshot& snapshot)
    : snapshot_(snapshot),
      catalog_(snapshot.tries(Direction::kForward).catalog().keys()),
      unnamed_((catalog_.Contains(kDefaultGraphKey) ? 1 : 0) +
               (catalog_.Contains(kAllNamedGraphsKey) ? 1 : 0)) {}

}  // namespace trivium
