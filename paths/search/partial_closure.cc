#include "paths/search/partial_closure.h"

#include <algorithm>

namespace trivium {

PartialClosure::PartialClosure(const ProductGraph& product, Limits limits,
                               Id origin)
    : product_(product) {
  Visit(origin, product.automaton().start());
  Run(limits);
  const auto on_frontier = [](const Entry& entry) {
    return entry.mark == Mark::kFrontier;
  };
  if (long_lists_.empty() && std::ranges::none_of(entries_, on_frontier)) {
    for (Entry& entry : entries_) entry.mark = Mark::kNone;  // It is complete.
  }
}

PartialClosure::PartialClosure(const ProductGraph& product, Limits limits,
                               std::span<const uint64_t> frontier)
    : product_(product) {
  for (const uint64_t vertex : frontier) Add(vertex);
  first_ = entries_.size();
  Run(limits);
}

void PartialClosure::Add(uint64_t vertex) {
  if (seen_.insert(vertex).second) entries_.push_back({vertex});
}

void PartialClosure::Visit(Id node, State state) {
  Add(product_.Vertex(node, state));
  for (const State implied : product_.automaton().implied(state))
    Add(product_.Vertex(node, implied));
}

uint64_t PartialClosure::FindNeighbours(uint64_t vertex,
                                        std::vector<List>& lists) const {
  lists.clear();
  uint64_t count = 0;
  for (const auto& step : product_.steps(product_.StateOf(vertex))) {
    product_.Follow(step, product_.NodeOf(vertex), [&](const IdSet& nodes) {
      if (!nodes.empty()) lists.push_back({nodes, step.target()});
      count += nodes.size();
    });
  }
  return count;
}

void PartialClosure::Run(Limits limits) {
  std::vector<List> lists;
  size_t level_end = entries_.size();
  uint32_t depth = 0;
  for (size_t i = 0; i < entries_.size(); ++i) {
    if (i == level_end) {
      level_end = entries_.size();
      ++depth;
    }
    const uint64_t edges = FindNeighbours(entries_[i].vertex, lists);
    const bool fits = depth < limits.depth && work_ + edges <= limits.edges;
    if (edges > 0 && !fits && depth > 0) continue;
    entries_[i].mark = edges > 0 ? Mark::kExpanded : Mark::kNone;
    if (!fits) {
      long_lists_.insert(long_lists_.end(), lists.begin(), lists.end());
      continue;
    }
    work_ += edges;
    for (const auto& [nodes, state] : lists) {
      for (uint64_t j = 0; j < nodes.size(); ++j) Visit(nodes[j], state);
    }
  }
  work_ += entries_.size();
  size_ = entries_.size() - first_;
  for (const List& list : long_lists_)
    long_list_ends_.push_back(size_ += list.nodes.size());
}

Id PartialClosure::Read(
    uint64_t index,
    absl::FunctionRef<void(uint64_t vertex, Mark mark)> control) const {
  const Automaton& automaton = product_.automaton();
  if (first_ + index < entries_.size()) {
    const auto [vertex, mark] = entries_[first_ + index];
    if (mark != Mark::kNone) control(vertex, mark);
    return product_.StateOf(vertex) == automaton.accept()
               ? product_.NodeOf(vertex)
               : kNoId;
  }
  const auto end = std::ranges::upper_bound(long_list_ends_, index);
  const auto& [nodes, target] = long_lists_[end - long_list_ends_.begin()];
  const Id node = nodes[nodes.size() - (*end - index)];
  Id match = kNoId;
  std::vector<List> lists;
  const auto reach = [&](State state) {
    const uint64_t vertex = product_.Vertex(node, state);
    if (seen_.contains(vertex)) return;
    if (state == automaton.accept()) match = node;
    if (FindNeighbours(vertex, lists) > 0) control(vertex, Mark::kFrontier);
  };
  reach(target);
  std::ranges::for_each(automaton.implied(target), reach);
  return match;
}

std::optional<uint64_t> PartialClosure::Find(Id node) const {
  const auto found = std::ranges::find(
      entries_.begin() + first_, entries_.end(),
      product_.Vertex(node, product_.automaton().accept()), &Entry::vertex);
  if (found == entries_.end()) return std::nullopt;
  return found - entries_.begin() - first_;
}

}  // namespace trivium
