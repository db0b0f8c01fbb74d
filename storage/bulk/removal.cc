#include "storage/bulk/removal.h"

#include <algorithm>
#include <utility>

#include "runtime/sorting/key_sorter.h"
#include "storage/snapshot/scan.h"

namespace trivium {
namespace {

MergedTerms TermsOf(const Snapshot& snapshot) {
  MergedTerms terms = {.size = snapshot.dictionary().size()};
  absl::flat_hash_set<Id> predicates;
  ForEachGraph(snapshot, [&](GraphKey graph) {
    if (graph != kDefaultGraphKey)
      terms.graphs.push_back(graph - kFirstNamedGraphKey);
    ForEach(Graph(snapshot, {graph}).Predicates(),
            [&](Id predicate) { predicates.insert(predicate); });
  });
  terms.predicates.assign(predicates.begin(), predicates.end());
  std::ranges::sort(terms.predicates);
  return terms;
}

}  // namespace

uint64_t Removal::SizeOfGraphs(const Snapshot& snapshot) const {
  uint64_t size = 0;
  for (const GraphKey graph : graphs_) size += SizeOfGraph(snapshot, graph);
  return size;
}

const QuadSpool& Removal::ListAll(const Snapshot& snapshot) {
  for (const GraphKey graph : graphs_)
    ForEachQuadOf(snapshot, graph, [this](const IdQuad& quad) { Add(quad); });
  list_.Close();
  return list_;
}

void Removal::Sort(const Snapshot& snapshot, const std::string& temp_directory,
                   size_t memory_bytes, const Heartbeat& heartbeat) {
  if (listed() == 0) return;
  list_.Close();
  const KeyLayout& layout = layout_.emplace(TermsOf(snapshot));
  KeySorter<Key> sorter(temp_directory, memory_bytes, listed());
  uint64_t steps = 0;
  list_.Replay([&](std::span<const IdQuad> quads) {
    for (const IdQuad& quad : quads) {
      if (layout.graphs.Has(quad.graph) &&
          layout.predicates.Has(quad.predicate))
        sorter.Add(KeyOf(layout, quad));
      if (++steps % kStepsPerHeartbeat == 0) heartbeat(0);
    }
  });
  Key last = 0;
  sorter.Drain([&](Key key) {
    sorted_.PutNumber(key - std::exchange(last, key));
    sorted_.EndRecord();
    if (++steps % kStepsPerHeartbeat == 0) heartbeat(0);
  });
  sorted_.Close();
}

}  // namespace trivium
