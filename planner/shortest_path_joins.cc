#include "planner/shortest_path_joins.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

using algebra::Bgp;
using algebra::Node;
using algebra::PatternPtr;
using algebra::ShortestPaths;

const ShortestPaths* BlockOf(const PatternPtr& pattern) {
  return std::get_if<ShortestPaths>(&pattern->node);
}

VariableSet VariablesOf(std::initializer_list<const Node*> nodes) {
  VariableSet variables;
  for (const Node* node : nodes) {
    if (const auto* variable = std::get_if<Variable>(node))
      variables.Insert(*variable);
  }
  return variables;
}

VariableSet VariablesOf(const algebra::TriplePattern& triple) {
  return VariablesOf({&triple.subject, &triple.predicate, &triple.object});
}

VariableSet VariablesOf(const algebra::PathPattern& path) {
  return VariablesOf({&path.subject, &path.object});
}

// The variables that a chain of the patterns leads to from these, without
// passing a pattern that has one of `barred`.
VariableSet Connected(VariableSet variables, const Bgp& bgp,
                      const VariableSet& barred) {
  const auto add = [&](const auto& patterns) {
    for (const auto& pattern : patterns) {
      const VariableSet own = VariablesOf(pattern);
      if (!(own & variables).empty() && (own & barred).empty())
        variables |= own;
    }
  };
  for (size_t size = 0; size < variables.list().size();) {
    size = variables.list().size();
    add(bgp.triples);
    add(bgp.paths);
  }
  return variables;
}

// Moves the patterns that have one of the variables.
Bgp TakePatternsOn(const VariableSet& variables, Bgp& bgp) {
  const auto take = [&](auto& from, auto& to) {
    std::erase_if(from, [&](const auto& pattern) {
      if ((VariablesOf(pattern) & variables).empty()) return false;
      to.push_back(pattern);
      return true;
    });
  };
  Bgp taken;
  take(bgp.triples, taken.triples);
  take(bgp.paths, taken.paths);
  return taken;
}

// Whether to find the connected pairs first is likely to be cheaper than to try
// the pairs that the rest of the join gives. `others` are bound by each of the
// other operands, or by the seeds.
bool GainsFromPairs(const ShortestPaths& block, const Bgp& early,
                    const VariableSet& in_early,
                    const std::vector<VariableSet>& others,
                    const VariableSet& filtered) {
  const VariableSet ends = EndsOf(block);
  VariableSet known = in_early;
  for (const VariableSet& each : others) {
    if (each.Includes(ends)) return false;
    known |= each;
  }
  const bool has_constant =
      std::holds_alternative<Term>(block.pattern.subject) ||
      std::holds_alternative<Term>(block.pattern.object);
  if (has_constant) return in_early.Includes(ends);
  if ((ends & known).empty()) return !(ends & filtered).empty();
  return known.Includes(ends) && !(ends & in_early).empty() &&
         !Connected(VariableSet({ends.list()[0]}), early, {}).Includes(ends);
}

}  // namespace

VariableSet EndsOf(const ShortestPaths& block) {
  return VariablesOf(block.pattern);
}

VariableSet VariablesOfPair(const ShortestPaths& block) {
  VariableSet variables = EndsOf(block);
  if (const auto length = block.outputs[ShortestPaths::kLength])
    variables.Insert(*length);
  return variables;
}

VariableSet OutputsOf(const ShortestPaths& block) {
  VariableSet outputs;
  for (const std::optional<Variable> output : block.outputs) {
    if (output) outputs.Insert(*output);
  }
  return outputs;
}

bool ArrangeAroundBlocks(std::vector<PatternPtr>& operands,
                         const VariableSet& seeded, const VariableSet& filtered,
                         VariableAnalysis& analysis) {
  if (std::ranges::none_of(operands, BlockOf)) return false;
  Bgp early;
  if (const auto* bgp = std::get_if<Bgp>(&operands.back()->node)) {
    early = *bgp;
    operands.pop_back();
  }
  VariableSet ends;
  VariableSet outputs;
  std::vector<VariableSet> others = {seeded};
  for (const PatternPtr& operand : operands) {
    if (const ShortestPaths* block = BlockOf(operand)) {
      ends |= EndsOf(*block);
      outputs |= OutputsOf(*block);
    } else {
      others.push_back(analysis.Of(operand).possible);
    }
  }
  Bgp late = TakePatternsOn(
      Connected(outputs, early, {}) - Connected(ends - outputs, early, outputs),
      early);
  const VariableSet in_early =
      analysis.Of(algebra::MakePattern(early)).possible;
  for (const PatternPtr& operand : operands) {
    const ShortestPaths* block = BlockOf(operand);
    if (block == nullptr || !(EndsOf(*block) & outputs).empty() ||
        !GainsFromPairs(*block, early, in_early, others, filtered))
      continue;
    const auto& [subject, path, object] = block->pattern;
    early.paths.push_back({subject, algebra::EachPairOnce(path), object});
  }
  for (Bgp* part : {&early, &late}) {
    if (!part->triples.empty() || !part->paths.empty())
      operands.push_back(algebra::MakePattern(std::move(*part)));
  }
  return true;
}

bool WaitsFor(const PatternPtr& operand, const PatternPtr& other,
              VariableAnalysis& analysis) {
  // A table of lengths is as good a start as the ends are.
  const auto inputs = [](const PatternPtr& block, const PatternPtr& giver) {
    return std::holds_alternative<algebra::Values>(giver->node)
               ? VariablesOfPair(*BlockOf(block))
               : EndsOf(*BlockOf(block));
  };
  const auto reads_outputs = [&](const PatternPtr& reader,
                                 const PatternPtr& of) {
    return BlockOf(of) != nullptr &&
           !(analysis.Of(reader).possible &
             (OutputsOf(*BlockOf(of)) - inputs(of, reader)))
                .empty();
  };
  if (operand == other) return false;
  if (reads_outputs(operand, other)) return true;
  return BlockOf(operand) != nullptr && BlockOf(other) == nullptr &&
         !reads_outputs(other, operand) &&
         !(analysis.Of(other).possible & inputs(operand, other)).empty();
}

}  // namespace trivium
