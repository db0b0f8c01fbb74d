#include "paths/reachability/numbered_product.h"

#include <algorithm>
#include <atomic>

namespace trivium {
namespace {

// Of a layer, for one task: up to 32,768 nodes, or about a millisecond.
constexpr size_t kWordsPerChunk = 512;
// At the peak of condensing, and with a label for each vertex.
constexpr uint64_t kBytesPerEdge = 16;
constexpr uint64_t kEdgesPerVertex = 7;

// Whether to be in the start state means nothing but that a match may begin,
// and to be in the accepting one nothing but that one has ended.
bool EndsCanMerge(const Automaton& automaton) {
  const State start = automaton.start();
  const State accept = automaton.accept();
  if (!automaton.transitive() || automaton.nullable() ||
      !automaton.transitions(accept).empty())
    return false;
  for (State state = 0; state < automaton.size(); ++state) {
    if (std::ranges::count(automaton.transitions(state), start,
                           &Automaton::Transition::target) > 0)
      return false;
    if (state == start || state == accept) continue;
    if (automaton.Implies(state, start) != automaton.Implies(state, accept) ||
        automaton.Implies(start, state) != automaton.Implies(accept, state))
      return false;
  }
  return true;
}

// The nodes that have a step from `state` on, or that a step into it reaches.
// Where a match can only start, or only end, one of the two is enough.
std::vector<IdSet> NodesIn(const ProductGraph& product, State state,
                           bool is_merged) {
  const Automaton& automaton = product.automaton();
  const bool may_start = automaton.Implies(automaton.start(), state);
  const bool may_end = automaton.Implies(state, automaton.accept());
  const bool takes_sources = may_start || !may_end;
  std::vector<const Relation*> relations;
  const auto add = [&](const Label& label, Direction direction) {
    const Relation* edges =
        &product.graph().EdgesOrPredicates(label.predicate, direction);
    if (std::ranges::count(relations, edges) == 0) relations.push_back(edges);
  };
  for (State source = 0; source < automaton.size(); ++source) {
    for (const Automaton::Transition& each : automaton.transitions(source)) {
      // Where the empty path matches, a node that is in one layer is in both.
      const bool all = may_start && may_end;
      if (all || (takes_sources && automaton.Implies(state, source)))
        add(each.label, each.label.direction);
      if (all ||
          ((may_end || is_merged) && automaton.Implies(each.target, state)))
        add(each.label, Reverse(each.label.direction));
    }
  }
  std::vector<IdSet> sets(relations.size());
  std::ranges::transform(relations, sets.begin(), &Relation::Keys);
  return sets;
}

// Only then may several threads read it.
bool IsReadInPlace(const ProductGraph& product) {
  for (State state = 0; state < product.automaton().size(); ++state) {
    for (const ProductGraph::Step& step : product.steps(state)) {
      if (step.edges == nullptr || step.edges->packed() == nullptr)
        return false;
    }
  }
  return true;
}

struct Chunk {
  State state;
  size_t begin_word;
  size_t end_word;
  LargeArray<Vertex> targets;
};

// Leaves the number of each vertex's edges in the start of the next.
void ReadEdges(const ProductGraph& product, NumberedProduct& numbered,
               Chunk& chunk, Interrupt& interrupt) {
  const Automaton& automaton = product.automaton();
  LargeArray<Vertex>& targets = chunk.targets;
  targets.clear();
  const auto add = [&](Id node, State state) {
    const Vertex target =
        numbered.layers[state == automaton.accept() ? numbered.accept : state]
            .Find(node);
    if (target != kNoVertex) targets.push_back(target);
  };
  const auto read = [&](Id node, Vertex vertex) {
    const size_t before = targets.size();
    for (const State implied : automaton.implied(chunk.state))
      add(node, implied);
    for (const ProductGraph::Step& step : product.steps(chunk.state)) {
      product.Follow(step, node, [&](const IdSet& nodes) {
        for (uint64_t i = 0; i < nodes.size(); ++i)
          add(nodes[i], step.target());
        interrupt.Charge(1 + nodes.size());
      });
    }
    numbered.graph.starts[vertex + 1] = targets.size() - before;
  };
  numbered.layers[chunk.state].ForEach(chunk.begin_word, chunk.end_word, read);
}

}  // namespace

uint64_t NumberedProduct::EstimateSize(const ProductGraph& product) {
  const Graph& graph = product.graph();
  uint64_t size = 0;
  for (State state = 0; state < product.automaton().size(); ++state) {
    size += graph.id_bound() / Layer::kIdsPerWord;
    for (const auto& each : product.automaton().transitions(state)) {
      size +=
          graph.EdgesOrPredicates(each.label.predicate, each.label.direction)
              .size_bound();
    }
  }
  return size;
}

std::optional<NumberedProduct> NumberedProduct::Of(const ProductGraph& product,
                                                   uint64_t bytes,
                                                   Teamwork::Team& team) {
  const uint64_t most =
      std::min<uint64_t>(bytes / kBytesPerEdge, kNoVertex / 2);
  if (EstimateSize(product) > most) return std::nullopt;
  const Automaton& automaton = product.automaton();
  const bool merges = EndsCanMerge(automaton);
  NumberedProduct numbered = {
      .start = automaton.start(),
      .accept = merges ? automaton.start() : automaton.accept(),
      .strict = merges};
  uint64_t vertices = 0;
  std::vector<Chunk> chunks;
  for (State state = 0; state < automaton.size(); ++state) {
    const Layer& layer = numbered.layers.emplace_back(
        merges && state == automaton.accept()
            ? std::vector<IdSet>()
            : NodesIn(product, state, merges && state == automaton.start()),
        vertices, team.interrupt());
    vertices = layer.end();
    if (vertices * kEdgesPerVertex > most) return std::nullopt;
    for (size_t word = 0; word < layer.words(); word += kWordsPerChunk) {
      chunks.push_back(
          {state, word, std::min(word + kWordsPerChunk, layer.words())});
    }
  }
  Digraph& graph = numbered.graph;
  graph.starts.resize(vertices + 1);
  std::atomic<uint64_t> size = vertices * kEdgesPerVertex;
  const auto read = [&](size_t index, Interrupt& interrupt) {
    if (size > most) return;
    ReadEdges(product, numbered, chunks[index], interrupt);
    size += chunks[index].targets.size();
  };
  if (IsReadInPlace(product)) {
    team.ForEach(chunks.size(), read);
  } else {
    for (size_t i = 0; i < chunks.size(); ++i) read(i, team.interrupt());
  }
  if (size > most) return std::nullopt;
  std::partial_sum(graph.starts.begin(), graph.starts.end(),
                   graph.starts.begin());
  graph.targets.reserve(graph.starts.back());
  for (Chunk& chunk : chunks) {
    const LargeArray<Vertex> targets = std::move(chunk.targets);
    graph.targets.insert(graph.targets.end(), targets.begin(), targets.end());
  }
  return numbered;
}

}  // namespace trivium
