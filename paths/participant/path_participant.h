#ifndef TRIVIUM_PATHS_PARTICIPANT_PATH_PARTICIPANT_H_
#define TRIVIUM_PATHS_PARTICIPANT_PATH_PARTICIPANT_H_

#include <array>
#include <optional>
#include <span>

#include "paths/automata/rpq.h"
#include "paths/participant/path_end.h"
#include "wcoj/participant.h"

namespace trivium {

// A path pattern in a join, under set semantics. While both ends are unbound,
// either offers the nodes that the path can start from; once one is bound, the
// other offers the matches.
class PathParticipant final : public Participant {
 public:
  // A variable that the row `substituted` binds counts as a constant, as inside
  // EXISTS. All arguments by reference or pointer but `settings` are borrowed.
  PathParticipant(const Graph& graph, const Rpq& rpq, Position subject,
                  Position object, const Id* substituted,
                  const PathSettings& settings, Interrupt& interrupt,
                  PathProfile* profile);
  PathParticipant(const PathParticipant&) = delete;
  PathParticipant& operator=(const PathParticipant&) = delete;

  Cardinality Prepare(size_t slot, const Id* row) override;
  bool Searches(size_t slot) const override { return anchored_[EndOf(slot)]; }
  uint64_t Estimate(size_t slot, uint64_t rival) override;
  Produced Produce(size_t slot, std::span<Id> out) override;
  size_t Retain(size_t slot, std::span<Id> ids) override;
  Drawn Draw(size_t slot, Random& random) override;
  bool Holds(const Id* row) override;

  // The direction in which to search when both ends are given. By default, the
  // search goes from both.
  void CheckIn(std::optional<Direction> direction) { check_ = direction; }

  // One draw of the number of matches in that direction, from the end as `row`
  // binds it, whatever the other end is.
  double DrawRelaxed(Direction direction, const Id* row, Random& random);

 private:
  // Ends are numbered as the Direction that leads away: the subject is first.
  size_t EndOf(size_t slot) const { return first_end_ + slot; }
  bool MatchesOutsideGraph() const;
  EvalRpq::Check CheckFrom(size_t end) const;
  size_t RetainLoops(std::span<Id> ids);

  PathEnd::Path path_;
  const Id* substituted_;
  std::array<Position, 2> positions_;
  std::array<PathEnd, 2> ends_;
  std::array<bool, 2> anchored_ = {};  // Whether the other end is bound.
  bool same_variable_;
  // That of slot 0. If both have one variable, the one with fewer start nodes.
  size_t first_end_;
  std::optional<Direction> check_;
  Id last_object_ = kNoId;  // That Holds was asked about.
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_PARTICIPANT_PATH_PARTICIPANT_H_
