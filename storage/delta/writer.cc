#include "storage/delta/writer.h"

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include "storage/delta/reader.h"
#include "storage/records/delta_records.h"
#include "storage/records/records.h"

namespace trivium {
namespace {

using Kind = RelationKey::Kind;

constexpr std::array kDirections = {Direction::kForward, Direction::kBackward};

}  // namespace

Id DeltaWriter::Intern(TermView term) {
  const Lexicon terms = lexicon();
  if (const Id id = terms.Find(term); id != kNoId) return id;
  const std::string id = BigEndian(terms.size());
  Write(Table::kDeltaTerms, id, term.key());
  Write(Table::kDeltaTermIndex, TermIndexPrefix(term) + id, "");
  ++manifest_.delta_terms;
  if (!term.is_triple()) return terms.size();
  Id part = kFirstPart;
  for (const TermView each :
       {term.subject(), term.predicate(), term.object()}) {
    const Id own = Intern(each);
    SetPair(RelationKey::OfPart(part, Direction::kForward), terms.size(), own,
            true);
    SetPair(RelationKey::OfPart(part++, Direction::kBackward), own,
            terms.size(), true);
  }
  return terms.size();
}

uint64_t DeltaWriter::Set(std::span<const IdQuad> quads, bool present,
                          absl::FunctionRef<void()> step) {
  uint64_t changed = 0;
  std::vector<std::array<Id, 3>> named;
  for (const IdQuad& quad : quads) {
    step();
    if (!SetTriple(quad.graph, quad, present)) continue;
    ++changed;
    if (quad.graph != kDefaultGraphKey)
      named.push_back({quad.subject, quad.predicate, quad.object});
  }
  manifest_.quads =
      present ? manifest_.quads + changed : manifest_.quads - changed;
  // The union is updated once for a triple, however many graphs have lost it.
  std::ranges::sort(named);
  named.erase(std::unique(named.begin(), named.end()), named.end());
  for (const auto& [subject, predicate, object] : named) {
    step();
    const IdQuad quad = {kAllNamedGraphsKey, subject, predicate, object};
    if (present || !IsInNamedGraph(quad)) SetTriple(quad.graph, quad, present);
  }
  return changed;
}

// A key that comes or goes is a pair that comes or goes in the next relation.
bool DeltaWriter::SetTriple(GraphKey graph, const IdQuad& quad, bool present) {
  for (const Direction direction : kDirections) {
    const bool forward = direction == Direction::kForward;
    const Id node = forward ? quad.subject : quad.object;
    const Effect effect =
        SetPair({Kind::kEdges, direction, graph, quad.predicate}, node,
                forward ? quad.object : quad.subject, present);
    if (effect == Effect::kNone) return false;
    if (effect == Effect::kRelation && forward) {
      const auto [catalog, key] = base_.PredicatesOf(graph);
      SetPair(catalog, key, quad.predicate, present);
    }
    if (effect >= Effect::kKey &&
        SetPair({Kind::kNodePredicates, direction, graph}, node, quad.predicate,
                present) >= Effect::kKey &&
        graph >= kFirstNamedGraphKey) {
      SetPair({Kind::kNodeGraphs, direction}, node, graph - kFirstNamedGraphKey,
              present);
    }
  }
  return true;
}

DeltaWriter::Effect DeltaWriter::SetPair(const RelationKey& relation, Id key,
                                         Id value, bool present) {
  const PackedRelation base = base_.Find(relation);
  const IdSet list = base.Values(key);
  const std::string relation_name = RelationPrefix(relation);
  const std::string key_name = relation_name + BigEndian(key);
  const std::string pair_name = key_name + BigEndian(value);
  const bool in_base = list.Contains(value);
  const bool differs = transaction_.Get(Table::kDelta, pair_name).has_value();
  if ((in_base != differs) == present) return Effect::kNone;

  Write(Table::kDelta, pair_name,
        differs ? "" : (present ? kInsertedPair : kDeletedPair));
  const auto count = [differs](uint64_t& edits) {
    edits = differs ? edits - 1 : edits + 1;
  };
  if (relation.kind == Kind::kEdges &&
      relation.direction == Direction::kForward &&
      relation.graph != kAllNamedGraphsKey) {
    count(manifest_.delta_quads);
  }
  auto of_key = ReadRecord<KeyRecord>(transaction_, key_name);
  auto of_relation = ReadRecord<RelationRecord>(transaction_, relation_name);
  count(in_base ? of_key.deleted : of_key.inserted);
  count(in_base ? of_relation.deleted : of_relation.inserted);
  const uint64_t edge =
      present ? 1 : 0;  // The size after a first or a last pair.
  const bool key_changes =
      list.size() + of_key.inserted - of_key.deleted == edge;
  if (key_changes) of_relation.keys += present ? 1 : -1;
  of_relation.version = manifest_.version;
  WriteRecord(key_name, of_key);
  WriteRecord(relation_name, of_relation);
  if (base.size() + of_relation.inserted - of_relation.deleted == edge)
    return Effect::kRelation;
  return key_changes ? Effect::kKey : Effect::kPair;
}

bool DeltaWriter::IsInNamedGraph(const IdQuad& quad) const {
  // Goes through the graphs of the end that is in fewer.
  std::array<uint64_t, 2> sizes = {};
  const std::array nodes = {quad.subject, quad.object};
  for (size_t end = 0; end < 2; ++end) {
    const RelationKey key = {Kind::kNodeGraphs, kDirections[end]};
    const auto record = ReadRecord<KeyRecord>(
        transaction_, RelationPrefix(key) + BigEndian(nodes[end]));
    sizes[end] = base_.Find(key).Values(nodes[end]).size() + record.inserted -
                 record.deleted;
    if (sizes[end] == 0) return false;
  }
  const size_t end = sizes[0] <= sizes[1] ? 0 : 1;
  const DeltaReader reader(transaction_, base_, manifest_.version - 1);
  const auto graphs = reader.Read({Kind::kNodeGraphs, kDirections[end]});
  const IdSet names = graphs->Values(nodes[end]);
  for (uint64_t i = 0; i < names.size(); ++i) {
    const RelationKey edges = {Kind::kEdges, Direction::kForward,
                               NamedGraphKey(names[i]), quad.predicate};
    const std::string pair = RelationPrefix(edges) + BigEndian(quad.subject) +
                             BigEndian(quad.object);
    if (base_.Find(edges).Values(quad.subject).Contains(quad.object) !=
        transaction_.Get(Table::kDelta, pair).has_value()) {
      return true;
    }
  }
  return false;
}

template <typename Record>
void DeltaWriter::WriteRecord(std::string_view key, const Record& record) {
  const size_t size = record.inserted + record.deleted == 0 ? 0 : sizeof record;
  Write(Table::kDelta, key, {reinterpret_cast<const char*>(&record), size});
}

void DeltaWriter::Write(Table table, std::string_view key,
                        std::string_view value) {
  if (const auto old = transaction_.Get(table, key))
    manifest_.delta_checksum -= EntryChecksum(key, *old);
  if (value.empty() && table != Table::kDeltaTermIndex)
    return transaction_.Erase(table, key);
  manifest_.delta_checksum += EntryChecksum(key, value);
  value.copy(transaction_.Reserve(table, key, value.size()), value.size());
}

}  // namespace trivium
