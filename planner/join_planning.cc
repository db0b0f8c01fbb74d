// The part of PatternPlanner that plans joins: as much as possible goes into
// one Generic Join, and the other operands seed it or are seeded by it.

#include <algorithm>
#include <memory>
#include <string>
#include <variant>

#include "planner/comparisons.h"
#include "planner/path_rewrite.h"
#include "planner/pattern_planner.h"
#include "planner/row_estimate.h"
#include "planner/shortest_path_joins.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using algebra::Expression;
using algebra::MakePattern;
using algebra::PatternPtr;

// Joining each branch of a union with the rest gives each the best order, but
// the number of joins multiplies.
constexpr size_t kMaxDistributedBranches = 16;

// Each of these takes a level of recursion, in planning or in evaluation.
constexpr size_t kMaxHoists = 200;
constexpr size_t kMaxSeededJoins = 2000;

size_t BranchCount(const algebra::Path& path) {
  using Kind = algebra::Path::Kind;
  const bool sum = path.kind == Kind::kAlternative;
  if (!sum && path.kind != Kind::kSequence && path.kind != Kind::kInverse)
    return 1;
  size_t count = sum ? 0 : 1;
  for (const algebra::Path& operand : path.operands) {
    const size_t own = BranchCount(operand);
    count =
        std::min(sum ? count + own : count * own, kMaxDistributedBranches + 1);
  }
  return count;
}

// The size of the pattern's union normal form, or past the limit if it has
// none.
size_t BranchCount(const PatternPtr& pattern) {
  constexpr size_t kTooMany = kMaxDistributedBranches + 1;
  size_t count = kTooMany;
  if (const auto* bgp = std::get_if<algebra::Bgp>(&pattern->node)) {
    count = 1;
    for (const algebra::PathPattern& path : bgp->paths) {
      count = std::min(count * BranchCount(path.path), kTooMany);
    }
  } else if (const auto* branches =
                 std::get_if<algebra::Union>(&pattern->node)) {
    count = 0;
    for (const PatternPtr& operand : branches->operands)
      count += BranchCount(operand);
  }
  return std::min(count, kTooMany);
}

// The join as a union of joins, or null if that would be too large.
PatternPtr Distribute(const std::vector<PatternPtr>& operands) {
  size_t count = 1;
  for (const PatternPtr& operand : operands) {
    count *= BranchCount(operand);
    if (count > kMaxDistributedBranches) return nullptr;
  }
  algebra::Union joins;
  for (const PatternPtr& branch :
       std::get<algebra::Union>(operands.front()->node).operands) {
    algebra::Join join{operands};
    join.operands.front() = branch;
    joins.operands.push_back(MakePattern(std::move(join)));
  }
  return MakePattern(std::move(joins));
}

// Whether the pattern must be computed whole, whatever is known beforehand.
bool IsOpaque(const PatternPtr& pattern) {
  return std::visit(
      []<typename Node>(const Node& node) {
        if constexpr (std::is_same_v<Node, algebra::Slice> ||
                      std::is_same_v<Node, algebra::Group> ||
                      std::is_same_v<Node, algebra::Included>) {
          return true;
        } else if constexpr (requires { node.input; }) {
          return IsOpaque(node.input);
        } else {
          return false;
        }
      },
      pattern->node);
}

}  // namespace

void PatternPlanner::CheckLimit(size_t count, size_t limit, const char* what) {
  if (count <= limit) return;
  throw Error(Error::Cause::kLimit, "the query joins more than " +
                                        std::to_string(limit) + " " + what);
}

Plan PatternPlanner::PlanNode(const algebra::Bgp& bgp, Demand& demand) {
  Conjunction conjunction;
  RewritePaths(bgp, Derive(demand).duplicates_matter, catalog_, next_variable_,
               conjunction);
  return PlanConjunction(std::move(conjunction), demand);
}

Plan PatternPlanner::PlanNode(const algebra::Join& join, Demand& demand) {
  Conjunction conjunction;
  const bool duplicates_matter = Derive(demand).duplicates_matter;
  for (const PatternPtr& operand : join.operands) {
    Gather(operand, duplicates_matter, conjunction);
  }
  return PlanConjunction(std::move(conjunction), demand);
}

void PatternPlanner::Gather(const PatternPtr& pattern, bool duplicates_matter,
                            Conjunction& conjunction) {
  if (const auto* bgp = std::get_if<algebra::Bgp>(&pattern->node)) {
    RewritePaths(*bgp, duplicates_matter, catalog_, next_variable_,
                 conjunction);
  } else if (const auto* join = std::get_if<algebra::Join>(&pattern->node)) {
    for (const PatternPtr& operand : join->operands) {
      Gather(operand, duplicates_matter, conjunction);
    }
  } else {
    conjunction.others.push_back(pattern);
  }
}

Plan PatternPlanner::PlanConjunction(Conjunction conjunction, Demand& demand) {
  std::vector<PatternPtr> operands = std::move(conjunction.others);
  const bool is_basic = operands.empty();
  if (is_basic || !conjunction.bgp.triples.empty() ||
      !conjunction.bgp.paths.empty())
    operands.push_back(MakePattern(std::move(conjunction.bgp)));

  PatternPtr whole;
  if (!is_basic) {
    whole = operands.size() == 1 ? operands[0] : Distribute(operands);
  } else {
    whole = demand.filters.empty() || data_is_remote()
                ? nullptr
                : Unify(operands[0], demand);
    if (!whole) return PlanMultiway(operands[0], demand);
  }
  if (!whole && hoists_ < kMaxHoists) whole = Hoist(operands);
  if (!whole) return PlanSeededJoins(std::move(operands), demand);
  Demand inner = demand;
  demand.filters.clear();
  return PlanPattern(whole, std::move(inner));
}

// Moves an OPTIONAL, MINUS or FILTER from an operand to above the join, so that
// what it applies to can share a Generic Join with the others. That keeps the
// meaning unless the others bind a variable that it would otherwise see
// unbound.
PatternPtr PatternPlanner::Hoist(std::span<const PatternPtr> operands) {
  const auto lift = [&](size_t index, auto node, auto input,
                        const VariableSet& read) -> PatternPtr {
    algebra::Join join{{operands.begin(), operands.end()}};
    const VariableSet& certain = analysis_.Of(node.*input).certain;
    for (size_t i = 0; i < operands.size(); ++i) {
      if (i != index &&
          !certain.Includes(read & analysis_.Of(operands[i]).possible)) {
        return nullptr;
      }
    }
    join.operands[index] = node.*input;
    node.*input = MakePattern(std::move(join));
    return MakePattern(std::move(node));
  };
  const auto stable = [](const std::vector<Expression>& conditions) {
    return std::ranges::none_of(conditions, IsVolatile);
  };
  PatternPtr lifted;
  for (size_t i = 0; i < operands.size() && !lifted; ++i) {
    const auto* node = &operands[i]->node;
    if (const auto* optional = std::get_if<algebra::LeftJoin>(node);
        optional != nullptr && stable(optional->conditions)) {
      lifted = lift(i, *optional, &algebra::LeftJoin::left,
                    analysis_.Of(optional->right).possible |
                        analysis_.Of(optional->conditions));
    } else if (const auto* minus = std::get_if<algebra::Minus>(node)) {
      lifted = lift(i, *minus, &algebra::Minus::left,
                    analysis_.Of(minus->right).possible);
    } else if (const auto* filter = std::get_if<algebra::Filter>(node);
               filter != nullptr && stable(filter->conditions)) {
      lifted = lift(i, *filter, &algebra::Filter::input,
                    analysis_.Of(filter->conditions));
    }
  }
  if (lifted) ++hoists_;
  return lifted;
}

Plan PatternPlanner::PlanSeededJoins(std::vector<PatternPtr> operands,
                                     Demand& demand) {
  const bool has_blocks = ArrangeAroundBlocks(operands, demand.seeded,
                                              FilteredAlone(demand), analysis_);
  seeded_joins_ += operands.size() - 1;
  CheckLimit(seeded_joins_, kMaxSeededJoins, "groups and alternatives");
  VariableSet seen;
  VariableSet shared;
  for (const PatternPtr& pattern : operands) {
    shared |= seen & analysis_.Of(pattern).possible;
    seen |= analysis_.Of(pattern).possible;
  }
  std::vector<std::pair<PatternPtr, double>> waiting;
  for (PatternPtr& pattern : operands) {
    const double rows = EstimateRows(*pattern, GraphFor(demand), catalog_,
                                     next_variable_, interrupt_);
    waiting.emplace_back(std::move(pattern), rows);
  }

  std::optional<Plan> plan;
  VariableSet seeded = demand.seeded;
  VariableSet joined;
  VariableSet certain;
  // Filters may go to a later operand, so each must give what they read.
  const Demand common = Derive(demand, shared);
  while (!waiting.empty()) {
    const auto waits = [&](const PatternPtr& operand) {
      return has_blocks && std::ranges::any_of(waiting, [&](const auto& other) {
               return WaitsFor(operand, other.first, analysis_);
             });
    };
    // A SERVICE waits for its endpoint, and a path: block for its ends.
    // Otherwise first what the seeds or a comparison reach, so that no product
    // arises needlessly; then what gains nothing from seeds; then the smallest.
    const auto next =
        std::ranges::min_element(waiting, {}, [&](const auto& each) {
          return std::tuple(
              !seeded.Includes(analysis_.Of(each.first).endpoints),
              waits(each.first),
              (analysis_.Of(each.first).possible & seeded).empty() &&
                  !FindComparison(demand.filters,
                                  SidesOf(joined, analysis_.Of(each.first))),
              !IsOpaque(each.first), each.second);
        });
    const PatternPtr pattern = next->first;
    waiting.erase(next);
    Demand inner = common;
    inner.filters = TakeFilters(demand.filters, pattern, seen);
    inner.seeded = seeded;
    const PatternVariables& variables = analysis_.Of(pattern);
    certain |= variables.certain;
    if (!plan) {
      plan = PlanPattern(pattern, std::move(inner));
    } else {
      Plan::SeededJoin node;
      if (IsHashed(pattern, seeded) &&
          FindComparison(demand.filters, SidesOf(joined, variables))) {
        VariableSet later;
        for (const auto& [other, rows] : waiting)
          later |= analysis_.Of(other).possible;
        node.conditions = TakeFilters(demand.filters, certain, later);
      }
      plan = PlanSeededJoin(std::move(node), *std::move(plan), joined, pattern,
                            std::move(inner));
    }
    seeded |= variables.possible;
    joined |= variables.possible;
  }
  return *std::move(plan);
}

}  // namespace trivium
