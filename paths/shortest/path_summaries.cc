#include "paths/shortest/path_summaries.h"

#include "runtime/random.h"

namespace trivium {
namespace {

uint64_t WeightOf(const PathEdge& edge) {
  uint64_t weight = edge.inverse ? 1 : 0;
  for (const uint64_t part : {edge.from, edge.predicate, edge.to})
    weight = Random(weight ^ (part << 1)).Next();
  return weight;
}

}  // namespace

void PathSummaries::Forget() {
  if (summaries_.empty()) return;
  indexes_.clear();
  summaries_.clear();
}

size_t PathSummaries::IndexOf(uint64_t vertex, uint32_t level) {
  const auto [entry, is_new] = indexes_.try_emplace(vertex, summaries_.size());
  if (is_new) summaries_.push_back({vertex, level, level == 0 ? 1U : 0U});
  return entry->second;
}

// Walks towards the origin through the vertices that have no summary yet, and
// then sums up on the way back.
const PathSummaries::Summary& PathSummaries::Of(uint64_t vertex,
                                                uint32_t level) {
  size_t child = summaries_.size();
  const size_t wanted = IndexOf(vertex, level);
  links_.clear();
  for (; child < summaries_.size(); ++child) {
    const uint32_t own = summaries_[child].level;
    levels_.ForEachParent(
        summaries_[child].vertex, own,
        [&](uint64_t parent, const PathEdge& edge) {
          links_.push_back({child, IndexOf(parent, own - 1), edge});
        });
  }
  for (size_t i = links_.size(); i > 0; --i) {
    const Link& link = links_[i - 1];
    Summary& summary = summaries_[link.child];
    const Summary& parent = summaries_[link.parent];
    const absl::uint128 weight = parent.weight + WeightOf(link.edge);
    if (summary.paths == 0 || weight < summary.weight) {
      summary.weight = weight;
      summary.parent = link.parent;
      summary.edge = link.edge;
    }
    summary.paths = AddPaths(summary.paths, parent.paths);
  }
  return summaries_[wanted];
}

void PathSummaries::AppendChosen(uint64_t vertex, uint32_t level,
                                 std::vector<PathEdge>& edges) {
  for (const Summary* summary = &Of(vertex, level); summary->level > 0;
       summary = &summaries_[summary->parent])
    edges.push_back(summary->edge);
}

}  // namespace trivium
