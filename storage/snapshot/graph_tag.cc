#include "storage/snapshot/graph_tag.h"

#include <fmt/core.h>
#include <xxhash.h>

#include "storage/snapshot/graph.h"

namespace trivium {

std::optional<std::string> GraphTag(const Snapshot& snapshot, TermView name) {
  const std::optional<GraphKey> graph = FindGraph(snapshot, name);
  if (!graph) return std::nullopt;
  uint64_t hash = snapshot.base().Digest();
  const auto add = [&hash](const void* bytes, size_t size) {
    hash = XXH3_64bits_withSeed(bytes, size, hash);
  };
  add(name.key().data(), name.key().size());
  const Lexicon& terms = snapshot.dictionary();
  std::string scratch;
  // The base tells whether a change is an insertion or a deletion.
  snapshot.delta().ForEachChange(graph, [&](const IdQuad& quad, bool) {
    for (const Id id : {quad.subject, quad.predicate, quad.object}) {
      add(&id, sizeof id);
      if (id < terms.base().size()) continue;
      const std::string_view key = terms.Decode(id, scratch).key();
      add(key.data(), key.size());
    }
  });
  return fmt::format("{:016x}", hash);
}

}  // namespace trivium
