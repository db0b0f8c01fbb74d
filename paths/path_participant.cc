#include "paths/path_participant.h"

namespace trivium {

PathParticipant::PathParticipant(const Graph& graph, const Rpq& rpq,
                                 Position subject, Position object,
                                 const Id* substituted, Interrupt& interrupt)
    : Participant({subject, object}),
      rpq_(rpq),
      substituted_(substituted),
      interrupt_(interrupt),
      ends_{End{subject, {graph, rpq.automaton(Direction::kForward)}},
            End{object, {graph, rpq.automaton(Direction::kBackward)}}},
      same_variable_(object.is_variable() && subject.Is(object.variable)) {}

bool PathParticipant::IsConstant(size_t end) const {
  return ends_[end].position.In(substituted_) != kNoId;
}

EvalRpq& PathParticipant::EvalFrom(size_t end) {
  std::unique_ptr<EvalRpq>& eval = ends_[end].eval;
  if (!eval) {
    eval = std::make_unique<EvalRpq>(ends_[end].away, ends_[1 - end].away,
                                     interrupt_);
  }
  return *eval;
}

Cardinality PathParticipant::StartFrom(size_t end, const Id* row) {
  return EvalFrom(end).From(
      ends_[end].position.In(row),
      rpq_.MatchesOutsideGraph(IsConstant(0), IsConstant(1)));
}

Cardinality PathParticipant::Prepare(size_t slot, const Id* row) {
  const size_t index = EndOf(slot);
  End& end = ends_[index];
  end.other_is_bound = ends_[1 - index].position.In(row) != kNoId;
  if (end.other_is_bound) return StartFrom(1 - index, row);
  if (!end.start_nodes) end.start_nodes.emplace(end.away);
  end.start_nodes->Rewind();
  return {end.start_nodes->upper_bound()};
}

uint64_t PathParticipant::Estimate(size_t slot, uint64_t rival) {
  return EvalFrom(1 - EndOf(slot)).Estimate(rival);
}

Produced PathParticipant::Produce(size_t slot, std::span<Id> out) {
  const size_t index = EndOf(slot);
  if (ends_[index].other_is_bound) return EvalFrom(1 - index).Produce(out);
  Produced produced = ends_[index].start_nodes->Produce(out);
  produced.count = RetainLoops(out.first(produced.count));
  return produced;
}

size_t PathParticipant::Retain(size_t slot, std::span<Id> ids) {
  const size_t index = EndOf(slot);
  if (!ends_[index].other_is_bound) {
    return RetainLoops(ids.first(ends_[index].start_nodes->Retain(ids)));
  }
  EvalRpq& eval = EvalFrom(1 - index);
  return RetainIf(ids, [&](Id id) { return eval.Matches(id); });
}

size_t PathParticipant::RetainLoops(std::span<Id> ids) {
  if (!same_variable_) return ids.size();
  EvalRpq& eval = EvalFrom(0);
  return RetainIf(ids, [&](Id id) { return eval.MatchesItself(id); });
}

bool PathParticipant::Holds(const Id* row) {
  // Searches from the end that stays, so that one search serves many rows.
  const Position object = ends_[1].position;
  const bool from_object =
      ends_[0].position.is_variable() &&
      (!object.is_variable() || object.In(row) == last_object_);
  last_object_ = object.In(row);
  const size_t from = from_object ? 1 : 0;
  StartFrom(from, row);
  return EvalFrom(from).Matches(ends_[1 - from].position.In(row));
}

}  // namespace trivium
