#include "wcoj/join/filtered_end.h"

#include <algorithm>

#include "runtime/random.h"

namespace trivium {
namespace {

// Searches that are tried, and the matches at which each stops. Together they
// take up to about a tenth of a millisecond.
constexpr size_t kSearches = 4;
constexpr uint64_t kMostMatches = 2048;
// In matches of a search: to test a value, and to start a search.
constexpr double kCostOfTest = 1;
constexpr double kCostOfSearch = 16;
// A condition is sampled until so many values would pass if both ends were
// equally good, but no more often than the second number.
constexpr double kPassesToTell = 8;
constexpr double kMostSamples = 8192;

const Intersection::Member* FindMember(const Intersection& candidate,
                                       const Participant* participant) {
  const auto found = std::ranges::find(candidate.members(), participant,
                                       &Intersection::Member::participant);
  return found == candidate.members().end() ? nullptr : &*found;
}

// Of all nodes at which the path could start, the share that the other members
// leave.
double ShareOf(const Intersection& end, const Intersection::Member& path) {
  return static_cast<double>(end.shallow()) /
         static_cast<double>(path.cardinality.value);
}

}  // namespace

bool FilteredEnd::IsOpenEnd(const JoinProblem& problem, Variable variable,
                            const std::vector<Variable>& unbound) {
  return std::ranges::any_of(problem.participants, [&](const auto& each) {
    const std::vector<Variable>& ends = each->variables();
    return each->pattern().searches() && ends.size() == 2 &&
           std::ranges::count(ends, variable) > 0 &&
           std::ranges::binary_search(unbound, ends[0]) &&
           std::ranges::binary_search(unbound, ends[1]);
  });
}

std::optional<size_t> FilteredEnd::Choose(std::span<Intersection> candidates,
                                          size_t chosen) {
  known_.resize(candidates.size());
  const Intersection& near = candidates[chosen];
  for (const Intersection::Member& path : near.members()) {
    Participant& participant = *path.participant;
    if (!participant.pattern().searches()) continue;
    for (size_t i = 0; i < candidates.size(); ++i) {
      Intersection& far = candidates[i];
      const Intersection::Member* far_path = FindMember(far, &participant);
      if (i == chosen || far_path == nullptr || far.conditions().empty())
        continue;
      if (known_[chosen].matches < 0)
        known_[chosen].matches = MeanMatches(near, participant, far_path->slot);
      if (!far.Prepare()) return std::nullopt;
      if (IsBetter(far, *far_path, known_[i], near, path, known_[chosen]))
        return i;
    }
  }
  return chosen;
}

double FilteredEnd::MeanMatches(const Intersection& near, Participant& path,
                                size_t far_slot) const {
  std::vector<Id> row(row_, row_ + problem_.width);
  Random random(1);
  double matches = 0;
  for (size_t i = 0; i < kSearches; ++i) {
    const Drawn drawn = near.Draw(random);
    if (drawn.weight == 0) continue;
    row[near.variable()] = drawn.id;
    const auto [least, exact] = path.Prepare(far_slot, row.data());
    matches += static_cast<double>(
        exact ? least : path.Estimate(far_slot, kMostMatches));
  }
  return matches / kSearches;
}

// Both ends lead to the same pairs. So each costs in proportion to the share of
// the path's possible starts that it keeps.
bool FilteredEnd::IsBetter(const Intersection& far,
                           const Intersection::Member& far_path,
                           Known& far_known, const Intersection& near,
                           const Intersection::Member& near_path,
                           Known& near_known) const {
  const auto near_values = static_cast<double>(near.shallow());
  const double tests = kCostOfTest * static_cast<double>(far.shallow());
  double per_search = kCostOfSearch + near_known.matches;
  if (tests >= near_values * per_search) return false;
  const double near_share = ShareOf(near, near_path);
  if (near_known.passing < 0) near_known.passing = near.Passing(1);
  if (far_known.passing < 0) {
    far_known.passing = far.Passing(static_cast<size_t>(
        std::min(kPassesToTell / near_share, kMostSamples)));
  }
  const double all_pairs = near_values / near_share * per_search;
  if (problem_.mode == JoinProblem::Mode::kWitness &&
      !problem_.IsOutput(far.variable()))
    per_search = std::min(per_search, kCostOfSearch + 1 / far_known.passing);
  // Each match from the near end is tested as well.
  return tests + all_pairs * ShareOf(far, far_path) * far_known.passing <
         near_values * near_known.passing * per_search * (1 + kCostOfTest);
}

}  // namespace trivium
