#ifndef TRIVIUM_PLANNER_ORDER_JOIN_SETTING_H_
#define TRIVIUM_PLANNER_ORDER_JOIN_SETTING_H_

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "paths/estimates/label_statistics.h"
#include "paths/participant/path_participant.h"
#include "planner/plan.h"
#include "wcoj/strategy.h"

namespace trivium {

// One multiway join on one graph: what its participants and its order policy
// are made from. It borrows everything.
//
// Patterns are numbered as the participants are: triples first, then paths.
struct JoinSetting {
  struct Participants {
    std::vector<std::unique_ptr<Participant>> all;
    std::vector<PathParticipant*> paths;
  };

  size_t patterns() const { return plan.triples.size() + plan.paths.size(); }
  // Null for a triple pattern.
  const Plan::Multiway::Path* PathAt(size_t pattern) const {
    const size_t triples = plan.triples.size();
    return pattern < triples ? nullptr : &plan.paths[pattern - triples];
  }
  // The subject, the object, and for a triple pattern the predicate.
  std::vector<Position> PositionsOf(size_t pattern) const;
  // The mean number of objects of a subject or, backward, the reverse.
  double FanOf(size_t pattern, Direction direction,
               LabelStatistics& statistics) const;
  // For each variable, whether `row` leaves it unbound and it is in two or more
  // patterns. Only the order of those is for a policy to choose.
  std::vector<bool> JoiningVariables(const Id* row) const;

  // `profiles` has an entry for each path, or none.
  Participants MakeParticipants(const PathSettings& settings,
                                std::span<PathProfile> profiles) const;

  const Plan::Multiway& plan;
  const Graph& graph;
  size_t width;
  const Id* substituted;  // As for a PathParticipant.
  std::span<const Condition> conditions;
  const PlanOptions& options;
  Interrupt& interrupt;
};

uint32_t ThreadsOf(const PlanOptions& options);
PathSettings PathSettingsOf(const PlanOptions& options);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ORDER_JOIN_SETTING_H_
