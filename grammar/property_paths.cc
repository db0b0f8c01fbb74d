#include "grammar/property_paths.h"

#include <charconv>
#include <cstdint>
#include <utility>
#include <vector>

namespace trivium::syntax {
namespace {

using algebra::Path;

Path Apply(Path::Kind kind, Path operand) {
  Path path{.kind = kind};
  path.operands.push_back(std::move(operand));
  return path;
}

Path Combine(Path::Kind kind, std::vector<Path> operands) {
  if (operands.size() == 1) return std::move(operands.front());
  return {.kind = kind, .operands = std::move(operands)};
}

Path NegatedSet(const Terms& terms, const Sparql::PathStepContext& step) {
  Path forward{.kind = Path::Kind::kNegatedSet};
  Path backward = forward;
  for (const auto* excluded : step.excluded) {
    Path& side = excluded->inverse != nullptr ? backward : forward;
    side.iris.push_back(terms.Iri(excluded->link->start));
  }
  std::vector<Path> sides;
  if (!forward.iris.empty() || backward.iris.empty()) {
    sides.push_back(std::move(forward));
  }
  if (!backward.iris.empty()) {
    sides.push_back(Apply(Path::Kind::kInverse, std::move(backward)));
  }
  return Combine(Path::Kind::kAlternative, std::move(sides));
}

Path::Counts CountsOf(const RequestTree& tree,
                      const Sparql::PathCountsContext& counts) {
  constexpr uint64_t kLargest = 1'000'000'000'000'000'000;
  const auto read = [&tree](const Token* token, uint64_t otherwise) {
    if (token == nullptr) return otherwise;
    const std::string_view digits = tree.Text(token);
    uint64_t count = Path::kUnbounded;
    std::from_chars(digits.data(), digits.data() + digits.size(), count);
    if (count > kLargest)
      tree.Fail(token, "a count in a path may be at most 10^18",
                Error::Cause::kLimit);
    return count;
  };
  const uint64_t least = read(counts.least, 0);
  const uint64_t most =
      read(counts.most, counts.comma ? Path::kUnbounded : least);
  if (most < least)
    tree.Fail(counts.most, "a path's second count is less than its first");
  return {least, most};
}

Path TranslateStep(Translation& translation,
                   const Sparql::PathStepContext& step) {
  Path path;
  if (step.link != nullptr) {
    path.iris.push_back(translation.terms().Iri(step.link->start));
  } else if (step.inner != nullptr) {
    path = TranslatePath(translation, *step.inner);
  } else {
    path = NegatedSet(translation.terms(), step);
  }
  if (step.repeat != nullptr) {
    const std::string_view repeat = translation.tree().Text(step.repeat);
    path = Apply(repeat == "*"   ? Path::Kind::kZeroOrMore
                 : repeat == "+" ? Path::Kind::kOneOrMore
                                 : Path::Kind::kZeroOrOne,
                 std::move(path));
  }
  if (step.counts != nullptr) {
    path = Apply(Path::Kind::kRepeat, std::move(path));
    path.counts = CountsOf(translation.tree(), *step.counts);
  }
  if (step.inverse == nullptr) return path;
  return Apply(Path::Kind::kInverse, std::move(path));
}

}  // namespace

Path TranslatePath(Translation& translation, const Sparql::PathContext& path) {
  // Alternative, sequence, inverse and repetition.
  const Translation::Descent descent(translation, path.start, 4);
  std::vector<Path> choices;
  choices.reserve(path.choices.size());
  for (const auto* choice : path.choices) {
    std::vector<Path> steps;
    steps.reserve(choice->steps.size());
    for (const auto* step : choice->steps) {
      steps.push_back(TranslateStep(translation, *step));
    }
    choices.push_back(Combine(Path::Kind::kSequence, std::move(steps)));
  }
  return Combine(Path::Kind::kAlternative, std::move(choices));
}

}  // namespace trivium::syntax
