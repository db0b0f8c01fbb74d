#include "tests/reference/paths.h"

#include <algorithm>
#include <set>

namespace trivium::reference {
namespace {

using algebra::Path;
using Ends = std::vector<Value>;

constexpr uint64_t kStepCost = 20;

void Append(Ends& ends, const Ends& more) {
  ends.insert(ends.end(), more.begin(), more.end());
}

class Walker {
 public:
  Walker(const Graph& graph, Budget& budget) : graph_(graph), budget_(budget) {}

  // Where `path` leads from the constant `from`, once for each match. The other
  // end is the constant `to`, or a variable if that is null.
  Ends Walk(Value from, const Path& path, bool forward, Value to = nullptr) {
    Ends ends = Candidates(from, path, forward, to);
    budget_.Spend(kStepCost * (1 + ends.size()));
    if (to != nullptr)
      std::erase_if(ends, [&](Value end) { return end != to; });
    return ends;
  }

 private:
  Ends Candidates(Value from, const Path& path, bool forward, Value to) {
    Ends ends;
    switch (path.kind) {
      case Path::Kind::kLink:
      case Path::Kind::kNegatedSet:
        return Step(from, path, forward);
      case Path::Kind::kInverse:
        return Walk(from, path.operands[0], !forward, to);
      case Path::Kind::kSequence:
        return Sequence(from, path, forward, to);
      case Path::Kind::kAlternative:
        for (const Path& choice : path.operands) {
          Append(ends, Walk(from, choice, forward, to));
        }
        return ends;
      case Path::Kind::kZeroOrOne:
        ends = Walk(from, path.operands[0], forward, to);
        ends.push_back(from);
        return Distinct(ends);
      case Path::Kind::kZeroOrMore:
        return Closure({from}, path.operands[0], forward);
      case Path::Kind::kOneOrMore:
        ends = Walk(from, path.operands[0], forward);
        return Closure(ends, path.operands[0], forward);
      case Path::Kind::kRepeat:
        if (path.counts.least == 1 && path.counts.most == 1)
          return Distinct(Walk(from, path.operands[0], forward, to));
        return Repeat(from, path, forward);
    }
    return ends;
  }

  Ends Step(Value from, const Path& path, bool forward) {
    const auto node = graph_.nodes.find(from);
    if (node == graph_.nodes.end()) return {};
    const auto& edges = forward ? node->second.outgoing : node->second.incoming;
    budget_.Spend(edges.size());
    Ends ends;
    for (const auto& [predicate, other_end] : edges) {
      const bool listed = std::ranges::count(path.iris, *predicate) > 0;
      if (listed == (path.kind == Path::Kind::kLink)) ends.push_back(other_end);
    }
    return Distinct(ends);
  }

  // The steps are joined over fresh variables. From a variable, a step matches
  // only nodes of the graph, unless its other end is a constant.
  Ends Sequence(Value from, const Path& path, bool forward, Value to) {
    const size_t count = path.operands.size();
    const auto step = [&](size_t i) -> const Path& {
      return path.operands[forward ? i : count - 1 - i];
    };
    Ends ends = Walk(from, step(0), forward);
    for (size_t i = 1; i < count; ++i) {
      const Value target = i + 1 == count ? to : nullptr;
      for (const Value middle : std::exchange(ends, {})) {
        if (graph_.nodes.contains(middle)) {
          Append(ends, Walk(middle, step(i), forward, target));
        } else if (middle == target) {
          Append(ends, Walk(target, step(i), !forward));
        }
      }
    }
    return ends;
  }

  // The ends of all walks that take the step a permitted number of times.
  Ends Repeat(Value from, const Path& path, bool forward) {
    const auto [least, most] = path.counts;
    Ends ends;
    Ends level = {from};
    for (uint64_t count = 0;; ++count) {
      if (count >= least && most == Path::kUnbounded)
        return Closure(level, path.operands[0], forward);
      if (count >= least) Append(ends, level);
      if (count == most) return Distinct(ends);
      for (const Value node : std::exchange(level, {}))
        Append(level, Walk(node, path.operands[0], forward));
      level = Distinct(level);
    }
  }

  // The function ALP, from each of `open`.
  Ends Closure(Ends open, const Path& step, bool forward) {
    std::set<Value> visited;
    while (!open.empty()) {
      const Value node = open.back();
      open.pop_back();
      if (visited.insert(node).second) Append(open, Walk(node, step, forward));
    }
    return {visited.begin(), visited.end()};
  }

  static Ends Distinct(const Ends& ends) {
    const std::set<Value> distinct(ends.begin(), ends.end());
    return {distinct.begin(), distinct.end()};
  }

  const Graph& graph_;
  Budget& budget_;
};

}  // namespace

std::vector<std::pair<Value, Value>> EvaluatePath(const Graph& graph,
                                                  Value subject,
                                                  const Path& path,
                                                  Value object,
                                                  Budget& budget) {
  Walker walker(graph, budget);
  std::vector<std::pair<Value, Value>> pairs;
  const auto add_from = [&](Value start) {
    for (const Value end : walker.Walk(start, path, true, object)) {
      pairs.emplace_back(start, end);
    }
  };
  if (subject != nullptr) {
    add_from(subject);
  } else if (object != nullptr) {
    for (const Value start : walker.Walk(object, path, false)) {
      pairs.emplace_back(start, object);
    }
  } else {
    for (const auto& [node, edges] : graph.nodes) add_from(node);
  }
  return pairs;
}

}  // namespace trivium::reference
