#include "planner/occurrences.h"

#include <algorithm>
#include <map>

#include "wcoj/triples/occurrence_pattern.h"

namespace trivium {
namespace {

// The number of places in which each variable stands.
std::map<Variable, size_t> PlacesOf(const JoinPatterns& patterns) {
  std::map<Variable, size_t> places;
  for (const auto& pattern : patterns) {
    for (const Position position : pattern->positions()) {
      if (position.is_variable()) ++places[position.variable];
    }
  }
  return places;
}

}  // namespace

void DropIdleVariables(JoinPatterns& patterns, const VariableSet& used) {
  const std::map<Variable, size_t> places = PlacesOf(patterns);
  const auto is_idle = [&](Position each) {
    return each.is_variable() && !used.Contains(each.variable) &&
           places.at(each.variable) == 1;
  };
  for (auto& pattern : patterns) {
    const std::optional<Position> label = pattern->label();
    const Position subject = pattern->Origin(Direction::kForward);
    const Position object = pattern->Origin(Direction::kBackward);
    if (!label || !subject.is_variable() || !object.is_variable()) continue;
    if (label->is_variable() && !is_idle(*label)) {
      if (is_idle(subject) && is_idle(object))
        pattern = MakePredicatePattern(label->variable);
    } else if (is_idle(object)) {
      pattern = MakeNodePattern(subject.variable, label->constant,
                                Direction::kForward);
    } else if (is_idle(subject)) {
      pattern = MakeNodePattern(object.variable, label->constant,
                                Direction::kBackward);
    }
  }
}

bool AddImpliedPatterns(const JoinPatterns& exists,
                        const VariableSet& variables,
                        const VariableSet& substitutable,
                        JoinPatterns& patterns) {
  const std::map<Variable, size_t> places = PlacesOf(exists);
  const auto is_outer = [&](Position each) {
    return each.is_variable() && variables.Contains(each.variable);
  };
  bool suffice = true;
  for (const auto& pattern : exists) {
    const Position subject = pattern->Origin(Direction::kForward);
    const Direction away =
        is_outer(subject) ? Direction::kForward : Direction::kBackward;
    const Position far = pattern->Origin(Reverse(away));
    if (pattern->predicate() == kNoId || !is_outer(pattern->Origin(away))) {
      suffice = false;
    } else if (is_outer(far) || !far.is_variable()) {
      patterns.push_back(pattern);
    } else {
      patterns.push_back(MakeNodePattern(pattern->Origin(away).variable,
                                         pattern->predicate(), away));
      suffice &=
          places.at(far.variable) == 1 && !substitutable.Contains(far.variable);
    }
  }
  return suffice;
}

}  // namespace trivium
