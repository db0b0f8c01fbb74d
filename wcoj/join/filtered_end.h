#ifndef TRIVIUM_WCOJ_JOIN_FILTERED_END_H_
#define TRIVIUM_WCOJ_JOIN_FILTERED_END_H_

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "wcoj/join/intersection.h"
#include "wcoj/join_problem.h"

namespace trivium {

// Decides from which of its two unbound ends a path is searched, if one has a
// condition. A search from the other end would find pairs only to reject them.
// It borrows its arguments.
class FilteredEnd {
 public:
  FilteredEnd(const JoinProblem& problem, const Id* row)
      : problem_(problem), row_(row) {}

  // Whether the variable is an end of a path whose other end is `unbound` too.
  static bool IsOpenEnd(const JoinProblem& problem, Variable variable,
                        const std::vector<Variable>& unbound);

  // The join is about to take the `chosen` candidate, which is prepared.
  // Returns the one to take instead, or nothing if one has no values.
  std::optional<size_t> Choose(std::span<Intersection> candidates,
                               size_t chosen);

 private:
  // Each is negative until it is needed.
  struct Known {
    double matches = -1;  // Of a search from a value, in the mean.
    double passing = -1;  // The share of the values that pass the conditions.
  };

  // Of the path from `near`, to the end that has `far_slot`. That slot must
  // then be prepared anew.
  double MeanMatches(const Intersection& near, Participant& path,
                     size_t far_slot) const;
  bool IsBetter(const Intersection& far, const Intersection::Member& far_path,
                Known& far_known, const Intersection& near,
                const Intersection::Member& near_path, Known& near_known) const;

  const JoinProblem& problem_;
  const Id* row_;
  std::vector<Known> known_;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_FILTERED_END_H_
