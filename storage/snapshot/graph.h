#ifndef TRIVIUM_STORAGE_SNAPSHOT_GRAPH_H_
#define TRIVIUM_STORAGE_SNAPSHOT_GRAPH_H_

#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "storage/id.h"
#include "storage/packed/id_set.h"
#include "storage/packed/relation.h"
#include "storage/packed/tries.h"
#include "storage/snapshot/store.h"

namespace trivium {

// A set of triples: one graph of a snapshot, or the union of several. This is
// all that joins and paths see of the storage. What it returns lasts as long
// as it does. Ids that the store lacks simply match nothing. Not thread-safe.
class Graph {
 public:
  // `members` may hold keys of graphs that do not exist.
  Graph(const Snapshot& snapshot, std::vector<GraphKey> members);
  Graph(const Graph&) = delete;
  Graph& operator=(const Graph&) = delete;

  // The same triples, for another thread.
  Graph Clone() const { return {snapshot_, members_}; }
  const std::vector<GraphKey>& members() const { return members_; }

  // No node's id is as large.
  Id id_bound() const { return snapshot_.dictionary().size(); }

  IdSet Predicates() const;

  // Forward, subject → objects; backward, object → subjects. If
  // IsPart(predicate), it relates all triple terms of the store to that part,
  // whatever the graph.
  const Relation& Edges(Id predicate, Direction direction) const;

  // Forward, subject → predicates; backward, object → predicates.
  const Relation& NodePredicates(Direction direction) const;

  // For estimates: the first or, for kNoId, the second, in which each predicate
  // of a node stands for one edge.
  const Relation& EdgesOrPredicates(Id predicate, Direction direction) const {
    return predicate == kNoId ? NodePredicates(direction)
                              : Edges(predicate, direction);
  }

  bool Contains(Id subject, Id predicate, Id object) const {
    return Edges(predicate, Direction::kForward)
        .Values(subject)
        .Contains(object);
  }

  // Whether the term is a subject or an object.
  bool HasNode(Id id) const {
    return !NodePredicates(Direction::kForward).Values(id).empty() ||
           !NodePredicates(Direction::kBackward).Values(id).empty();
  }

 private:
  // The union over the members.
  std::unique_ptr<Relation> Read(RelationKey key) const;

  const Snapshot& snapshot_;
  std::vector<GraphKey> members_;
  mutable std::array<std::unique_ptr<Relation>, 2> catalogs_;
  mutable std::optional<IdSet> predicates_;
  mutable std::vector<Id> merged_predicates_;
  mutable absl::flat_hash_map<std::pair<Id, Direction>,
                              std::unique_ptr<Relation>>
      edges_;
  mutable std::array<std::optional<std::unique_ptr<Relation>>, 2>
      node_predicates_;
};

// The names of a snapshot's named graphs, none of which is empty.
class NamedGraphs {
 public:
  explicit NamedGraphs(const Snapshot& snapshot);

  uint64_t size() const { return keys_.size() - unnamed_; }

  // Names ascend.
  Id operator[](uint64_t index) const {
    return keys_[unnamed_ + index] - kFirstNamedGraphKey;
  }

  bool Contains(Id name) const { return keys_.Contains(NamedGraphKey(name)); }

  // Those in which `node` is a subject (forward) or an object (backward).
  IdSet Having(Id node, Direction direction) const;

 private:
  const Snapshot& snapshot_;
  std::unique_ptr<Relation> catalog_;
  IdSet keys_;
  uint64_t unnamed_;
  mutable std::array<std::optional<std::unique_ptr<Relation>>, 2> node_graphs_;
};

// The key of the graph of that name, if it has triples. The default graph has
// an empty name, and always exists.
std::optional<GraphKey> FindGraph(const Snapshot& snapshot, TermView name);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_SNAPSHOT_GRAPH_H_
