#include "storage/bulk/batch.h"

#include <array>

namespace trivium {

void Batch::Add(const QuadView& quad) {
  quads_.PutNumber(quad.graph.empty()
                       ? kDefaultGraphKey
                       : NamedGraphKey(Intern(quad.graph, kGraphRole)));
  quads_.PutNumber(Intern(quad.subject, 0));
  quads_.PutNumber(Intern(quad.predicate, kPredicateRole));
  quads_.PutNumber(Intern(quad.object, 0));
  quads_.EndRecord();
  ++size_;
}

Interner::LocalId Batch::Intern(TermView term, uint8_t role) {
  const Interner::LocalId id = table_->Intern(term.key());
  if (id == roles_.size()) roles_.push_back(0);
  if (role != 0) roles_[id] |= role;
  return id;
}

void Batch::Seal() {
  table_->VisitSorted([this](Interner::LocalId id) {
    terms_.Add(table_->Key(id), id, roles_[id]);
  });
  terms_.Close();
  quads_.Close();
  table_.reset();
  roles_ = std::vector<uint8_t>();
}

void Batch::Replay(IdQuadSink sink) const {
  std::vector<Id> ids(terms_.size());
  terms_.VisitIds([&](uint64_t local_id, Id id) { ids[local_id] = id; });
  // Translating a group in a loop of its own lets its cache misses overlap.
  std::array<IdQuad, 256> group;
  for (SpoolReader reader(quads_); reader.HasRecord();) {
    size_t size = 0;
    while (size < group.size() && reader.HasRecord()) {
      group[size++] = {reader.GetNumber(), reader.GetNumber(),
                       reader.GetNumber(), reader.GetNumber()};
    }
    const std::span<IdQuad> quads(group.data(), size);
    for (IdQuad& quad : quads) {
      if (quad.graph != kDefaultGraphKey) {
        quad.graph = NamedGraphKey(ids[quad.graph - kFirstNamedGraphKey]);
      }
      quad = {quad.graph, ids[quad.subject], ids[quad.predicate],
              ids[quad.object]};
    }
    sink(quads);
  }
}

}  // namespace trivium
