#include "paths/search/start_nodes.h"

#include <algorithm>

#include "wcoj/triples/kernels.h"

namespace trivium {

StartNodes::StartNodes(const ProductGraph& product) {
  const Graph& graph = product.graph();
  const Automaton& automaton = product.automaton();
  std::vector<const Relation*> relations;
  const auto add = [&](const Relation& relation) {
    if (std::ranges::find(relations, &relation) != relations.end()) return;
    relations.push_back(&relation);
    const IdSet keys = relation.Keys();
    if (!keys.empty()) sets_.push_back(keys);
    upper_bound_ += keys.size();
  };
  if (automaton.nullable()) {
    add(graph.NodePredicates(Direction::kForward));
    add(graph.NodePredicates(Direction::kBackward));
    return;
  }
  for (const Label& label : automaton.FirstLabels())
    add(graph.EdgesOrPredicates(label.predicate, label.direction));
}

void StartNodes::Narrow(std::vector<Id> nodes) {
  if (!narrowed_.empty()) return;
  const auto was_produced = [this](Id id) {
    return InFirstSets(id, set_) ||
           (set_ < sets_.size() && id < sets_[set_][rank_] &&
            sets_[set_].Contains(id));
  };
  std::vector<Id> rest = nodes;
  std::erase_if(rest, was_produced);
  rest_ = std::move(rest);
  narrowed_ = std::move(nodes);
  sets_.clear();
  if (!narrowed_.empty()) sets_.emplace_back(narrowed_);
  upper_bound_ = narrowed_.size();
  set_ = 0;
  rank_ = 0;
}

Drawn StartNodes::Draw(Random& random) const {
  if (upper_bound_ == 0) return {};
  size_t set = 0;
  uint64_t rank = random.Below(upper_bound_);
  for (; rank >= sets_[set].size(); ++set) rank -= sets_[set].size();
  const Id id = sets_[set][rank];
  if (InFirstSets(id, set)) return {};
  return {id, static_cast<double>(upper_bound_)};
}

void StartNodes::Rewind() {
  rest_.reset();
  set_ = 0;
  rank_ = 0;
}

Produced StartNodes::Produce(std::span<Id> out) {
  if (set_ == sets_.size()) return {};
  const IdSet set = rest_ ? IdSet(*rest_) : sets_[set_];
  const size_t count = std::min<uint64_t>(out.size(), set.size() - rank_);
  set.Decode(rank_, count, out.data());
  const size_t fresh =
      RetainIf(out.first(count), [&](Id id) { return !InFirstSets(id, set_); });
  rank_ += count;
  if (rank_ == set.size()) {
    ++set_;
    rank_ = 0;
  }
  return {fresh, set_ == sets_.size()};
}

size_t StartNodes::Retain(std::span<Id> ids) const {
  if (sets_.size() == 1) return Intersect(ids, sets_[0]);
  return RetainIf(ids, [&](Id id) { return InFirstSets(id, sets_.size()); });
}

bool StartNodes::InFirstSets(Id id, size_t count) const {
  return std::any_of(sets_.begin(), sets_.begin() + count,
                     [id](const IdSet& set) { return set.Contains(id); });
}

}  // namespace trivium
