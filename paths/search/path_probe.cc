#include "paths/search/path_probe.h"

#include <algorithm>
#include <utility>

namespace trivium {

PathProbe::PathProbe(const Graph& graph, const Rpq& rpq, Interrupt& interrupt)
    : ends_{End(graph, rpq.automaton(Direction::kForward), interrupt),
            End(graph, rpq.automaton(Direction::kBackward), interrupt)} {}

const StartNodes& PathProbe::start_nodes(Direction away) {
  End& end = ends_[static_cast<size_t>(away)];
  if (!end.start_nodes) end.start_nodes.emplace(end.product);
  return *end.start_nodes;
}

Search& PathProbe::From(Direction away, Id node) {
  End& end = ends_[static_cast<size_t>(away)];
  if (std::exchange(end.origin, node) != node) end.search.Start(node);
  return end.search;
}

uint64_t PathProbe::Estimate(Direction away, Id node, uint64_t rival,
                             uint64_t work) {
  // What a search that was cut is supposed to grow by.
  constexpr uint64_t kGrowth = 4;
  Search& search = From(away, node);
  const auto so_far = [&] {
    return std::max(search.lower_bound(), search.work() / kGrowth) + 1;
  };
  while (!search.done() && search.work() < work && so_far() <= rival)
    search.Advance(search.work() / 2 + 1);
  return search.done() ? search.matches().size() : kGrowth * so_far();
}

std::optional<bool> PathProbe::Connects(Id subject, Id object, uint64_t work) {
  Search& forward = From(Direction::kForward, subject);
  Search& backward = From(Direction::kBackward, object);
  for (uint64_t step = 1;; step *= 2) {
    if (forward.Reached(object, ends_[0].product.automaton().accept()) ||
        backward.Reached(subject, ends_[1].product.automaton().accept())) {
      return true;
    }
    if (forward.done() || backward.done()) return false;
    if (step > work) return std::nullopt;
    forward.Advance(step);
    backward.Advance(step);
  }
}

Direction PathProbe::NarrowerDirection() const {
  const auto spread = [](const End& end) {
    return end.search.lower_bound() + end.search.level_size();
  };
  return spread(ends_[0]) <= spread(ends_[1]) ? Direction::kForward
                                              : Direction::kBackward;
}

}  // namespace trivium
