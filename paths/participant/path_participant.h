#ifndef TRIVIUM_PATHS_PARTICIPANT_PATH_PARTICIPANT_H_
#define TRIVIUM_PATHS_PARTICIPANT_PATH_PARTICIPANT_H_

#include <array>
#include <optional>
#include <span>

#include "paths/automata/rpq.h"
#include "paths/participant/path_end.h"
#include "paths/search/repetition.h"
#include "wcoj/participant.h"

namespace trivium {

// A path pattern in a join, under set semantics. While both ends are unbound,
// either offers the nodes that the path can start from; once one is bound, the
// other offers the matches.
class PathParticipant final : public Participant {
 public:
  // All arguments but `settings` are borrowed. The last two may be null.
  PathParticipant(const JoinPattern& pattern, const Rpq& rpq,
                  const JoinContext& context, const PathSettings& settings,
                  PathProfile* profile, SharedReachability* index);
  PathParticipant(const PathParticipant&) = delete;
  PathParticipant& operator=(const PathParticipant&) = delete;

  Cardinality Prepare(size_t slot, const Id* row) override;
  bool Searches(size_t slot) const override { return anchored_[EndOf(slot)]; }
  uint64_t Estimate(size_t slot, uint64_t bound) override;
  Produced Produce(size_t slot, std::span<Id> out) override;
  size_t Retain(size_t slot, std::span<Id> ids) override;
  Drawn Draw(size_t slot, Random& random) override;
  bool Holds(const Id* row) override;
  bool SeemsToHold(const Id* row) override;
  std::optional<uint64_t> Count(const Id* row) override;
  double DrawMatches(Direction direction, const Id* row,
                     Random& random) override;
  void CheckIn(std::optional<Direction> direction) override {
    check_ = direction;
  }
  size_t PositionToList(size_t slot, const Id* /*row*/) const override {
    return EndOf(slot);
  }
  std::unique_ptr<Listing> List(size_t position, const Id* row,
                                Listing::Limits limits,
                                std::span<const uint64_t> frontier) override;
  Tested HoldsWithin(const Id* row, uint64_t work) override;

 private:
  // Ends are numbered as the Direction that leads away: the subject is first.
  size_t EndOf(size_t slot) const { return first_end_ + slot; }
  bool MatchesOutsideGraph() const;
  EvalRpq::Check CheckFrom(size_t end) const;
  size_t RetainLoops(std::span<Id> ids);
  Tested ConnectsWithin(std::array<Id, 2> terms, uint64_t work);
  bool SeemsToConnect(std::array<Id, 2> terms);

  Repetitions repetitions_;
  PathEnd::Path path_;
  const Id* substituted_;
  std::array<Position, 2> positions_;
  std::array<PathEnd, 2> ends_;
  std::array<bool, 2> anchored_ = {};  // Whether the other end is bound.

  // That of slot 0. If both have one variable, the one with fewer start nodes.
  size_t first_end_;
  std::optional<Direction> check_;
  Id last_object_ = kNoId;  // That Holds was asked about.
  std::array<std::unique_ptr<Search>, 2>
      partial_;  // For listings, by Direction.
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_PARTICIPANT_PATH_PARTICIPANT_H_
