#ifndef TRIVIUM_PATHS_ESTIMATES_LABEL_STATISTICS_H_
#define TRIVIUM_PATHS_ESTIMATES_LABEL_STATISTICS_H_

#include <tuple>

#include "absl/container/flat_hash_map.h"
#include "paths/automata/path_expression.h"
#include "storage/snapshot/graph.h"

namespace trivium {

// What a search is expected to have done and found so far, for one origin.
struct Flow {
  double nodes = 1;
  double work = 0;
  // By which most of the nodes were reached; null for the origin.
  const Label* last = nullptr;
};

// Predicts searches without running them. The store keeps the numbers of edges,
// subjects and objects of each predicate; how two labels join is probed at a
// few nodes when it is first asked for.
class LabelStatistics {
 public:
  explicit LabelStatistics(const Graph& graph) : graph_(graph) {}

  double Edges(const Label& label) const;
  // The nodes at which such edges start, and those at which they end.
  double Sources(const Label& label) const;
  double Targets(const Label& label) const;
  // The mean number of edges of a source: the fan-out or, backward, the fan-in.
  double Fan(const Label& label) const;

  // The nodes that have a first step of `path`.
  double Sources(const PathExpression& path) const;
  // Continues `flow` through `path`, which has no view.
  Flow Follow(const PathExpression& path, Flow flow);

 private:
  const Relation& RelationOf(const Label& label, bool reversed) const;
  // The mean number of `next` edges at a target of `last`.
  double JointFan(const Label& last, const Label& next);
  Flow FollowLoop(const PathExpression& body, Flow flow, uint64_t most_rounds);

  const Graph& graph_;
  int loop_depth_ = 0;
  absl::flat_hash_map<std::tuple<Id, Direction, Id, Direction>, double> joint_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_ESTIMATES_LABEL_STATISTICS_H_
