#include "storage/bulk/previous_base.h"

#include <algorithm>
#include <string>
#include <utility>

#include "storage/snapshot/scan.h"

namespace trivium {

template <typename Visit>
void PreviousBase::ForEachQuad(Visit visit) const {
  Removal::Cursor removed(removal_);
  ForEachGraph(snapshot_, [&](GraphKey graph) {
    if (removal_.HasGraph(graph)) return;
    ForEachQuadOf(snapshot_, graph, [&](const IdQuad& quad) {
      if (!removed.IsListed(quad)) visit(quad);
    });
  });
  if (!copy_) return;
  ForEachQuadOf(snapshot_, copy_->from, [&](IdQuad quad) {
    quad.graph = copy_->to;
    visit(quad);
  });
}

PreviousBase::PreviousBase(const Snapshot& snapshot, const Removal& removal,
                           std::optional<GraphCopy> copy, Scratch& for_terms,
                           Scratch& for_ids, const Heartbeat& heartbeat)
    : snapshot_(snapshot),
      removal_(removal),
      copy_(copy),
      copied_(copy ? SizeOfGraph(snapshot, copy->from) : 0),
      base_terms_(for_terms, for_ids),
      appended_terms_(for_terms, for_ids) {
  constexpr uint8_t kUsed = 0x80;
  const Lexicon& dictionary = snapshot.dictionary();
  uint64_t steps = 0;
  const auto step = [&] {
    if (++steps % kStepsPerHeartbeat == 0) heartbeat(0);
  };
  std::vector<uint8_t> roles(dictionary.size());
  ForEachQuad([&](const IdQuad& quad) {
    ++replayed_;
    roles[quad.subject] |= kUsed;
    roles[quad.object] |= kUsed;
    roles[quad.predicate] |= kUsed | kPredicateRole;
    if (quad.graph != kDefaultGraphKey)
      roles[quad.graph - kFirstNamedGraphKey] |= kUsed | kGraphRole;
    step();
  });

  std::string buffer;
  std::vector<std::pair<Term, Id>> appended;
  for (Id id = 0; id < dictionary.size(); ++id, step()) {
    if (roles[id] == 0) continue;
    const TermView term = dictionary.Decode(id, buffer);
    if (id < dictionary.base_size()) {
      base_terms_.Add(term.key(), id, roles[id] & ~kUsed);
    } else {
      appended.emplace_back(term, id);
    }
  }
  std::ranges::sort(appended);
  for (const auto& [term, id] : appended)
    appended_terms_.Add(term.view().key(), id, roles[id] & ~kUsed);
  base_terms_.Close();
  appended_terms_.Close();
}

void PreviousBase::LoadIds() {
  offsets_.assign(snapshot_.dictionary().size(), kFar);
  base_terms_.VisitIds([this](Id old_id, Id id) {
    block_ids_.resize(old_id / kBlockSize + 1, id);
    if (id - block_ids_.back() < kFar) {
      offsets_[old_id] = id - block_ids_.back();
    } else {
      far_ids_[old_id] = id;
    }
  });
  appended_terms_.VisitIds([this](Id old_id, Id id) { far_ids_[old_id] = id; });
}

void PreviousBase::Replay(IdQuadSink sink) const {
  constexpr size_t kGroupSize = 256;
  std::vector<IdQuad> group;
  ForEachQuad([&](const IdQuad& quad) {
    group.push_back(
        {quad.graph == kDefaultGraphKey
             ? kDefaultGraphKey
             : NamedGraphKey(NewId(quad.graph - kFirstNamedGraphKey)),
         NewId(quad.subject), NewId(quad.predicate), NewId(quad.object)});
    if (group.size() < kGroupSize) return;
    sink(group);
    group.clear();
  });
  sink(group);
}

}  // namespace trivium
