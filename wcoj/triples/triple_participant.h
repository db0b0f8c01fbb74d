#ifndef TRIVIUM_WCOJ_TRIPLES_TRIPLE_PARTICIPANT_H_
#define TRIVIUM_WCOJ_TRIPLES_TRIPLE_PARTICIPANT_H_

#include <array>
#include <optional>
#include <vector>

#include "storage/packed/id_set.h"
#include "storage/snapshot/graph.h"
#include "wcoj/participant.h"
#include "wcoj/set_reader.h"
#include "wcoj/triples/probe_cache.h"

namespace trivium {

// A triple pattern in a join. Any positions may be variables, equal ones too.
class TripleParticipant final : public Participant {
 public:
  TripleParticipant(const JoinPattern& pattern, const Graph& graph);

  Cardinality Prepare(size_t slot, const Id* row) override;
  std::optional<uint64_t> Narrow(size_t slot, const IdRanges& ranges) override;
  Produced Produce(size_t slot, std::span<Id> out) override;
  size_t Retain(size_t slot, std::span<Id> ids) override;
  Drawn Draw(size_t slot, Random& random) override;
  void Prefetch(size_t slot, std::span<const Id> ids) override;
  bool Holds(const Id* row) override;
  std::optional<uint64_t> Count(const Id* row) override;
  std::optional<uint64_t> CountIn(size_t slot, const Id* row,
                                  const IdRanges& ranges) override;
  size_t PositionToList(size_t slot, const Id* row) const override;
  std::unique_ptr<Listing> List(size_t position, const Id* row,
                                Listing::Limits limits,
                                std::span<const uint64_t> frontier) override;

 private:
  enum Place : uint8_t { kSubject, kObject, kPredicate };  // As the positions.
  using Triple = std::array<Id, 3>;

  struct Slot {
    // Of those that have the variable, the predicate, as there are few, or else
    // the first.
    Place place = kSubject;
    bool repeated = false;
    bool prepared = false;
    Triple bound = {};  // What `values` were found for.
    IdSet values;
    uint64_t cardinality = 0;
    // The variable is the last, and `values` may hold too many.
    bool verify = false;
    // Between two bound nodes, `values` are the predicates of one, and these
    // of the other. For a loop, these are the keys of the other direction.
    std::optional<IdSet> of_other_end;
    // `values` are all nodes; the predicate's variable will sort them out.
    bool any_predicate = false;
    uint64_t let_pass = 0;  // By Retain, meanwhile.
    std::vector<Id> neighbours;
    SetReader reader;  // Of `values`.
    ProbeCache probes;
  };

  Triple Bind(const Id* row) const;
  const Relation& Edges(Id predicate, Direction direction);
  void FindNodes(Slot& slot);
  void FindPredicates(Slot& slot) const;
  std::vector<IdSet> NeighbourLists(const Slot& slot) const;
  void UniteNeighbours(Slot& slot) const;
  size_t Search(const Slot& slot, std::span<Id> ids);
  size_t Verify(size_t slot, std::span<Id> ids);
  bool Contains(const Triple& triple);

  const Graph& graph_;
  std::array<Position, 3> positions_;
  std::array<Slot, 3> slots_;
  Id predicate_ = kNoId;
  std::array<const Relation*, 2> edges_ = {};  // Of `predicate_`.
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_TRIPLES_TRIPLE_PARTICIPANT_H_
