#include "storage/update/carry_over.h"

#include <string>

#include <algorithm>
#include "absl/container/flat_hash_map.h"
#include "storage/snapshot/graph.h"

namespace trivium {

namespace {

// In format 1, a statement may be left in another spelling of its language tag.
// The new base has only one.
bool IsLeft(const std::array<Id, 4>& ids, const Snapshot& snapshot) {
  const Id object = ids[2];
  const Id name = ids[3];
  const Lexicon& terms = snapshot.dictionary();
  if (snapshot.manifest().format > 1 ||
      terms.TagOf(object) != TermTag::kLangString)
    return false;
  const Graph graph(snapshot,
                    {name == kNoId ? kDefaultGraphKey : NamedGraphKey(name)});
  std::string scratch;
  return std::ranges::any_of(
      terms.Spellings(terms.Decode(object, scratch)),
      [&](Id each) { return graph.Contains(ids[0], ids[1], each); });
}

}  // namespace

CarryOver::CarryOver(const Snapshot& before, const Snapshot& after) {
  // A statement that is in both deltas is in the same state in both.
  absl::flat_hash_map<std::array<Id, 4>, bool> differences;
  for (const Snapshot* snapshot : {&before, &after}) {
    snapshot->delta().ForEachChange(
        std::nullopt, [&](const IdQuad& quad, bool inserted) {
          const Id name = quad.graph == kDefaultGraphKey
                              ? kNoId
                              : quad.graph - kFirstNamedGraphKey;
          const auto [entry, is_new] = differences.try_emplace(
              {quad.subject, quad.predicate, quad.object, name},
              inserted == (snapshot == &after));
          if (!is_new) differences.erase(entry);
        });
  }
  std::string scratch;
  for (const auto& [ids, present] : differences) {
    if (!present && IsLeft(ids, after)) continue;
    Change& change = changes_.emplace_back(Change{.present = present});
    for (size_t i = 0; i < ids.size(); ++i) {
      if (ids[i] != kNoId)
        change.terms[i] = Term(after.dictionary().Decode(ids[i], scratch));
    }
  }
}

void CarryOver::ApplyTo(DeltaWriter& writer) const {
  std::vector<IdQuad> inserted;
  std::vector<IdQuad> deleted;
  for (const auto& [terms, present] : changes_) {
    const auto& [subject, predicate, object, graph] = terms;
    (present ? inserted : deleted)
        .push_back({graph.empty() ? kDefaultGraphKey
                                  : NamedGraphKey(writer.Intern(graph.view())),
                    writer.Intern(subject.view()),
                    writer.Intern(predicate.view()),
                    writer.Intern(object.view())});
  }
  writer.Set(deleted, false, [] {});
  writer.Set(inserted, true, [] {});
}

}  // namespace trivium
