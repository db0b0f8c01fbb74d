#include "planner/inference/entailed_paths.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "fmt/format.h"
#include "rdf/writers/term_text.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using algebra::Path;
using enum Path::Kind;

// As for a path that a user writes.
constexpr size_t kMostSteps = 2000;
// Each takes a few levels of recursion.
constexpr size_t kDeepestProperties = 100;

size_t StepsOf(const Path& path) {
  size_t steps = path.iris.size();
  for (const Path& operand : path.operands) steps += StepsOf(operand);
  return steps;
}

Path Joined(Path::Kind kind, std::vector<Path> operands) {
  if (operands.size() == 1) return std::move(operands[0]);
  return {.kind = kind, .operands = std::move(operands)};
}

Path Repeated(Path::Kind kind, Path path) {
  if (path.kind == kOneOrMore) return {kind, {}, std::move(path.operands)};
  return {.kind = kind, .operands = {std::move(path)}};
}

Path LinkOf(const Role& role) {
  Path link = {.iris = {role.property}};
  return role.inverse ? InverseOf(std::move(link)) : link;
}

}  // namespace

Path AnyOf(std::vector<Path> operands) {
  return Joined(kAlternative, std::move(operands));
}

Path SequenceOf(std::vector<Path> operands) {
  return Joined(kSequence, std::move(operands));
}

Path InverseOf(Path path) {
  if (path.kind == kInverse) return std::move(path.operands[0]);
  return {.kind = kInverse, .operands = {std::move(path)}};
}

Path EntailedPaths::Same() const {
  std::vector<Path> links;
  for (const Role& role : schema_.Below(schema_.same_as)) {
    if (schema_.HasEdges(role.property)) links.push_back(LinkOf(role));
  }
  return Repeated(kZeroOrMore, AnyOf(std::move(links)));
}

const EntailedPaths::Entailed& EntailedPaths::Of(const Term& property) {
  if (const auto found = known_.find(property); found != known_.end())
    return found->second;
  Entailed entailed;
  if (++depth_ <= kDeepestProperties) entailed = Make(property);
  if (depth_-- > kDeepestProperties ||
      (entailed.path && StepsOf(*entailed.path) > kMostSteps)) {
    throw Error(Error::Cause::kLimit,
                fmt::format("with inference, {:.200} is a path of more than {} "
                            "steps, or of {} levels",
                            TurtleText(property.view()), kMostSteps,
                            kDeepestProperties));
  }
  return known_[property] = std::move(entailed);
}

std::optional<Path> EntailedPaths::Use(const Role& role, Entailed& user) {
  const Entailed& used = Of(role.property);
  if (!used.path) return std::nullopt;
  user.may_start_at_literal |= used.may_start_at_literal || role.inverse;
  user.has_chains |= used.has_chains;
  user.has_types |= used.has_types;
  return role.inverse ? InverseOf(*used.path) : *used.path;
}

bool EntailedPaths::DependsOn(const Term& property, const Term& other) const {
  std::set<Term> seen = {property};
  for (std::vector<Term> pending = {property}; !pending.empty();) {
    const std::set<Role> below = schema_.Below(pending.back());
    pending.pop_back();
    for (const Role& role : below) {
      if (role.property == other) return true;
      for (const std::vector<Term>& chain : schema_.ChainsOf(role.property)) {
        for (const Term& step : chain) {
          if (seen.insert(step).second) pending.push_back(step);
        }
      }
    }
  }
  return false;
}

void EntailedPaths::AddChain(const Term& head, std::vector<Role> chain,
                             const std::set<Role>& equal, Parts& parts) {
  const auto is_own = [&](const Role& step) { return equal.contains(step); };
  if (chain.size() == 2 && std::ranges::all_of(chain, is_own)) {
    parts.repeats = true;
    return;
  }
  std::vector<Path>* place = &parts.alternatives;
  if (chain.size() > 1 && is_own(chain.front())) {
    place = &parts.after;
    chain.erase(chain.begin());
  } else if (chain.size() > 1 && is_own(chain.back())) {
    place = &parts.before;
    chain.pop_back();
  }
  if (chain.empty() || std::ranges::any_of(chain, [&](const Role& step) {
        return DependsOn(step.property, head);
      })) {
    warnings_.insert(
        fmt::format("the inference does not apply a property chain "
                    "of {:.200}, which is malformed or not regular",
                    TurtleText(head.view())));
    return;
  }
  std::vector<Path> steps;
  for (const Role& step : chain) {
    std::optional<Path> path = Use(step, parts.entailed);
    if (!path) return;
    steps.push_back(*std::move(path));
  }
  parts.entailed.has_chains |= head != schema_.type;
  place->push_back(SequenceOf(std::move(steps)));
}

EntailedPaths::Entailed EntailedPaths::Make(const Term& property) {
  const std::set<Role> below = schema_.Below(property);
  Parts parts;
  std::vector<Path> links;
  std::set<Role> equal;
  std::vector<Role> strictly_below;
  for (const Role& role : below) {
    parts.entailed.has_types |= role.property == schema_.type;
    const bool is_equal =
        role.property == property ||
        schema_.Below(role.property).contains({property, role.inverse});
    if (is_equal) equal.insert(role);
    if (!is_equal && (schema_.IsTransitive(role.property) ||
                      !schema_.ChainsOf(role.property).empty())) {
      strictly_below.push_back(role);
    } else if (schema_.HasEdges(role.property)) {
      links.push_back(LinkOf(role));
      parts.entailed.may_start_at_literal |=
          role.inverse && schema_.MayHaveLiterals(role.property);
    }
  }
  if (!links.empty()) {
    Path stored = AnyOf(std::move(links));
    if (schema_.HasSameAs() && !equal.contains({schema_.same_as})) {
      stored = SequenceOf({Same(), std::move(stored), Same()});
      parts.entailed.may_start_at_literal |=
          schema_.MayHaveLiterals(schema_.same_as);
    }
    parts.alternatives.push_back(std::move(stored));
  }
  for (const Role& role : strictly_below) {
    if (auto path = Use(role, parts.entailed))
      parts.alternatives.push_back(*std::move(path));
  }
  for (const Role& role : equal) {
    parts.repeats |= schema_.IsTransitive(role.property);
    for (const std::vector<Term>& written : schema_.ChainsOf(role.property)) {
      std::vector<Role> chain;
      chain.reserve(written.size());
      for (const Term& step : written) chain.push_back({step, role.inverse});
      if (role.inverse) std::ranges::reverse(chain);
      AddChain(role.property, std::move(chain), equal, parts);
    }
  }
  if (parts.alternatives.empty()) return parts.entailed;
  std::vector<Path> sequence;
  for (std::vector<Path>* part :
       {&parts.before, &parts.alternatives, &parts.after}) {
    if (part->empty()) continue;
    Path any = AnyOf(std::move(*part));
    sequence.push_back(part == &parts.alternatives
                           ? std::move(any)
                           : Repeated(kZeroOrMore, std::move(any)));
  }
  Path whole = SequenceOf(std::move(sequence));
  parts.entailed.path =
      parts.repeats ? Repeated(kOneOrMore, std::move(whole)) : std::move(whole);
  return parts.entailed;
}

}  // namespace trivium
