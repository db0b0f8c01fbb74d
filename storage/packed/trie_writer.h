#ifndef TRIVIUM_STORAGE_PACKED_TRIE_WRITER_H_
#define TRIVIUM_STORAGE_PACKED_TRIE_WRITER_H_

#include <cstdint>
#include <string>
#include <vector>

#include "storage/id.h"
#include "storage/packed/heap.h"
#include "storage/packed/packed_array_writer.h"
#include "storage/packed/relation_writer.h"
#include "storage/packed/tries.h"

namespace trivium {

// Writes the Tries of one direction in bounded memory. Forward, `node` is the
// subject; backward, the object.
//
// Each Add function takes its tuples in ascending order of its arguments, each
// once. Calls of different functions may interleave. Where there are two or
// more named graphs, their union goes to AddEdge and AddNodePredicate as the
// graph kAllNamedGraphsKey; otherwise that key is not used.
class TrieWriter {
 public:
  TrieWriter(HeapWriter& heap, const std::string& temp_directory);

  void AddEdge(GraphKey graph, Id predicate, Id node, Id neighbour) {
    if (graph != edge_graph_ || predicate != predicate_) {
      StartPredicate(graph, predicate);
    }
    edges_.Add(node, neighbour);
  }

  // Requires IsPart(part).
  void AddPart(Id part, Id node, Id neighbour) {
    EndPartsBefore(part - kFirstPart);
    parts_.Add(node, neighbour);
  }
  // The projection of the edges.
  void AddNodePredicate(GraphKey graph, Id node, Id predicate) {
    if (graph != node_graph_) StartNodeGraph(graph);
    node_predicates_.Add(node, predicate);
  }

  // The projection of the named graphs' edges. `name` is an id, not a key.
  void AddNodeGraph(Id node, Id name) { node_graphs_.Add(node, name); }

  // Returns the offset of the Tries.
  uint64_t Finish();

 private:
  void StartPredicate(GraphKey graph, Id predicate);
  void StartNodeGraph(GraphKey graph);
  void EndPartsBefore(size_t number);

  HeapWriter& heap_;
  GraphKey edge_graph_ = kNoId;
  Id predicate_ = kNoId;
  GraphKey node_graph_ = kNoId;
  RelationWriter catalog_;
  RelationWriter edges_;
  RelationWriter node_predicates_;
  RelationWriter node_graphs_;
  RelationWriter parts_;
  std::vector<uint64_t> part_offsets_;
  PackedArrayWriter edge_offsets_;
  PackedArrayWriter node_predicate_offsets_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_TRIE_WRITER_H_
