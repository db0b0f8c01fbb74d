#include "storage/bulk/indexer.h"

#include <bit>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "rdf/error.h"
#include "storage/bulk/key_sorter.h"
#include "storage/trie_writer.h"

namespace trivium {
namespace {

// One of the numbers that are packed side by side into a sort key.
class Field {
 public:
  explicit Field(uint64_t values)
      : bits_(values == 0 ? 0 : std::bit_width(values - 1)) {}

  int bits() const { return bits_; }

  template <typename Key>
  Key Push(Key key, uint64_t value) const {
    return key << bits_ | value;
  }

  template <typename Key>
  uint64_t Pop(Key& key) const {
    const uint64_t value = key & ((uint64_t{1} << bits_) - 1);
    key >>= bits_;
    return value;
  }

 private:
  int bits_;
};

// Dense numbers for a few ids, in the same order. Predicates and graphs go into
// keys as these, so that most datasets need only 64 bits for a statement.
class Ranking {
 public:
  explicit Ranking(std::vector<Id> ascending) : ids_(std::move(ascending)) {
    ranks_.reserve(ids_.size());
    for (const Id id : ids_) ranks_.emplace(id, ranks_.size());
  }

  uint64_t size() const { return ids_.size(); }
  uint64_t Rank(Id id) const { return ranks_.at(id); }
  Id operator[](uint64_t rank) const { return ids_[rank]; }

 private:
  std::vector<Id> ids_;
  absl::flat_hash_map<Id, uint64_t> ranks_;
};

struct KeyLayout {
  explicit KeyLayout(const MergedTerms& terms)
      : has_union(terms.graphs.size() > 1),
        graphs(GraphKeys(terms.graphs)),
        predicates(terms.predicates),
        node(terms.size) {}

  std::vector<GraphKey> GraphKeys(const std::vector<Id>& names) const {
    std::vector<GraphKey> keys = {kDefaultGraphKey};
    if (has_union) keys.push_back(kAllNamedGraphsKey);
    for (const Id name : names) keys.push_back(NamedGraphKey(name));
    return keys;
  }

  int bits() const { return graph.bits() + predicate.bits() + 2 * node.bits(); }

  bool has_union;
  Ranking graphs;
  Ranking predicates;
  Field graph{graphs.size()};
  Field predicate{predicates.size()};
  Field node;
};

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
      Key key = layout_.graphs.Rank(graph);
      key =
          layout_.predicate.Push(key, layout_.predicates.Rank(quad.predicate));
      const bool forward = direction == Direction::kForward;
      key = layout_.node.Push(key, forward ? quad.subject : quad.object);
      edges->Add(layout_.node.Push(key, forward ? quad.object : quad.subject));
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
      writer_.AddEdge(graph, layout_.predicates[predicate], node, neighbour);
      if (graph != kAllNamedGraphsKey) ++quads_;
      if (is_new) {
        projection->Add(
            layout_.predicate.Push(layout_.node.Push(key, node), predicate));
      }
      Step();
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
  if (layout.bits() <= 128) {
    return Indexer<__uint128_t>(input, layout, heap).Build(direction);
  }
  throw Error(Error::Cause::kLimit,
              "too many terms, predicates and graphs: a statement would need "
              "more than 128 bits");
}

}  // namespace trivium
