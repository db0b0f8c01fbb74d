#include "tests/reference/shortest_paths.h"

#include <algorithm>

#include "tests/reference/paths.h"

namespace trivium::reference {
namespace {

using algebra::Path;
// The shortest walks from one node, by their end. Every part of a shortest walk
// is the shortest for its part of the expression, so longer ones are dropped.
using Walks = std::map<Value, std::set<Walk>>;

constexpr uint64_t kEdgeCost = 5;

class Extender {
 public:
  Extender(const Graph& graph, Budget& budget)
      : graph_(graph), budget_(budget) {}

  // Each of `walks`, followed by a match of the path or of its inverse.
  Walks Extend(Walks walks, const Path& path, bool forward) {
    const std::vector<Path>& operands = path.operands;
    Walks all;
    switch (path.kind) {
      case Path::Kind::kLink:
      case Path::Kind::kNegatedSet:
        return Step(walks, path, forward);
      case Path::Kind::kInverse:
        return Extend(walks, operands[0], !forward);
      case Path::Kind::kSequence:
        for (size_t i = 0; i < operands.size(); ++i)
          walks = Extend(walks, operands[forward ? i : operands.size() - 1 - i],
                         forward);
        return walks;
      case Path::Kind::kAlternative:
        for (const Path& choice : operands)
          Add(all, Extend(walks, choice, forward));
        return all;
      case Path::Kind::kZeroOrOne:
        return Repeat(walks, operands[0], {0, 1}, forward);
      case Path::Kind::kZeroOrMore:
        return Repeat(walks, operands[0], {0, Path::kUnbounded}, forward);
      case Path::Kind::kOneOrMore:
        return Repeat(walks, operands[0], {1, Path::kUnbounded}, forward);
      case Path::Kind::kRepeat:
        return Repeat(walks, operands[0], path.counts, forward);
    }
    return all;
  }

 private:
  // Returns whether it was new, and as short as any.
  bool Add(std::set<Walk>& walks, const Walk& walk) {
    budget_.Spend(kEdgeCost * (1 + walk.size()));
    if (!walks.empty() && walk.size() > walks.begin()->size()) return false;
    if (!walks.empty() && walk.size() < walks.begin()->size()) walks.clear();
    return walks.insert(walk).second;
  }

  bool Add(Walks& all, const Walks& more) {
    bool changed = false;
    for (const auto& [end, walks] : more) {
      for (const Walk& walk : walks) changed |= Add(all[end], walk);
    }
    return changed;
  }

  Walks Step(const Walks& before, const Path& path, bool forward) {
    Walks after;
    for (const auto& [from, walks] : before) {
      const auto node = graph_.nodes.find(from);
      if (node == graph_.nodes.end()) continue;
      for (const auto& [predicate, to] :
           forward ? node->second.outgoing : node->second.incoming) {
        const bool listed = std::ranges::count(path.iris, *predicate) > 0;
        if (listed != (path.kind == Path::Kind::kLink)) continue;
        for (Walk walk : walks) {
          walk.emplace_back(from, predicate, !forward, to);
          Add(after[to], walk);
        }
      }
    }
    return after;
  }

  Walks Repeat(Walks walks, const Path& body, Path::Counts counts,
               bool forward) {
    for (uint64_t i = 0; i < counts.least; ++i)
      walks = Extend(walks, body, forward);
    for (uint64_t i = counts.least; i < counts.most; ++i) {
      if (!Add(walks, Extend(walks, body, forward))) break;
    }
    return walks;
  }

  const Graph& graph_;
  Budget& budget_;
};

}  // namespace

std::map<std::pair<Value, Value>, std::set<Walk>> EvaluateShortestPaths(
    const Graph& graph, Value subject, const Path& path, Value object,
    Budget& budget) {
  std::map<Value, Walks> from;
  std::map<std::pair<Value, Value>, std::set<Walk>> found;
  for (const auto& ends : EvaluatePath(
           graph, subject, algebra::EachPairOnce(path), object, budget)) {
    const auto [start, end] = ends;
    if (!from.contains(start))
      from[start] =
          Extender(graph, budget).Extend({{start, {Walk()}}}, path, true);
    found[ends] = from[start].at(end);
  }
  return found;
}

}  // namespace trivium::reference
