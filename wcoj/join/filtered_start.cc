#include "wcoj/join/filtered_start.h"

#include <algorithm>
#include <limits>

namespace trivium {
namespace {

// A start with so few pairs cannot be bettered by much.
constexpr double kFewPairs = 32;
// Against a value of the usual start, the cost of testing one in the order of
// the dictionary, and of a pair that comes in no order.
constexpr double kCostOfTest = 0.25;
constexpr double kCostOfPair = 2;

bool HasRanges(const Intersection& candidate) {
  return std::ranges::any_of(candidate.conditions(), [](const Condition* each) {
    return each->ranges != nullptr;
  });
}

}  // namespace

std::optional<size_t> FilteredStart::Choose(std::span<Intersection> candidates,
                                            size_t prepared, size_t chosen) {
  known_.resize(candidates.size());
  // A search may have many more values than it has found so far.
  Intersection& usual = candidates[chosen];
  const bool searches = usual.Searches();
  double least = searches ? std::numeric_limits<double>::infinity()
                          : PairsOf(usual, known_[chosen]);
  if (least <= kFewPairs) return chosen;
  if (!searches && HasRanges(usual)) least *= PassingOf(usual, known_[chosen]);

  size_t best = chosen;
  for (size_t i = 0; i < candidates.size(); ++i) {
    Intersection& each = candidates[i];
    if (i == chosen || !HasRanges(each) || each.Searches()) continue;
    if (i >= prepared && !each.Prepare()) return std::nullopt;
    double cost = kCostOfTest * static_cast<double>(each.shallow());
    if (cost >= least) continue;
    cost += kCostOfPair * PairsOf(each, known_[i]) * PassingOf(each, known_[i]);
    if (cost >= least) continue;
    least = cost;
    best = i;
  }
  const auto bound = static_cast<uint64_t>(std::min(least, 1e18)) + 1;
  return searches && best != chosen && usual.Estimate(bound) < bound ? chosen
                                                                     : best;
}

double FilteredStart::FanOf(const Intersection& candidate, Known& known) const {
  if (known.fan >= 0) return known.fan;
  // Towards a variable that joins if there is one, as the others are bound
  // last.
  const bool links =
      std::ranges::any_of(candidate.members(), &Intersection::Member::links);
  known.fan = std::numeric_limits<double>::infinity();
  for (const Intersection::Member& member : candidate.members()) {
    const JoinPattern& pattern = member.participant->pattern();
    if (links && !member.links) continue;
    const Direction away = pattern.AwayFrom(candidate.variable());
    const bool leads_on = pattern.Origin(Reverse(away)).In(row_) == kNoId;
    known.fan = std::min(
        known.fan,
        leads_on ? std::max(pattern.Fan(*problem_.graph, away), 1.0) : 1.0);
  }
  return known.fan;
}

double FilteredStart::PairsOf(const Intersection& candidate,
                              Known& known) const {
  IdRanges scratch;
  const IdRanges* possible = PossibleIds(candidate.conditions(), scratch);
  if (possible != nullptr && candidate.members().size() == 1) {
    const Intersection::Member& member = candidate.members()[0];
    if (const auto pairs =
            member.participant->CountIn(member.slot, row_, *possible))
      return static_cast<double>(*pairs);
  }
  return static_cast<double>(candidate.shallow()) * FanOf(candidate, known);
}

double FilteredStart::PassingOf(const Intersection& candidate, Known& known) {
  if (known.passing < 0) known.passing = candidate.Passing(1);
  return known.passing;
}

}  // namespace trivium
