#include "paths/search/partial_closure.h"

#include <algorithm>

namespace trivium {

PartialClosure::PartialClosure(const ProductGraph& product, Search& search,
                               Limits limits, Id origin,
                               std::span<const uint64_t> frontier)
    : product_(product), search_(search) {
  std::vector<size_t> given;  // For each of the first reached states.
  if (frontier.empty()) {
    search.Start(origin);
  } else {
    search.StartAt(frontier);
    for (const State state : search.reached_states())
      given.push_back(search.nodes_in(state).visited.size());
  }
  search.ExpandLevel();
  search.Advance(limits.edges - std::min(limits.edges, search.work()),
                 limits.depth);
  complete_ = frontier.empty() && search.done();
  given.resize(search.reached_states().size());
  for (size_t i = 0; i < given.size(); ++i) {
    const State state = search.reached_states()[i];
    if (complete_ && state != product.automaton().accept()) continue;
    runs_.push_back(
        {size() + search.nodes_in(state).visited.size() - given[i], state});
  }
  for (const Search::LongList& list : search.long_lists())
    runs_.push_back(
        {size() + list.nodes.size() - list.taken, list.target, &list});
}

bool PartialClosure::HasEdges(Id node, State state) const {
  bool found = false;
  for (const ProductGraph::Step& step : product_.steps(state))
    product_.Follow(step, node,
                    [&](const IdSet& nodes) { found |= !nodes.empty(); });
  return found;
}

Id PartialClosure::Read(uint64_t index, MarkSink marks) const {
  const Run& run = *std::ranges::upper_bound(runs_, index, {}, &Run::end);
  const Automaton& automaton = product_.automaton();
  Id match = kNoId;
  const auto reach = [&](Id node, State state, Mark mark) {
    if (state == automaton.accept()) match = node;
    if (!complete_ && HasEdges(node, state))
      marks(product_.Vertex(node, state), mark);
  };
  if (run.list == nullptr) {
    const Search::StateNodes& nodes = search_.nodes_in(run.state);
    const uint64_t rank = nodes.visited.size() - (run.end - index);
    reach(nodes.visited.nodes()[rank], run.state,
          rank < nodes.expanded ? Mark::kExpanded : Mark::kFrontier);
    return match;
  }
  const Id node = run.list->nodes[run.list->nodes.size() - (run.end - index)];
  const auto reach_if_new = [&](State state) {
    if (!search_.Reached(node, state)) reach(node, state, Mark::kFrontier);
  };
  reach_if_new(run.state);
  std::ranges::for_each(automaton.implied(run.state), reach_if_new);
  return match;
}

uint64_t PartialClosure::Find(Id id) const {
  const State accept = product_.automaton().accept();
  const auto run = std::ranges::find(runs_, accept, &Run::state);
  if (!search_.Reached(id, accept) || run == runs_.end()) return 0;
  const std::vector<Id>& matches = search_.matches();
  const uint64_t from_end = matches.end() - std::ranges::find(matches, id);
  return from_end <= run->end ? run->end - from_end : 0;
}

}  // namespace trivium
