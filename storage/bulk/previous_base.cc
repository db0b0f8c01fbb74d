#include "storage/bulk/previous_base.h"

#include <algorithm>
#include <string>
#include <utility>

#include <array>
#include <set>
#include "rdf/xsd/sort_key.h"
#include "runtime/sorting/byte_sort.h"
#include "storage/snapshot/scan.h"

namespace trivium {

namespace {

constexpr uint8_t kUsed = 0x80;  // Beside the TermRoles.

// Terms in no order, to be sorted into a run.
class UnorderedTerms {
 public:
  void Add(std::string_view key, Id id, uint8_t roles) {
    terms_.push_back({keys_.size(), key.size(), id, roles});
    keys_ += key;
  }
  // With what growing and sorting take.
  size_t memory_bytes() const {
    return 3 * (keys_.size() + terms_.size() * sizeof(Entry));
  }

  void MoveTo(TermRun& run) {
    const auto key_of = [this](uint64_t index) {
      return std::string_view(keys_).substr(terms_[index].begin,
                                            terms_[index].size);
    };
    std::vector<ByteSortItem> items(terms_.size());
    for (size_t i = 0; i < items.size(); ++i) items[i].index = i;
    SortByBytes(items, key_of, [](size_t) {});
    for (const auto& [digit, index] : items)
      run.Add(key_of(index), terms_[index].id, terms_[index].roles);
    run.Close();
    keys_.clear();
    terms_.clear();
  }

 private:
  struct Entry {
    size_t begin;
    size_t size;
    Id id;
    uint8_t roles;
  };

  std::string keys_;
  std::vector<Entry> terms_;
};

}  // namespace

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
                           Scratch& for_ids, size_t memory_bytes,
                           const Heartbeat& heartbeat)
    : snapshot_(snapshot),
      removal_(removal),
      copy_(copy),
      copied_(copy ? SizeOfGraph(snapshot, copy->from) : 0) {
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

  KeepParts(roles);

  std::string buffer;
  std::string order_key;
  TermRun& ordered = runs_.emplace_back(for_terms, for_ids);
  UnorderedTerms unordered;
  for (Id id = 0; id < dictionary.size(); ++id, step()) {
    if (roles[id] == 0) continue;
    const std::string_view key =
        xsd::OrderKeyOf(dictionary.Decode(id, buffer), order_key);
    if (id < dictionary.base().columns().ordered_size()) {
      ordered.Add(key, id, roles[id] & ~kUsed);
      continue;
    }
    unordered.Add(key, id, roles[id] & ~kUsed);
    if (unordered.memory_bytes() > memory_bytes)
      unordered.MoveTo(runs_.emplace_back(for_terms, for_ids));
  }
  ordered.Close();
  unordered.MoveTo(runs_.emplace_back(for_terms, for_ids));
}

void PreviousBase::KeepParts(std::vector<uint8_t>& roles) {
  const Graph graph(snapshot_, {});
  const auto part_of = [&graph](Id triple, size_t number) {
    return graph.Edges(kFirstPart + number, Direction::kForward).Values(triple);
  };
  ForEach(graph.Edges(kFirstPart, Direction::kForward).Keys(), [&](Id triple) {
    is_kept_triple_.resize(roles.size());
    if (roles[triple] == 0) return;
    // Down the chain of objects.
    for (; !is_kept_triple_[triple] && !part_of(triple, 0).empty();
         triple = part_of(triple, kParts - 1)[0]) {
      is_kept_triple_[triple] = true;
      parts_ += kParts;
      for (size_t i = 0; i < kParts; ++i) roles[part_of(triple, i)[0]] |= kUsed;
    }
  });
}

std::vector<TermRun*> PreviousBase::runs() {
  std::vector<TermRun*> all;
  all.reserve(runs_.size());
  for (TermRun& run : runs_) all.push_back(&run);
  return all;
}

void PreviousBase::LoadIds() {
  const Lexicon& dictionary = snapshot_.dictionary();
  offsets_.assign(dictionary.base().columns().ordered_size(), kFar);
  runs_[0].VisitIds([this](Id old_id, Id id) {
    block_ids_.resize(old_id / kBlockSize + 1, id);
    if (id - block_ids_.back() < kFar) {
      offsets_[old_id] = id - block_ids_.back();
    } else {
      far_ids_[old_id] = id;
    }
  });
  unordered_ids_.assign(dictionary.size() - offsets_.size(), kNoId);
  for (size_t i = 1; i < runs_.size(); ++i)
    runs_[i].VisitIds([this](Id old_id, Id id) {
      unordered_ids_[old_id - offsets_.size()] = id;
    });
  if (snapshot_.manifest().format == 1) CountUnited();
}

void PreviousBase::CountUnited() {
  std::vector<bool> seen;
  std::set<Id> shared;  // The new ids that several old ones have.
  for (const Id id : unordered_ids_) {
    if (id == kNoId) continue;
    if (id >= seen.size()) seen.resize(2 * id + 1);
    if (seen[id]) shared.insert(id);
    seen[id] = true;
  }
  if (shared.empty()) return;

  // Statements come by graph, predicate and subject.
  uint64_t visited = 0;
  std::array<Id, 3> start = {};
  std::set<Id> objects;
  ForEachQuad([&](const IdQuad& quad) {
    const Id object = NewId(quad.object);
    if (++visited > kept() || !shared.contains(object)) return;
    const std::array own = {quad.graph, quad.predicate, quad.subject};
    if (std::exchange(start, own) != own) objects.clear();
    if (!objects.insert(object).second) ++united_;
  });
}

void PreviousBase::Replay(IdQuadSink sink) const {
  constexpr size_t kGroupSize = 256;
  std::vector<IdQuad> group;
  const auto add = [&](const IdQuad& quad) {
    group.push_back(quad);
    if (group.size() < kGroupSize) return;
    sink(group);
    group.clear();
  };
  const Graph graph(snapshot_, {});
  for (Id part = kFirstPart; IsPart(part); ++part) {
    ForEachPair(graph.Edges(part, Direction::kForward),
                [&](Id triple, Id term) {
                  if (is_kept_triple_[triple])
                    add({kDefaultGraphKey, NewId(triple), part, NewId(term)});
                });
  }
  ForEachQuad([&](const IdQuad& quad) {
    add({quad.graph == kDefaultGraphKey
             ? kDefaultGraphKey
             : NamedGraphKey(NewId(quad.graph - kFirstNamedGraphKey)),
         NewId(quad.subject), NewId(quad.predicate), NewId(quad.object)});
  });
  sink(group);
}

}  // namespace trivium
