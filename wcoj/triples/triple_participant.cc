#include "wcoj/triples/triple_participant.h"

#include <algorithm>

#include "wcoj/triples/kernels.h"

namespace trivium {
namespace {

// From this ratio of list to ids, looking each id up in the opposite trie is
// cheaper than searching the list.
constexpr uint64_t kLookUpRatio = 256;
// So many ids are united in the time that it takes to try one node's
// predicates.
constexpr uint64_t kIdsUnitedPerPass = 32;

}  // namespace

TripleParticipant::TripleParticipant(const JoinPattern& pattern,
                                     const Graph& graph)
    : Participant(pattern), graph_(graph) {
  std::ranges::copy(pattern.positions(), positions_.begin());
  for (size_t i = 0; i < variables().size(); ++i) {
    const auto is_it = [&](Position at) { return at.Is(variables()[i]); };
    slots_[i].place =
        is_it(positions_[kPredicate])
            ? kPredicate
            : static_cast<Place>(std::ranges::find_if(positions_, is_it) -
                                 positions_.begin());
    slots_[i].repeated = std::ranges::count_if(positions_, is_it) > 1;
  }
}

TripleParticipant::Triple TripleParticipant::Bind(const Id* row) const {
  return {positions_[kSubject].In(row), positions_[kObject].In(row),
          positions_[kPredicate].In(row)};
}

const Relation& TripleParticipant::Edges(Id predicate, Direction direction) {
  if (predicate != predicate_) {
    predicate_ = predicate;
    edges_ = {};
  }
  const Relation*& edges = edges_[static_cast<size_t>(direction)];
  if (edges == nullptr) edges = &graph_.Edges(predicate, direction);
  return *edges;
}

Cardinality TripleParticipant::Prepare(size_t slot, const Id* row) {
  Slot& state = slots_[slot];
  const Triple bound = Bind(row);
  if (state.prepared && bound[kSubject] == state.bound[kSubject] &&
      bound[kPredicate] == state.bound[kPredicate] &&
      bound[kObject] == state.bound[kObject]) {
    state.reader.Start(state.values);
    return {state.cardinality};
  }
  state.prepared = true;
  state.bound = bound;
  state.probes.Reset();
  state.verify =
      state.repeated && std::ranges::all_of(variables(), [&](Variable other) {
        return other == variables()[slot] || row[other] != kNoId;
      });
  if (state.place == kPredicate) {
    FindPredicates(state);
  } else {
    FindNodes(state);
  }
  state.reader.Start(state.values);
  return {state.cardinality};
}

std::optional<uint64_t> TripleParticipant::Narrow(size_t slot,
                                                  const IdRanges& ranges) {
  Slot& state = slots_[slot];
  if (state.any_predicate) return std::nullopt;
  return state.reader.Narrow(state.values, ranges);
}

void TripleParticipant::FindNodes(Slot& slot) {
  const bool subject = slot.place == kSubject;
  const Direction outward =
      subject ? Direction::kForward : Direction::kBackward;
  const Id predicate = slot.bound[kPredicate];
  const Id other = slot.bound[subject ? kObject : kSubject];
  slot.of_other_end.reset();
  if (predicate == kNoId) {
    slot.values = graph_.NodePredicates(outward).Keys();
  } else if (other == kNoId) {
    slot.values = Edges(predicate, outward).Keys();
    if (slot.repeated) {  // A node with a loop is a key in both directions.
      slot.of_other_end = Edges(predicate, Reverse(outward)).Keys();
      if (slot.of_other_end->size() < slot.values.size())
        std::swap(slot.values, *slot.of_other_end);
    }
  } else {
    slot.values = Edges(predicate, Reverse(outward)).Values(other);
  }
  slot.cardinality = slot.values.size();
  slot.any_predicate = predicate == kNoId && other != kNoId;
  if (slot.any_predicate) {
    slot.let_pass = 0;
    slot.cardinality = 0;
    for (const IdSet& list : NeighbourLists(slot))
      slot.cardinality += list.size();
  }
}

void TripleParticipant::FindPredicates(Slot& slot) const {
  const Id subject = slot.bound[kSubject];
  const Id object = slot.bound[kObject];
  slot.of_other_end.reset();
  if (subject != kNoId) {
    slot.values = graph_.NodePredicates(Direction::kForward).Values(subject);
  } else if (object == kNoId) {
    slot.values = graph_.Predicates();
  }
  if (object != kNoId) {
    IdSet incoming = graph_.NodePredicates(Direction::kBackward).Values(object);
    if (subject == kNoId || incoming.size() < slot.values.size())
      std::swap(slot.values, incoming);
    if (subject != kNoId) {
      slot.of_other_end = incoming;
      slot.verify = true;
    }
  }
  slot.cardinality = slot.values.size();
}

// One list for each predicate of the bound end.
std::vector<IdSet> TripleParticipant::NeighbourLists(const Slot& slot) const {
  const bool subject = slot.place == kSubject;
  const Direction inward = subject ? Direction::kBackward : Direction::kForward;
  const Id other = slot.bound[subject ? kObject : kSubject];
  const IdSet predicates = graph_.NodePredicates(inward).Values(other);
  std::vector<IdSet> lists;
  lists.reserve(predicates.size());
  for (uint64_t i = 0; i < predicates.size(); ++i) {
    lists.push_back(graph_.Edges(predicates[i], inward).Values(other));
  }
  return lists;
}

void TripleParticipant::UniteNeighbours(Slot& slot) const {
  slot.neighbours = Unite(NeighbourLists(slot));
  slot.values = IdSet(slot.neighbours);
  slot.reader.Start(slot.values);
  slot.any_predicate = false;
  slot.probes.Reset();
}

Produced TripleParticipant::Produce(size_t slot, std::span<Id> out) {
  Slot& state = slots_[slot];
  if (state.any_predicate) UniteNeighbours(state);
  size_t count = state.reader.Read(state.values, out);
  if (state.verify) count = Verify(slot, out.first(count));
  return {count, state.reader.done()};
}

size_t TripleParticipant::Retain(size_t slot, std::span<Id> ids) {
  Slot& state = slots_[slot];
  if (state.any_predicate) {
    state.let_pass += ids.size();
    if (state.let_pass * kIdsUnitedPerPass >= state.cardinality)
      UniteNeighbours(state);
  }
  const size_t count = state.probes.Covers(state.values, ids.size())
                           ? state.probes.Retain(ids)
                           : Search(state, ids);
  return state.verify ? Verify(slot, ids.first(count)) : count;
}

Drawn TripleParticipant::Draw(size_t slot, Random& random) {
  const Slot& state = slots_[slot];
  IdSet values = state.values;
  uint64_t lists = 1;
  if (state.any_predicate) {
    const std::vector<IdSet> all = NeighbourLists(state);
    lists = all.size();
    values = all.empty() ? IdSet() : all[random.Below(lists)];
  }
  const uint64_t size =
      state.any_predicate ? values.size() : state.reader.size();
  if (size == 0) return {};
  const uint64_t index = random.Below(size);
  Id id = values[state.any_predicate ? index : state.reader.RankOf(index)];
  if (state.verify && Verify(slot, {&id, 1}) == 0) return {};
  return {id, static_cast<double>(size * lists)};
}

size_t TripleParticipant::Search(const Slot& slot, std::span<Id> ids) {
  const bool subject = slot.place == kSubject;
  const Id predicate = slot.bound[kPredicate];
  const Id other = slot.bound[subject ? kObject : kSubject];
  if (slot.place == kPredicate || predicate == kNoId || other == kNoId ||
      slot.values.size() <= kLookUpRatio ||
      (slot.values.size() <= kLookUpRatio * ids.size() &&
       std::ranges::is_sorted(ids))) {
    return Intersect(ids, slot.values);
  }
  const Relation& edges =
      Edges(predicate, subject ? Direction::kForward : Direction::kBackward);
  return RetainIf(ids, [&](Id id) { return edges.Values(id).Contains(other); });
}

void TripleParticipant::Prefetch(size_t slot, std::span<const Id> ids) {
  const Slot& state = slots_[slot];
  if (state.place == kPredicate || state.bound[kPredicate] == kNoId ||
      state.bound[kSubject] != kNoId || state.bound[kObject] != kNoId) {
    return;
  }
  Edges(state.bound[kPredicate],
        state.place == kSubject ? Direction::kForward : Direction::kBackward)
      .Prefetch(ids);
}

size_t TripleParticipant::Verify(size_t slot, std::span<Id> ids) {
  const Slot& state = slots_[slot];
  if (state.of_other_end) ids = ids.first(Intersect(ids, *state.of_other_end));
  return RetainIf(ids, [&](Id id) {
    Triple triple = state.bound;
    std::ranges::replace(triple, kNoId, id);
    return Contains(triple);
  });
}

bool TripleParticipant::Holds(const Id* row) { return Contains(Bind(row)); }

bool TripleParticipant::Contains(const Triple& triple) {
  return Edges(triple[kPredicate], Direction::kForward)
      .Values(triple[kSubject])
      .Contains(triple[kObject]);
}

std::optional<uint64_t> TripleParticipant::Count(const Id* row) {
  const auto [subject, object, predicate] = Bind(row);
  if (predicate == kNoId) return std::nullopt;
  if (subject != kNoId) {
    return Edges(predicate, Direction::kForward).Values(subject).size();
  }
  if (object != kNoId) {
    return Edges(predicate, Direction::kBackward).Values(object).size();
  }
  if (positions_[kSubject].Is(positions_[kObject].variable))
    return std::nullopt;
  return Edges(predicate, Direction::kForward).size();
}

std::optional<uint64_t> TripleParticipant::CountIn(size_t slot, const Id* row,
                                                   const IdRanges& ranges) {
  const auto [subject, object, predicate] = Bind(row);
  if (predicate == kNoId || subject != kNoId || object != kNoId ||
      slots_[slot].repeated)
    return std::nullopt;
  return Edges(predicate, slots_[slot].place == kSubject ? Direction::kForward
                                                         : Direction::kBackward)
      .PairsIn(ranges);
}

// With the predicate bound first, every listing is one level of a trie.
size_t TripleParticipant::PositionToList(size_t slot, const Id* row) const {
  return positions_[kPredicate].In(row) == kNoId ? kPredicate
                                                 : slots_[slot].place;
}

std::unique_ptr<Listing> TripleParticipant::List(
    size_t position, const Id* row, Listing::Limits /*limits*/,
    std::span<const uint64_t> /*frontier*/) {
  const size_t slot = SlotOf(position);
  Prepare(slot, row);
  return std::make_unique<SetListing>(std::span(&slots_[slot].values, 1));
}

}  // namespace trivium
