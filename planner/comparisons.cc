#include "planner/comparisons.h"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

namespace trivium {
namespace {

using algebra::Expression;
using Bound = Plan::Comparison::Bound;
using enum algebra::Function;

bool Reads(const Expression& expression, const VariableSet& variables) {
  return IsVariable(expression)
             ? variables.Contains(expression.variable)
             : std::ranges::any_of(expression.operands,
                                   [&](const Expression& each) {
                                     return Reads(each, variables);
                                   });
}

bool ReadsOnly(const Expression& expression, const VariableSet& variables) {
  return IsVariable(expression)
             ? variables.Contains(expression.variable)
             : std::ranges::all_of(expression.operands,
                                   [&](const Expression& each) {
                                     return ReadsOnly(each, variables);
                                   });
}

bool IsSame(const Expression& a, const Expression& b) {
  return std::tie(a.kind, a.variable, a.term, a.function) ==
             std::tie(b.kind, b.variable, b.term, b.function) &&
         std::ranges::equal(a.operands, b.operands, IsSame);
}

void Negate(Bound& bound) {
  for (auto& term : bound.terms) term.negated = !term.negated;
  std::swap(bound.is_lower, bound.is_upper);
  bound.is_sum = true;
}

class Finder {
 public:
  explicit Finder(const ComparedSides& sides) : sides_(sides) {}

  void Add(const Expression& condition) {
    if (!IsCallOf(condition, kEqual, kSameTerm, kLess, kLessOrEqual, kGreater,
                  kGreaterOrEqual) ||
        IsVolatile(condition) || HasExists(condition) ||
        !Reads(condition, sides_.left))
      return;
    const bool own_first = Reads(condition.operands[0], sides_.right);
    const Expression& own = condition.operands[own_first ? 0 : 1];
    const Expression& other = condition.operands[own_first ? 1 : 0];
    if (!Reads(own, sides_.right) || Reads(other, sides_.right)) return;

    const bool is_equality = IsCallOf(condition, kEqual, kSameTerm);
    const bool own_is_less =
        IsCallOf(condition, kLess, kLessOrEqual) == own_first;
    Bound bound = {
        {{other}}, is_equality || !own_is_less, is_equality || own_is_less};
    if (is_equality && ReadsOnly(own, sides_.own)) {
      found_.push_back({own, {std::move(bound)}});
    } else if (IsCallOf(own, kAbs) && bound.is_upper) {
      Isolate(own.operands[0], {{{other}}, false, true, true});
      Isolate(own.operands[0], {{{other, true}}, true, false, true});
    } else {
      Isolate(own, std::move(bound));
    }
  }

  std::optional<Plan::Comparison> Best() && {
    if (found_.empty()) return std::nullopt;
    return std::move(
        *std::ranges::max_element(found_, {}, [](const Plan::Comparison& each) {
          return std::pair(
              each.IsEquality(),
              std::ranges::any_of(each.bounds, &Bound::is_lower) &&
                  std::ranges::any_of(each.bounds, &Bound::is_upper));
        }));
  }

 private:
  // Moves the terms of a sum that the right side does not bind into the bound.
  void Isolate(const Expression& own, Bound bound) {
    if (IsCallOf(own, kAdd, kSubtract) &&
        Reads(own.operands[0], sides_.right) !=
            Reads(own.operands[1], sides_.right)) {
      const bool own_first = Reads(own.operands[0], sides_.right);
      bound.terms.push_back({own.operands[own_first ? 1 : 0],
                             own.function == kAdd || !own_first});
      bound.is_sum = true;
      if (own.function == kSubtract && !own_first) Negate(bound);
      return Isolate(own.operands[own_first ? 0 : 1], std::move(bound));
    }
    if (!ReadsOnly(own, sides_.own)) return;
    auto same = std::ranges::find_if(found_, [&](const Plan::Comparison& each) {
      return !each.IsEquality() && IsSame(each.own, own);
    });
    if (same == found_.end()) same = found_.insert(same, {own});
    same->bounds.push_back(std::move(bound));
  }

  const ComparedSides& sides_;
  std::vector<Plan::Comparison> found_;
};

}  // namespace

std::optional<Plan::Comparison> FindComparison(
    std::span<const Expression> conditions, const ComparedSides& sides) {
  Finder finder(sides);
  for (const Expression& condition : conditions) finder.Add(condition);
  return std::move(finder).Best();
}

ComparedSides SidesOf(const VariableSet& left, const PatternVariables& right) {
  return {left, right.possible, right.possible - (left - right.certain)};
}

}  // namespace trivium
