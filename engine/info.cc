// Database::Info.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "engine/database.h"
#include "storage/snapshot/scan.h"

namespace trivium {

StoreInfo Database::Info() const {
  constexpr size_t kLargestPredicates = 10;
  const Snapshot snapshot(store_);
  const Manifest& manifest = snapshot.manifest();
  const NamedGraphs named(snapshot);
  StoreInfo info = {.format_version = manifest.format,
                    .statements = manifest.quads,
                    .named_graphs = named.size(),
                    .changes = manifest.delta_quads,
                    .terms = snapshot.dictionary().size(),
                    // A root is the last thing in its heap.
                    .dictionary_bytes = manifest.roots[kDictionaryHeap],
                    .index_bytes = manifest.roots[kForwardHeap] +
                                   manifest.roots[kBackwardHeap]};
  info.file_bytes = FileStatus::Of(store_->directory() + kDataFile).size;

  info.optional_indexes = {(manifest.indexes & kTextIndex) != 0,
                           (manifest.indexes & kStemsInTextIndex) != 0,
                           (manifest.indexes & kGeoIndex) != 0};
  info.optional_index_bytes = manifest.roots[kIndexHeap];

  absl::flat_hash_map<Id, uint64_t> counts;
  const auto count = [&](GraphKey key) {
    const Graph graph(snapshot, {key});
    uint64_t triples = 0;
    ForEach(graph.Predicates(), [&](Id predicate) {
      const uint64_t size =
          graph.Edges(predicate, Direction::kForward).size_bound();
      counts[predicate] += size;
      triples += size;
    });
    return triples;
  };
  info.default_graph_triples = count(kDefaultGraphKey);
  for (uint64_t i = 0; i < named.size(); ++i) count(NamedGraphKey(named[i]));
  info.predicates = counts.size();

  std::vector<std::pair<Id, uint64_t>> ranked(counts.begin(), counts.end());
  std::ranges::sort(ranked, {}, [](const auto& each) {
    return std::pair(~each.second, each.first);
  });
  ranked.resize(std::min(ranked.size(), kLargestPredicates));
  std::string scratch;
  for (const auto& [id, statements] : ranked) {
    info.largest_predicates.emplace_back(
        snapshot.dictionary().Decode(id, scratch).value(), statements);
  }
  return info;
}

}  // namespace trivium
