#ifndef TRIVIUM_PLANNER_PLAN_H_
#define TRIVIUM_PLANNER_PLAN_H_

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "grammar/algebra.h"
#include "grammar/variable_analysis.h"
#include "wcoj/join_problem.h"
#include "wcoj/variable_trie.h"

namespace trivium {

class ShortestPathQuery;

// How a query is to be evaluated: a tree of operators, with ids for terms.
struct Plan {
  // What some conditions demand of the expression `own`. The bounds are
  // expressions of other variables.
  struct Comparison {
    // The sum of some terms.
    struct Bound {
      struct Term {
        algebra::Expression expression;
        bool negated = false;
      };

      std::vector<Term> terms;
      bool is_lower = false;
      bool is_upper = false;
      bool is_sum = false;  // If not, it is one term, of any kind of value.
    };

    bool IsEquality() const {
      return bounds.size() == 1 && bounds[0].is_lower && bounds[0].is_upper &&
             !bounds[0].is_sum;
    }

    algebra::Expression own;
    std::vector<Bound> bounds;
  };

  // A Generic Join. It chooses its order of variables as it runs.
  struct Multiway {
    struct Test {
      algebra::Expression expression;
      VariableSet variables;  // Those of the join that it reads.
      VariableSet others;     // Only EXISTS and bindings give these a value.
    };

    // A variable that tests compare to others.
    struct Compared {
      VariableTrie trie;
      Comparison comparison;
      VariableSet variables;                // Those of the join that it reads.
      std::vector<VariableTrie> far_tries;  // Of the trie's far end.
    };

    JoinPatterns patterns;
    std::vector<Test> tests;
    std::vector<Compared> compared;
    // Those outside the join that the comparisons read from a seed. Its rows
    // bind them too.
    VariableSet carried;
    VariableSet variables;
    JoinProblem::Mode mode = JoinProblem::Mode::kAll;
    VariableSet outputs;
    Variable weight = 0;  // In kWeighted mode, the column for the weight.
    // If set, it is bound first, so the rows of each of its values come
    // together.
    std::optional<Variable> leading;
    bool has_window = false;  // That of the nearest sort above.
  };

  // Two inputs. Each solution of the first constrains a run of the second.
  struct SeededJoin {
    // The columns for the inputs' weights. Their product goes to the first.
    struct Weights {
      Variable left;
      Variable right;
    };

    bool optional = false;
    std::vector<algebra::Expression> conditions;
    VariableSet read;  // By the conditions.
    std::optional<Weights> weights;
  };

  // Two inputs, run as for SeededJoin.
  struct Minus {
    VariableSet shared;
    bool in_lateral = false;
  };

  // Two inputs. The second runs for each solution of the first, which it has
  // substituted as an EXISTS does.
  struct Lateral {};

  // Runs its input once and keeps the solutions in a hash table. As the second
  // input of a SeededJoin, it makes that a hash join.
  struct Hashed {
    PatternVariables variables;
    // Of its rows with its seed. It may leave out the rows that would fail.
    std::optional<Comparison> comparison;
    // Whether what EXISTS substitutes only selects among its rows.
    bool is_fixed = false;
  };

  struct Union {};

  struct Filter {
    std::vector<algebra::Expression> conditions;
  };

  struct Extend {
    std::vector<algebra::Assignment> assignments;
  };

  struct Values {
    std::vector<Variable> variables;
    std::vector<std::vector<Id>> rows;
  };

  // Reads the rows of one of QueryPlan::named.
  using Included = algebra::Included;

  // A pattern that a server evaluates: that of a SERVICE, or a part of the
  // smart client's query.
  struct Remote {
    std::optional<Position> service;
    bool silent = false;
    // If not, an unbound endpoint is a fault of the query, and never silent.
    bool endpoint_is_seeded = false;
    std::string prologue;
    std::string text;                       // A group, in its braces.
    std::map<Variable, std::string> names;  // In the text.
    // Those that every solution binds, so that seeds can be sent for them.
    VariableSet certain;
    // Those for which what EXISTS substitutes is more than a seed.
    VariableSet constants;
    VariableSet outputs;
    bool distinct = false;  // Whether duplicates may be left out.
  };

  // A path: block.
  struct ShortestPaths {
    Position subject;
    Position object;
    std::shared_ptr<const ShortestPathQuery> query;
    bool all = false;
    // Whether each edge is a solution, even if no output tells them apart.
    bool per_edge = false;
    algebra::ShortestPaths::Outputs outputs;  // Only those that are read.
    // On the ends and the length, to be tested before a pair's rows are made.
    std::vector<algebra::Expression> conditions;
    bool duplicates_matter = true;
    std::optional<Variable> weight;  // A column, as for a Group.
  };
  // In the smart client, a second input lists the names of the graphs.
  struct Graph {
    Position name;
    std::vector<Anchor> anchors;
  };

  struct Group {
    std::vector<Variable> keys;
    std::vector<algebra::Aggregate> aggregates;
    // Where an input row has this column, it stands for that many solutions.
    std::optional<Variable> weight;
    // A key whose equal values come together in the input.
    std::optional<Variable> cluster;
  };

  struct OrderBy {
    std::vector<algebra::OrderCondition> conditions;
    std::optional<uint64_t> limit;  // No more rows than this will be read.
    // So that pages by OFFSET fit together, ties go by these, the computed ones
    // last. Without them, they keep the order of the input.
    std::optional<std::vector<Variable>> tie_breakers;
    // If set, it runs its input for one range after another of the first
    // condition's variable.
    std::optional<VariableTrie> window;
    VariableSet computed;  // The variables whose terms are mostly not stored.
  };

  struct Project {
    std::vector<Variable> variables;
    std::optional<Variable> weight;  // It passes too.
  };

  struct Distinct {
    std::vector<Variable> variables;
  };

  struct Slice {
    uint64_t offset = 0;
    std::optional<uint64_t> limit;
  };

  std::variant<Multiway, SeededJoin, Minus, Lateral, Hashed, Union, Filter,
               Extend, Values, Included, Remote, ShortestPaths, Graph, Group,
               OrderBy, Project, Distinct, Slice>
      node;
  std::vector<Plan> inputs;
};

struct QueryPlan {
  // All triples, for DESCRIBE to seed with subjects.
  struct Description {
    Plan plan;
    Variable subject;
    Variable predicate;
    Variable object;
  };

  Plan root;
  std::optional<Description> description;
  // For the pattern of each EXISTS in the plans' expressions.
  std::map<const algebra::Pattern*, Plan> exists;
  // The definition of each named subquery and its plan, which includes only
  // earlier ones.
  std::vector<std::pair<const algebra::Pattern*, Plan>> named;
  // The variables whose ids nothing compares, so that they may be loose.
  VariableSet loose;

  // The columns of a row: the query's variables, then the planner's own.
  size_t width = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_PLAN_H_
