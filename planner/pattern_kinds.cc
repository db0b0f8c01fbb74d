#include "planner/pattern_kinds.h"

#include <ranges>
#include <vector>

#include "paths/participant/path_pattern.h"
#include "wcoj/triples/triple_pattern.h"

namespace trivium {
namespace {

std::vector<PatternKind>& Kinds() {
  static auto& kinds = *new std::vector<PatternKind>{
      TakeTriplePatterns,
      TakePathPatterns,
  };
  return kinds;
}

}  // namespace

JoinPatterns PatternsOf(algebra::Bgp bgp, Catalog& catalog) {
  const auto id_of = [&catalog](const Term& term) {
    return catalog.IdOf(term);
  };
  JoinPatterns patterns;
  for (const PatternKind kind : std::views::reverse(Kinds())) {
    const JoinPatterns own = kind(bgp, id_of);
    patterns.insert(patterns.begin(), own.begin(), own.end());
  }
  return patterns;
}

void RegisterPatternKind(PatternKind kind) { Kinds().push_back(kind); }

}  // namespace trivium
