#include "paths/participant/path_participant.h"

#include <algorithm>
#include "paths/search/partial_closure.h"

namespace trivium {

PathParticipant::PathParticipant(const JoinPattern& pattern, const Rpq& rpq,
                                 const JoinContext& context,
                                 const PathSettings& settings,
                                 PathProfile* profile,
                                 SharedReachability* index)
    : Participant(pattern),
      repetitions_(context.graph, context.interrupt),
      path_{
          rpq,
          {repetitions_.Product(rpq.automaton(Direction::kForward)),
           repetitions_.Product(rpq.automaton(Direction::kBackward))},
          settings,
          context.interrupt,
          profile,
          index,
          pattern.variables().size() == 1 &&
              std::ranges::all_of(pattern.positions(), &Position::is_variable)},
      substituted_(context.substituted),
      positions_{pattern.positions()[0], pattern.positions()[1]},
      ends_{PathEnd(path_, Direction::kForward, !positions_[0].is_variable()),
            PathEnd(path_, Direction::kBackward, !positions_[1].is_variable())},
      first_end_(positions_[0].is_variable() ? 0 : 1) {
  if (path_.is_loop && ends_[1].start_nodes().upper_bound() <
                           ends_[0].start_nodes().upper_bound()) {
    first_end_ = 1;
  }
}

bool PathParticipant::MatchesOutsideGraph() const {
  return path_.rpq.MatchesOutsideGraph(positions_[0].In(substituted_) != kNoId,
                                       positions_[1].In(substituted_) != kNoId);
}

EvalRpq::Check PathParticipant::CheckFrom(size_t end) const {
  if (!check_) return EvalRpq::Check::kFromBoth;
  return static_cast<size_t>(*check_) == end ? EvalRpq::Check::kFromTerm
                                             : EvalRpq::Check::kFromOther;
}

Cardinality PathParticipant::Prepare(size_t slot, const Id* row) {
  const size_t end = EndOf(slot);
  const Id other = positions_[1 - end].In(row);
  anchored_[end] = other != kNoId;
  if (anchored_[end]) return ends_[1 - end].From(other, MatchesOutsideGraph());
  StartNodes& nodes = ends_[end].start_nodes();
  nodes.Rewind();
  return {nodes.upper_bound()};
}

uint64_t PathParticipant::Estimate(size_t slot, uint64_t bound) {
  return ends_[1 - EndOf(slot)].Estimate(bound);
}

Produced PathParticipant::Produce(size_t slot, std::span<Id> out) {
  const size_t end = EndOf(slot);
  if (anchored_[end]) return ends_[1 - end].Produce(out);
  Produced produced = ends_[end].ProduceStartNodes(out);
  produced.count = RetainLoops(out.first(produced.count));
  return produced;
}

size_t PathParticipant::Retain(size_t slot, std::span<Id> ids) {
  const size_t end = EndOf(slot);
  if (!anchored_[end]) {
    return RetainLoops(ids.first(ends_[end].start_nodes().Retain(ids)));
  }
  return ends_[1 - end].Retain(ids, CheckFrom(1 - end));
}

size_t PathParticipant::RetainLoops(std::span<Id> ids) {
  if (!path_.is_loop) return ids.size();
  ids = ids.first(ends_[1 - first_end_].start_nodes().Retain(ids));
  return RetainIf(ids, [this](Id id) { return ends_[0].MatchesItself(id); });
}

Drawn PathParticipant::Draw(size_t slot, Random& random) {
  const size_t end = EndOf(slot);
  if (anchored_[end]) return ends_[1 - end].Draw(random);
  const Drawn drawn = ends_[end].start_nodes().Draw(random);
  return drawn.weight > 0 &&
                 (!path_.is_loop || SeemsToConnect({drawn.id, drawn.id}))
             ? drawn
             : Drawn();
}

double PathParticipant::DrawMatches(Direction direction, const Id* row,
                                    Random& random) {
  const auto end = static_cast<size_t>(direction);
  EvalRpq& eval = ends_[end].eval();
  eval.From(positions_[end].In(row), false);
  return eval.Draw(random).weight;
}

bool PathParticipant::Holds(const Id* row) {
  // Searches from the end that stays, so that one search serves many rows.
  const Position object = positions_[1];
  const bool from_object =
      positions_[0].is_variable() &&
      (!object.is_variable() || object.In(row) == last_object_);
  last_object_ = object.In(row);
  const size_t from = from_object ? 1 : 0;
  ends_[from].From(positions_[from].In(row), MatchesOutsideGraph());
  return ends_[from].Matches(positions_[1 - from].In(row), CheckFrom(from));
}

// From a constant end, one search serves all rows.
bool PathParticipant::SeemsToHold(const Id* row) {
  if (!positions_[0].is_variable() || !positions_[1].is_variable())
    return Holds(row);
  return SeemsToConnect({positions_[0].In(row), positions_[1].In(row)});
}

// Two nodes that both lead far are taken to be connected.
bool PathParticipant::SeemsToConnect(std::array<Id, 2> terms) {
  // Enough to climb a real hierarchy to its top.
  constexpr uint64_t kWorkOfGuess = 64;
  const auto [holds, undecided] = ConnectsWithin(terms, kWorkOfGuess);
  return holds || undecided;
}

std::optional<uint64_t> PathParticipant::Count(const Id* row) {
  const Id subject = positions_[0].In(row);
  const Id object = positions_[1].In(row);
  if ((subject == kNoId) == (object == kNoId)) return std::nullopt;
  return subject != kNoId ? ends_[0].Count(subject) : ends_[1].Count(object);
}

std::unique_ptr<Listing> PathParticipant::List(
    size_t position, const Id* row, Listing::Limits limits,
    std::span<const uint64_t> frontier) {
  const size_t from = 1 - position;
  const Id term = positions_[from].In(row);
  if (term == kNoId)
    return std::make_unique<SetListing>(ends_[position].start_nodes().sets());
  const ProductGraph& product = path_.products[from];
  // Whether it matches itself is for HoldsWithin to say.
  if (!product.graph().HasNode(term))
    return std::make_unique<SetListing>(std::vector{term});
  if (!partial_[from])
    partial_[from] =
        std::make_unique<Search>(product, path_.interrupt, nullptr);
  return std::make_unique<PartialClosure>(product, *partial_[from], limits,
                                          term, frontier);
}

Participant::Tested PathParticipant::HoldsWithin(const Id* row, uint64_t work) {
  return ConnectsWithin({positions_[0].In(row), positions_[1].In(row)}, work);
}

// Searches from both ends by turns. The search from an end that stays is kept.
Participant::Tested PathParticipant::ConnectsWithin(std::array<Id, 2> terms,
                                                    uint64_t work) {
  const Graph& graph = path_.products[0].graph();
  if (!graph.HasNode(terms[0]) || !graph.HasNode(terms[1]))
    return {terms[0] == terms[1] && MatchesOutsideGraph()};
  std::array<uint64_t, 2> spreads = {};
  for (uint64_t step = 1; step <= work; step *= 2) {
    for (const size_t end : {0, 1}) {
      if (step == 1) ends_[end].From(terms[end], false);
      Search& search = ends_[end].eval().search();
      const State accept = path_.products[end].automaton().accept();
      if (!search.Reached(terms[1 - end], accept)) search.Advance(step);
      if (search.Reached(terms[1 - end], accept)) return {true};
      if (search.done()) return {false};
      spreads[end] = search.lower_bound() + search.level_size();
    }
  }
  return {.position = spreads[0] <= spreads[1] ? 1 : 0};
}

}  // namespace trivium
