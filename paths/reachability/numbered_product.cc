#include "paths/reachability/numbered_product.h"

#include <algorithm>
#include <atomic>

namespace trivium {
namespace {

using Matches = NumberedProduct::Matches;

constexpr State kAnyState = ~State{0};
// Of a layer, for one task: up to 32,768 nodes, or about a millisecond.
constexpr size_t kWordsPerChunk = 512;
// At the peak of condensing, and with a label for each vertex.
constexpr uint64_t kBytesPerEdge = 16;
constexpr uint64_t kEdgesPerVertex = 7;
// The words of a layer for so many ids take as long to set up as one edge.
constexpr uint64_t kIdsPerEdge = 1024;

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

// The nodes that have a step from `state` on, or else those that a step into it
// reaches. For kAnyState, those of all steps.
std::vector<IdSet> NodesOfSteps(const ProductGraph& product, State state,
                                bool sources) {
  const Automaton& automaton = product.automaton();
  std::vector<const Relation*> relations;
  for (State source = 0; source < automaton.size(); ++source) {
    for (const auto& [label, target, view] : automaton.transitions(source)) {
      if (state != kAnyState && !(sources ? automaton.Implies(state, source)
                                          : automaton.Implies(target, state)))
        continue;
      const Relation* edges = &product.graph().EdgesOrPredicates(
          label.predicate,
          sources ? label.direction : Reverse(label.direction));
      if (std::ranges::count(relations, edges) == 0) relations.push_back(edges);
    }
  }
  std::vector<IdSet> sets(relations.size());
  std::ranges::transform(relations, sets.begin(), &Relation::Keys);
  return sets;
}

uint64_t SizeOf(const std::vector<IdSet>& sets) {
  uint64_t size = 0;
  for (const IdSet& set : sets) size += set.size();
  return size;
}

// Sets whose union has the nodes that a match may pass in that state.
std::vector<IdSet> NodesIn(const ProductGraph& product, State state,
                           bool is_merged, Matches matches) {
  const Automaton& automaton = product.automaton();
  const bool may_start = automaton.Implies(automaton.start(), state);
  const bool may_end = automaton.Implies(state, automaton.accept());
  // Where the empty path matches, a node that is in one layer is in both.
  const State of = may_start && may_end ? kAnyState : state;
  std::vector<IdSet> sources = NodesOfSteps(product, of, true);
  std::vector<IdSet> targets = NodesOfSteps(product, of, false);
  if (is_merged ? matches == Matches::kAll : may_start && may_end) {
    sources.insert(sources.end(), targets.begin(), targets.end());
    return sources;
  }
  if (!is_merged && may_start != may_end) return may_start ? sources : targets;
  // Only a node that is in both is of use.
  return SizeOf(sources) < SizeOf(targets) ? sources : targets;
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

uint64_t NumberedProduct::EstimateSize(const ProductGraph& product,
                                       Matches matches) {
  const Graph& graph = product.graph();
  const Automaton& automaton = product.automaton();
  uint64_t edges = 0;
  for (State state = 0; state < automaton.size(); ++state) {
    for (const auto& [label, target, view] : automaton.transitions(state))
      edges += graph.EdgesOrPredicates(label.predicate, label.direction)
                   .size_bound();
  }
  if (matches == Matches::kLoops && EndsCanMerge(automaton)) {
    const uint64_t sources =
        SizeOf(NodesOfSteps(product, automaton.start(), true));
    const uint64_t targets =
        SizeOf(NodesOfSteps(product, automaton.start(), false));
    edges /= std::max<uint64_t>(sources / (targets + 1), 1);
  }
  return edges + automaton.size() * (graph.id_bound() / kIdsPerEdge);
}

std::optional<NumberedProduct> NumberedProduct::Of(const ProductGraph& product,
                                                   Matches matches,
                                                   uint64_t bytes,
                                                   Teamwork::Team& team) {
  const uint64_t most =
      std::min<uint64_t>(bytes / kBytesPerEdge, kNoVertex / 2);
  if (EstimateSize(product, matches) > most) return std::nullopt;
  const Automaton& automaton = product.automaton();
  const bool merges = EndsCanMerge(automaton);
  NumberedProduct numbered = {
      .start = automaton.start(),
      .accept = merges ? automaton.start() : automaton.accept(),
      .strict = merges};
  uint64_t vertices = 0;
  uint64_t words = 0;  // Each takes as much memory as an edge.
  std::vector<Chunk> chunks;
  for (State state = 0; state < automaton.size(); ++state) {
    const Layer& layer = numbered.layers.emplace_back(
        merges && state == automaton.accept()
            ? std::vector<IdSet>()
            : NodesIn(product, state, merges && state == automaton.start(),
                      matches),
        vertices, team.interrupt());
    vertices = layer.end();
    words += layer.words();
    if (vertices * kEdgesPerVertex + words > most) return std::nullopt;
    for (size_t word = 0; word < layer.words(); word += kWordsPerChunk) {
      chunks.push_back(
          {state, word, std::min(word + kWordsPerChunk, layer.words())});
    }
  }
  Digraph& graph = numbered.graph;
  graph.starts.resize(vertices + 1);
  std::atomic<uint64_t> size = vertices * kEdgesPerVertex + words;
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
