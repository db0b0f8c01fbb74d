#include "storage/bulk/indexer.h"

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "runtime/sorting/key_sorter.h"
#include "storage/bulk/key_layout.h"
#include "storage/packed/trie_writer.h"

namespace trivium {
namespace {

// Three sorts. Each gives the writer its tuples and the next sort its input, so
// at most two are alive at once.
template <typename Key>
class Indexer {
 public:
  Indexer(const IndexInput& input, const KeyLayout& layout, HeapWriter& heap)
      : input_(input), layout_(layout), writer_(heap, input.temp_directory) {}

  BuiltIndex Build(Direction direction) {
    Sorter sorter = CollectEdges(direction);
    sorter = WriteEdges(*sorter);
    sorter = WriteNodePredicates(*sorter);
    WriteNodeGraphs(*sorter);
    return {writer_.Finish(), quads_};
  }

 private:
  using Sorter = std::unique_ptr<KeySorter<Key>>;

  // Keys: graph, predicate, node, neighbour.
  Sorter CollectEdges(Direction direction) {
    Sorter edges = NewSorter();
    const auto add = [&](GraphKey graph, const IdQuad& quad) {
      const bool forward = direction == Direction::kForward;
      edges->Add(layout_.Pack<Key>(graph, quad.predicate,
                                   forward ? quad.subject : quad.object,
                                   forward ? quad.object : quad.subject));
      Step();
    };
    input_.replay([&](std::span<const IdQuad> quads) {
      for (const IdQuad& quad : quads) {
        add(quad.graph, quad);
        if (layout_.has_union && quad.graph != kDefaultGraphKey) {
          add(kAllNamedGraphsKey, quad);
        }
      }
    });
    return edges;
  }

  // Returns keys of graph, node, predicate.
  Sorter WriteEdges(KeySorter<Key>& edges) {
    Sorter projection = NewSorter();
    std::optional<Key> last;
    edges.Drain([&](Key key) {
      const Id neighbour = layout_.node.Pop(key);
      const bool is_new = std::exchange(last, key) != key;
      const Id node = layout_.node.Pop(key);
      const uint64_t predicate = layout_.predicate.Pop(key);
      const GraphKey graph = layout_.graphs[key];
      Step();
      if (IsPart(layout_.predicates[predicate]))
        return writer_.AddPart(layout_.predicates[predicate], node, neighbour);
      writer_.AddEdge(graph, layout_.predicates[predicate], node, neighbour);
      if (graph != kAllNamedGraphsKey) ++quads_;
      if (is_new) {
        projection->Add(
            layout_.predicate.Push(layout_.node.Push(key, node), predicate));
      }
    });
    return projection;
  }

  // Returns keys of node, graph.
  Sorter WriteNodePredicates(KeySorter<Key>& node_predicates) {
    Sorter projection = NewSorter();
    std::optional<Key> last;
    node_predicates.Drain([&](Key key) {
      const Id predicate = layout_.predicates[layout_.predicate.Pop(key)];
      const bool is_new = std::exchange(last, key) != key;
      const Id node = layout_.node.Pop(key);
      const GraphKey graph = layout_.graphs[key];
      writer_.AddNodePredicate(graph, node, predicate);
      if (is_new && graph >= kFirstNamedGraphKey) {
        projection->Add(layout_.graph.Push(Key{node}, key));
      }
      Step();
    });
    return projection;
  }

  void WriteNodeGraphs(KeySorter<Key>& node_graphs) {
    node_graphs.Drain([&](Key key) {
      const GraphKey graph = layout_.graphs[layout_.graph.Pop(key)];
      writer_.AddNodeGraph(key, graph - kFirstNamedGraphKey);
      Step();
    });
  }

  Sorter NewSorter() const {
    return std::make_unique<KeySorter<Key>>(
        input_.temp_directory, input_.memory_bytes / 2,
        input_.replayed * (layout_.has_union ? 2 : 1));
  }

  void Step() {
    if (++steps_ % kStepsPerHeartbeat != 0) return;
    // A statement is collected, written, and at most once projected.
    const uint64_t most = input_.replayed * (layout_.has_union ? 7 : 3);
    input_.heartbeat(
        std::min(1.0, static_cast<double>(steps_) / static_cast<double>(most)));
  }

  const IndexInput& input_;
  const KeyLayout& layout_;
  TrieWriter writer_;
  uint64_t quads_ = 0;
  uint64_t steps_ = 0;
};

}  // namespace

BuiltIndex BuildIndex(const IndexInput& input, Direction direction,
                      HeapWriter& heap) {
  const KeyLayout layout(input.terms);
  if (layout.bits() <= 64) {
    return Indexer<uint64_t>(input, layout, heap).Build(direction);
  }
  return Indexer<__uint128_t>(input, layout, heap).Build(direction);
}

}  // namespace trivium
