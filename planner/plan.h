#ifndef TRIVIUM_PLANNER_PLAN_H_
#define TRIVIUM_PLANNER_PLAN_H_

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "grammar/algebra.h"
#include "planner/variable_analysis.h"
#include "wcoj/join/join_problem.h"

namespace trivium {

// How a query is to be evaluated: a tree of operators, with ids for terms.
struct Plan {
  // A Generic Join. It chooses its order of variables as it runs.
  struct Multiway {
    struct Test {
      algebra::Expression expression;
      VariableSet variables;  // Those of the join that it reads.
    };

    JoinPatterns patterns;
    std::vector<Test> tests;
    VariableSet variables;
    JoinProblem::Mode mode = JoinProblem::Mode::kAll;
    VariableSet outputs;
    Variable weight = 0;  // In kWeighted mode, the column for the weight.
  };

  // Two inputs. Each solution of the first constrains a run of the second.
  struct SeededJoin {
    bool optional = false;
    std::vector<algebra::Expression> conditions;
  };

  // Two inputs, run as for SeededJoin.
  struct Minus {
    VariableSet shared;
  };

  // Runs its input once and keeps the solutions in a hash table. As the second
  // input of a SeededJoin, it makes that a hash join.
  struct Hashed {
    PatternVariables variables;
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
  };

  struct OrderBy {
    std::vector<algebra::OrderCondition> conditions;
    std::optional<uint64_t> limit;  // No more rows than this will be read.
  };

  struct Project {
    std::vector<Variable> variables;
  };

  struct Distinct {
    std::vector<Variable> variables;
  };

  struct Slice {
    uint64_t offset = 0;
    std::optional<uint64_t> limit;
  };

  std::variant<Multiway, SeededJoin, Minus, Hashed, Union, Filter, Extend,
               Values, Remote, Graph, Group, OrderBy, Project, Distinct, Slice>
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
  absl::flat_hash_map<const algebra::Pattern*, Plan> exists;
  // The columns of a row: the query's variables, then the planner's own.
  size_t width = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_PLAN_H_
