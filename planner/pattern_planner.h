#ifndef TRIVIUM_PLANNER_PATTERN_PLANNER_H_
#define TRIVIUM_PLANNER_PATTERN_PLANNER_H_

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <map>
#include "grammar/algebra.h"
#include "grammar/variable_analysis.h"
#include "planner/catalog.h"
#include "planner/path_rewrite.h"
#include "planner/plan.h"

namespace trivium {

// What the operators above a pattern ask of it and offer it.
struct Demand {
  // The variables whose values they read.
  VariableSet needed;
  bool duplicates_matter = true;
  // A column in which one row may say how many solutions it stands for.
  std::optional<Variable> weight;
  // The most rows that they read.
  std::optional<uint64_t> limit;
  // Conditions that the plan must apply, as early as their meaning allows.
  std::vector<algebra::Expression> filters;
  // The variables that their seeds are likely to bind. Only speed depends on
  // it.
  VariableSet seeded;
  bool in_named_graph = false;
};

// Plans patterns top-down, passing a Demand. Its parts are in the files that
// end in _planning.cc, and all other patterns are in pattern_planner.cc.
class PatternPlanner {
 public:
  PatternPlanner(Catalog& catalog, const algebra::Query& query,
                 VariableSet bound, Interrupt& interrupt)
      : catalog_(catalog),
        query_(query),
        interrupt_(interrupt),
        next_variable_(query.variables.size()),
        bound_(std::move(bound)),
        substitutable_(bound_) {}

  QueryPlan PlanRoot(Demand demand);

 private:
  using Expression = algebra::Expression;
  using PatternPtr = algebra::PatternPtr;

  Plan PlanPattern(const PatternPtr& pattern, Demand demand);
  // For a pattern that is run once for each row of another.
  Plan PlanRepeated(const PatternPtr& pattern, Demand demand);
  // Whether it then runs only once, into a hash table.
  bool IsHashed(const PatternPtr& pattern, const VariableSet& seeded) {
    return (analysis_.Of(pattern).narrowing & seeded).empty() ||
           IsTable(*pattern);
  }
  // Joins the plan of a left side, which may bind `left`, with `right`. It adds
  // the weights to `node`, and `demand` is that on the whole.
  Plan PlanSeededJoin(Plan::SeededJoin node, Plan plan, const VariableSet& left,
                      const PatternPtr& right, Demand demand);

  // These may leave filters in `demand`, which PlanPattern applies afterwards.
  Plan PlanNode(const algebra::Bgp& bgp, Demand& demand);
  Plan PlanNode(const algebra::Join& join, Demand& demand);
  Plan PlanNode(const algebra::Union& alternatives, Demand& demand);
  Plan PlanNode(const algebra::LeftJoin& join, Demand& demand);
  Plan PlanNode(const algebra::Minus& minus, Demand& demand);
  Plan PlanNode(const algebra::Lateral& lateral, Demand& demand);
  Plan PlanNode(const algebra::Filter& filter, Demand& demand);
  Plan PlanNode(const algebra::Extend& extend, Demand& demand);
  Plan PlanNode(const algebra::Values& values, Demand& demand);
  Plan PlanNode(const algebra::Included& included, Demand& demand);
  Plan PlanNode(const algebra::Graph& graph, Demand& demand);
  Plan PlanNode(const algebra::Service& service, Demand& demand);
  Plan PlanNode(const algebra::ShortestPaths& block, Demand& demand);
  Plan PlanNode(const algebra::Group& written, Demand& demand);
  Plan PlanNode(const algebra::OrderBy& order, Demand& demand);
  Plan PlanNode(const algebra::Project& project, Demand& demand);
  Plan PlanNode(const algebra::Distinct& distinct, Demand& demand);
  Plan PlanNode(const algebra::Slice& slice, Demand& demand);

  // The demand on an input, with neither the filters nor the limit.
  Demand Derive(const Demand& demand, const VariableSet& also_needed = {});
  // Removes those of `filters` that mean the same on `input` as on a pattern
  // around it that may also bind `others`.
  std::vector<Expression> TakeFilters(std::vector<Expression>& filters,
                                      const PatternPtr& input,
                                      const VariableSet& others) {
    return TakeFilters(filters, analysis_.Of(input).certain, others);
  }
  // The same for an input that surely binds `certain`.
  std::vector<Expression> TakeFilters(std::vector<Expression>& filters,
                                      const VariableSet& certain,
                                      const VariableSet& others);
  // The variables that a filter may test one by one.
  VariableSet FilteredAlone(const Demand& demand);
  // Plans the EXISTS patterns within, for rows that may bind `bound`.
  void PlanExists(const Expression& expression, const VariableSet& bound,
                  const Demand& demand);

  Position PositionOf(const algebra::Node& node);

  void Gather(const PatternPtr& pattern, bool duplicates_matter,
              Conjunction& conjunction);
  Plan PlanConjunction(Conjunction conjunction, Demand& demand);
  PatternPtr Hoist(std::span<const PatternPtr> operands);
  Plan PlanSeededJoins(std::vector<PatternPtr> operands, Demand& demand);
  Plan PlanMultiway(const PatternPtr& pattern, Demand& demand);
  // Notes the variables of the join that the tests compare to others. Its seeds
  // may bind `outer`.
  void FindCompared(std::span<const algebra::Expression> tests,
                    const VariableSet& outer, Plan::Multiway& join);
  // As AddImpliedPatterns.
  bool AddImpliedBy(const algebra::Pattern& exists,
                    const VariableSet& variables, JoinPatterns& patterns);
  // For a basic graph pattern, applies a filter that equates two of its
  // variables. Null if there is none.
  PatternPtr Unify(const PatternPtr& pattern, Demand& demand);
  Plan PlanSort(const algebra::OrderBy& order, Demand& demand);
  std::optional<Plan> PlanExtremes(const algebra::Group& group,
                                   const Demand& demand);
  const Graph* GraphFor(const Demand& demand) const {
    return demand.in_named_graph ? catalog_.all_named_graphs()
                                 : catalog_.default_graph();
  }
  static void CheckLimit(size_t count, size_t limit, const char* what);

  // Throws if a SERVICE within has a subquery that cuts its rows and reads one
  // of `given`, since those would reach the server only after the cut.
  void RequireLocalLimits(const PatternPtr& pattern, const VariableSet& given);

  // For the smart client.
  bool data_is_remote() const { return catalog_.default_graph() == nullptr; }
  Plan PlanRemoteJoin(const algebra::Bgp& bgp, Demand& demand);
  Plan PlanRemoteBlock(const algebra::ShortestPaths& block,
                       const Demand& demand);
  Plan PlanRemoteGraph(const algebra::Node& name, Plan input);

  Catalog& catalog_;
  const algebra::Query& query_;
  Interrupt& interrupt_;
  Variable next_variable_;
  VariableSet bound_;
  // Those that bindings, or an EXISTS or LATERAL around the pattern at hand,
  // may make constants.
  VariableSet substitutable_;
  size_t patterns_ = 0;
  size_t unifications_ = 0;
  size_t hoists_ = 0;
  size_t seeded_joins_ = 0;
  VariableAnalysis analysis_;
  decltype(QueryPlan::named) named_;
  std::map<const algebra::Pattern*, Plan> exists_;
  // For each of those, the variables that it has been planned to be given.
  std::map<const algebra::Pattern*, VariableSet> given_;
};

// With all of its outputs and duplicates.
Plan::ShortestPaths PlanOfBlock(const algebra::ShortestPaths& block,
                                Catalog& catalog);

template <typename Node, typename... Inputs>
Plan MakePlan(Node node, Inputs... inputs) {
  Plan plan{std::move(node)};
  (plan.inputs.push_back(std::move(inputs)), ...);
  return plan;
}

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_PATTERN_PLANNER_H_
