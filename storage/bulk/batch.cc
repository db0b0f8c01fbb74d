#include "storage/bulk/batch.h"
#include <algorithm>
#include "rdf/xsd/sort_key.h"

namespace trivium {

void Batch::Add(const QuadView& quad, uint64_t piece) {
  if (pieces_.empty() || pieces_.back().second != piece)
    pieces_.emplace_back(roles_.size(), piece);
  quads_.Add({quad.graph.empty()
                  ? kDefaultGraphKey
                  : NamedGraphKey(Intern(quad.graph, kGraphRole)),
              Intern(quad.subject, 0), Intern(quad.predicate, kPredicateRole),
              Intern(quad.object, 0)});
}

Interner::LocalId Batch::Intern(TermView term, uint8_t role) {
  const Interner::LocalId id =
      table_->Intern(xsd::OrderKeyOf(term, order_key_));
  if (id == roles_.size()) {
    constexpr size_t kPageBytes = 4096;
    roles_.push_back(0);
    if (term.key().size() > kPageBytes) long_term_bytes_ += term.key().size();
    if (term.is_triple()) AddParts(term, id);
  }
  if (role != 0) roles_[id] |= role;
  return id;
}

void Batch::AddParts(TermView triple, Id id) {
  Id part = kFirstPart;
  for (const TermView term :
       {triple.subject(), triple.predicate(), triple.object()})
    quads_.Add({kDefaultGraphKey, id, part++, Intern(term, 0)});
  parts_ += kParts;
}

void Batch::Seal() {
  table_->VisitSorted([this](Interner::LocalId id) {
    const std::string_view key = table_->Key(id);
    uint64_t arrival = 0;
    if (TermRun::HasSpellings(key))
      arrival = 1 + std::prev(std::ranges::upper_bound(
                                  pieces_, std::pair(id, ~uint64_t{0})))
                        ->second;
    terms_.Add(key, id, roles_[id], arrival);
  });
  terms_.Close();
  quads_.Close();
  table_.reset();
  std::string().swap(order_key_);
  roles_ = std::vector<uint8_t>();
}

void Batch::Replay(IdQuadSink sink) const {
  std::vector<Id> ids(terms_.size());
  terms_.VisitIds([&](uint64_t local_id, Id id) { ids[local_id] = id; });
  // Translating a group in a loop of its own lets its cache misses overlap.
  quads_.Replay([&](std::span<IdQuad> quads) {
    for (IdQuad& quad : quads) {
      if (quad.graph != kDefaultGraphKey) {
        quad.graph = NamedGraphKey(ids[quad.graph - kFirstNamedGraphKey]);
      }
      quad = {quad.graph, ids[quad.subject],
              IsPart(quad.predicate) ? quad.predicate : ids[quad.predicate],
              ids[quad.object]};
    }
    sink(quads);
  });
}

}  // namespace trivium
