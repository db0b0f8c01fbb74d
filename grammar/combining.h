// Joins and unions of any number of patterns. One pattern stays as it is.

#ifndef TRIVIUM_GRAMMAR_COMBINING_H_
#define TRIVIUM_GRAMMAR_COMBINING_H_

#include <utility>
#include <vector>

#include "grammar/algebra.h"

namespace trivium {

inline algebra::PatternPtr JoinOf(std::vector<algebra::PatternPtr> operands) {
  if (operands.empty()) return algebra::MakePattern(algebra::Bgp{});
  if (operands.size() == 1) return operands[0];
  return algebra::MakePattern(algebra::Join{std::move(operands)});
}

inline algebra::PatternPtr UnionOf(std::vector<algebra::PatternPtr> operands) {
  if (operands.size() == 1) return operands[0];
  return algebra::MakePattern(algebra::Union{std::move(operands)});
}

}  // namespace trivium

#endif  // TRIVIUM_GRAMMAR_COMBINING_H_
