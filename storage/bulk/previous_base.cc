#include "storage/bulk/previous_base.h"

#include <algorithm>
#include <array>
#include <string>

namespace trivium {
namespace {

template <typename Visit>
void ForEach(const IdSet& set, Visit visit) {
  std::array<Id, 128> ids;
  for (uint64_t first = 0; first < set.size(); first += ids.size()) {
    const uint64_t count = std::min<uint64_t>(ids.size(), set.size() - first);
    set.Decode(first, count, ids.data());
    for (uint64_t i = 0; i < count; ++i) visit(ids[i]);
  }
}

template <typename Visit>
void ForEachPair(const PackedRelation& relation, Visit visit) {
  ForEach(IdSet(relation.keys()), [&](Id key) {
    ForEach(relation.Values(key), [&](Id value) { visit(key, value); });
  });
}

}  // namespace

PreviousBase::PreviousBase(const Snapshot& snapshot, Scratch& for_terms,
                           Scratch& for_ids)
    : snapshot_(snapshot), terms_(for_terms, for_ids) {
  const Dictionary& dictionary = snapshot.dictionary();
  std::vector<uint8_t> roles(dictionary.size());
  ForEachPair(snapshot.tries(Direction::kForward).catalog(),
              [&](GraphKey graph, Id predicate) {
                roles[predicate] |= kPredicateRole;
                if (graph < kFirstNamedGraphKey) return;
                roles[graph - kFirstNamedGraphKey] |= kGraphRole;
              });
  std::string buffer;
  for (Id id = 0; id < dictionary.size(); ++id) {
    terms_.Add(dictionary.Decode(id, buffer).key(), id, roles[id]);
  }
  terms_.Close();
}

void PreviousBase::Replay(IdQuadSink sink) const {
  constexpr size_t kGroupSize = 256;
  const std::vector<Id> ids = terms_.LoadIds();
  const Tries& tries = snapshot_.tries(Direction::kForward);
  std::vector<IdQuad> group;
  ForEachPair(tries.catalog(), [&](GraphKey old_graph, Id predicate) {
    if (old_graph == kAllNamedGraphsKey) return;
    const GraphKey graph =
        old_graph == kDefaultGraphKey
            ? kDefaultGraphKey
            : NamedGraphKey(ids[old_graph - kFirstNamedGraphKey]);
    ForEachPair(*tries.Edges(old_graph, predicate), [&](Id subject, Id object) {
      group.push_back({graph, ids[subject], ids[predicate], ids[object]});
      if (group.size() < kGroupSize) return;
      sink(group);
      group.clear();
    });
  });
  sink(group);
}

}  // namespace trivium
