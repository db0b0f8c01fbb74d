#ifndef TRIVIUM_WCOJ_JOIN_FILTERED_START_H_
#define TRIVIUM_WCOJ_JOIN_FILTERED_START_H_

#include <optional>
#include <span>
#include <vector>

#include "wcoj/join/intersection.h"
#include "wcoj/join_problem.h"

namespace trivium {

// Decides whether a join should start at a variable that a filter narrows,
// rather than where its policy would. A policy goes by numbers of values. But a
// few years may lead to most of the data, and a million titles to a handful of
// matches. So this compares numbers of pairs, and samples the filter. It
// borrows its arguments.
class FilteredStart {
 public:
  FilteredStart(const JoinProblem& problem, const Id* row)
      : problem_(problem), row_(row) {}

  // The first `prepared` candidates are so, and the policy has `chosen` one of
  // them. Returns the one to take, or nothing if one has no values.
  std::optional<size_t> Choose(std::span<Intersection> candidates,
                               size_t prepared, size_t chosen);

 private:
  // Each is negative until it is needed.
  struct Known {
    double fan = -1;
    double passing = -1;
  };

  // The least mean number of edges that lead from a value to another variable.
  double FanOf(const Intersection& candidate, Known& known) const;
  double PairsOf(const Intersection& candidate, Known& known) const;
  // The share of its values that pass the filters.
  static double PassingOf(const Intersection& candidate, Known& known);

  const JoinProblem& problem_;
  const Id* row_;
  std::vector<Known> known_;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_FILTERED_START_H_
