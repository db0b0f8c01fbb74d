#include "paths/shortest/shortest_path_query.h"

#include <algorithm>

namespace trivium {
namespace {

using Kind = PathExpression::Kind;

bool IsOneEdge(const PathExpression& path) {
  return path.kind == Kind::kLabel ||
         (path.kind == Kind::kAlternative &&
          std::ranges::all_of(path.operands, IsOneEdge));
}

// As p{1,6} is. Its shortest paths are those of p+ that are short enough, and a
// search for those visits each node once.
bool IsBoundedClosure(const PathExpression& path) {
  return path.kind == Kind::kRepeat && path.counts.least <= 1 &&
         IsOneEdge(path.operands[0]);
}

Automaton AutomatonOf(PathExpression path) {
  if (IsBoundedClosure(path))
    path.kind = path.Nullable() ? Kind::kZeroOrMore : Kind::kOneOrMore;
  return Automaton(path, Automaton::Unroll::kAll).Determinized();
}

}  // namespace

ShortestPathQuery::ShortestPathQuery(const algebra::Path& path,
                                     absl::FunctionRef<Id(const Term&)> id_of)
    : pairs_(algebra::EachPairOnce(path), id_of),
      longest_(IsBoundedClosure(pairs_.expression())
                   ? pairs_.expression().counts.most
                   : algebra::Path::kUnbounded),
      forward_(AutomatonOf(pairs_.expression())),
      backward_(forward_.Reversed()),
      uniting_(backward_.implied(backward_.start()).empty()
                   ? forward_.size()
                   : forward_.accept()) {}

}  // namespace trivium
