#include "paths/estimates/label_statistics.h"

#include <algorithm>

namespace trivium {
namespace {

using Kind = PathExpression::Kind;

// Nodes tried for each pair of labels: enough to tell "most" from "few".
constexpr uint64_t kProbes = 16;
// A loop is taken to run this often, about the depth of a real hierarchy.
constexpr uint64_t kRounds = 8;
// Looking at a loop's second round doubles the effort at each level of nesting.
constexpr int kMaxExaminedLoopDepth = 3;

// Both sets of nodes; the work is left to the caller.
Flow Unite(Flow left, const Flow& right) {
  if (right.nodes > left.nodes) left.last = right.last;
  left.nodes += right.nodes;
  return left;
}

}  // namespace

const Relation& LabelStatistics::RelationOf(const Label& label,
                                            bool reversed) const {
  return graph_.EdgesOrPredicates(
      label.predicate, reversed ? Reverse(label.direction) : label.direction);
}

double LabelStatistics::Edges(const Label& label) const {
  return static_cast<double>(RelationOf(label, false).size_bound());
}

double LabelStatistics::Sources(const Label& label) const {
  return static_cast<double>(RelationOf(label, false).Keys().size());
}

double LabelStatistics::Targets(const Label& label) const {
  return static_cast<double>(RelationOf(label, true).Keys().size());
}

double LabelStatistics::Fan(const Label& label) const {
  return Edges(label) / std::max(Sources(label), 1.0);
}

double LabelStatistics::Sources(const PathExpression& path) const {
  if (path.kind == Kind::kLabel) return Sources(path.label);
  double sources = 0;
  for (const PathExpression& operand : path.operands) {
    sources += Sources(operand);
    if (path.kind == Kind::kSequence && !operand.Nullable()) break;
  }
  return sources;
}

double LabelStatistics::JointFan(const Label& last, const Label& next) {
  const auto [known, is_new] = joint_.try_emplace(
      {last.predicate, last.direction, next.predicate, next.direction});
  if (!is_new) return known->second;
  const IdSet targets = RelationOf(last, true).Keys();
  const Relation& edges = RelationOf(next, false);
  const uint64_t probes = std::min(kProbes, targets.size());
  if (probes == 0) return 0;
  uint64_t found = 0;
  for (uint64_t i = 0; i < probes; ++i) {
    const uint64_t rank = (2 * i + 1) * targets.size() / (2 * probes);
    found += edges.Values(targets[rank]).size();
  }
  // What no probe has met may still be there.
  const double fan =
      std::max(static_cast<double>(found), 0.5) / static_cast<double>(probes);
  return known->second = std::min(fan, Edges(next) / Targets(last));
}

Flow LabelStatistics::Follow(const PathExpression& path, Flow flow) {
  Flow out = {0, flow.work};
  switch (path.kind) {
    case Kind::kLabel: {
      const Label& label = path.label;
      const double edges =
          flow.nodes * (flow.last ? JointFan(*flow.last, label) : Fan(label));
      return {std::min(edges, Targets(label)), flow.work + flow.nodes + edges,
              &label};
    }
    case Kind::kSequence:
      for (const PathExpression& step : path.operands)
        flow = Follow(step, flow);
      return flow;
    case Kind::kAlternative:
      for (const PathExpression& branch : path.operands) {
        flow.work = out.work;
        out = Unite(Follow(branch, flow), out);
      }
      return out;
    case Kind::kZeroOrOne:
      return Unite(Follow(path.operands[0], flow), flow);
    case Kind::kZeroOrMore:
      return Unite(FollowLoop(path.operands[0], flow, kRounds), flow);
    case Kind::kRepeat:
      out = FollowLoop(path.operands[0], flow, path.counts.most);
      return path.Nullable() ? Unite(out, flow) : out;
    default:
      return FollowLoop(path.operands[0], flow, kRounds);
  }
}

// Later rounds are taken to grow as the second did, until the targets run out.
Flow LabelStatistics::FollowLoop(const PathExpression& body, Flow flow,
                                 uint64_t most_rounds) {
  ++loop_depth_;
  Flow first = Follow(body, flow);
  const Flow next = loop_depth_ <= kMaxExaminedLoopDepth
                        ? Follow(body, {1, 0, first.last})
                        : Flow{1, 2};
  --loop_depth_;
  double nodes = first.nodes;
  for (uint64_t round = 1; round < std::min(kRounds, most_rounds); ++round) {
    nodes = first.nodes + nodes * next.nodes;
  }
  first.nodes =
      first.last ? std::min(nodes, Targets(*first.last)) : first.nodes;
  first.work += first.nodes * next.work;
  return first;
}

}  // namespace trivium
