#include "paths/automata/rpq.h"

#include <algorithm>

namespace trivium {
namespace {

using algebra::Path;

// The flags say which ends are constants.
bool MatchesOutside(const Path& path, bool subject, bool object) {
  if (!subject && !object) return false;
  const std::vector<Path>& operands = path.operands;
  switch (path.kind) {
    case Path::Kind::kLink:
    case Path::Kind::kNegatedSet:
      return false;
    case Path::Kind::kZeroOrMore:
    case Path::Kind::kZeroOrOne:
      return true;
    case Path::Kind::kInverse:
      return MatchesOutside(operands[0], object, subject);
    case Path::Kind::kRepeat:
      if (path.counts.least == 0) return true;
      if (path.counts.most == 1)
        return MatchesOutside(operands[0], subject, object);
      [[fallthrough]];
    case Path::Kind::kOneOrMore:
      // The standard takes steps from a constant end, the subject first.
      return MatchesOutside(operands[0], subject, !subject);
    case Path::Kind::kSequence:
      return operands.size() == 2 &&
             MatchesOutside(operands[0], subject, false) &&
             MatchesOutside(operands[1], false, object);
    case Path::Kind::kAlternative:
      return std::ranges::any_of(operands, [&](const Path& operand) {
        return MatchesOutside(operand, subject, object);
      });
  }
  return false;
}

}  // namespace

Rpq::Rpq(const Path& path, absl::FunctionRef<Id(const Term&)> id_of)
    : expression_(PathExpression::Of(path, id_of)),
      forward_(expression_),
      backward_(forward_.Reversed()),
      outside_{{{false, MatchesOutside(path, false, true)},
                {MatchesOutside(path, true, false),
                 MatchesOutside(path, true, true)}}} {}

}  // namespace trivium
