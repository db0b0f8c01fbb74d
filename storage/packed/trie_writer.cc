#include "storage/packed/trie_writer.h"

namespace trivium {

TrieWriter::TrieWriter(HeapWriter& heap, const std::string& temp_directory)
    : heap_(heap),
      catalog_(heap, temp_directory, RelationWriter::Lists::kSeparate),
      edges_(heap, temp_directory, RelationWriter::Lists::kSeparate),
      node_predicates_(heap, temp_directory, RelationWriter::Lists::kShared),
      node_graphs_(heap, temp_directory, RelationWriter::Lists::kSeparate),
      parts_(heap, temp_directory, RelationWriter::Lists::kSeparate),
      edge_offsets_(temp_directory),
      node_predicate_offsets_(temp_directory) {}

void TrieWriter::StartPredicate(GraphKey graph, Id predicate) {
  if (edge_graph_ != kNoId) edge_offsets_.Add(edges_.Finish());
  edge_graph_ = graph;
  predicate_ = predicate;
  catalog_.Add(graph, predicate);
}

void TrieWriter::StartNodeGraph(GraphKey graph) {
  if (node_graph_ != kNoId) {
    node_predicate_offsets_.Add(node_predicates_.Finish());
  }
  node_graph_ = graph;
}

void TrieWriter::EndPartsBefore(size_t number) {
  while (part_offsets_.size() < number)
    part_offsets_.push_back(parts_.Finish());
}

uint64_t TrieWriter::Finish() {
  EndPartsBefore(kParts);
  if (edge_graph_ != kNoId) {
    edge_offsets_.Add(edges_.Finish());
    node_predicate_offsets_.Add(node_predicates_.Finish());
  }
  const uint64_t catalog = catalog_.Finish();
  const uint64_t node_graphs = node_graphs_.Finish();
  const PackedArrayPlace edges = edge_offsets_.Write(heap_);
  const PackedArrayPlace node_predicates = node_predicate_offsets_.Write(heap_);

  HeaderWriter header(heap_);
  header.Offset(catalog);
  header.Offset(node_graphs);
  edges.WriteTo(header);
  node_predicates.WriteTo(header);
  for (const uint64_t offset : part_offsets_) header.Offset(offset);
  return header.offset();
}

}  // namespace trivium
