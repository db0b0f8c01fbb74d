#include "planner/pattern_kinds.h"

#include <ranges>
#include <vector>

#include "paths/participant/path_pattern.h"
#include "search/text/text_pattern.h"
#include "wcoj/triples/triple_pattern.h"

namespace trivium {
namespace {

std::vector<PatternKind>& Kinds() {
  static auto& kinds = *new std::vector<PatternKind>{
      TakeTriplePatterns,
      TakePathPatterns,
      TakeTextPatterns,
  };
  return kinds;
}

}  // namespace

JoinPatterns PatternsOf(algebra::Bgp bgp, Catalog& catalog) {
  JoinPatterns patterns;
  for (const PatternKind kind : std::views::reverse(Kinds())) {
    const JoinPatterns own = kind(bgp, catalog);
    patterns.insert(patterns.begin(), own.begin(), own.end());
  }
  return patterns;
}

void RegisterPatternKind(PatternKind kind) { Kinds().push_back(kind); }

}  // namespace trivium
