// The data that the reference evaluator works on.

#ifndef TRIVIUM_TESTS_REFERENCE_MODEL_H_
#define TRIVIUM_TESTS_REFERENCE_MODEL_H_

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <vector>

#include <tuple>
#include "grammar/algebra.h"
#include "rdf/term.h"

namespace trivium::reference {

// A term of a Model, so that equal terms are equal pointers. Null stands for
// unbound and for the error of an expression.
using Value = const Term*;

// Has a place for each variable of the query.
using Solution = std::vector<Value>;
using Bag = std::vector<Solution>;

// The reference gives no verdict on a query: it would take too long, or the
// Recommendation allows more than one answer.
class NoVerdict : public std::runtime_error {
 public:
  using runtime_error::runtime_error;
};

class Budget {
 public:
  explicit Budget(uint64_t steps) : steps_(steps) {}

  void Spend(uint64_t steps) {
    if (steps > steps_) throw NoVerdict("too costly");
    steps_ -= steps;
  }

 private:
  uint64_t steps_;
};

struct Graph {
  struct Edge {
    Value predicate;
    Value other_end;
  };
  struct Edges {
    std::vector<Edge> outgoing;
    std::vector<Edge> incoming;
  };

  void Add(const std::array<Value, 3>& triple);

  std::set<std::array<Value, 3>> triples;
  std::map<Value, Edges> nodes;  // Every subject and object.
};

struct Dataset {
  Graph default_graph;
  std::map<Value, const Graph*> named_graphs;
};

// Subject, predicate, object, and a graph name that may be empty.
using Quad = std::array<Term, 4>;

class Model {
 public:
  explicit Model(const std::vector<Quad>& quads);

  // Valid as long as the model.
  Value Intern(const Term& term) {
    return term.empty() ? nullptr : &*terms_.insert(term).first;
  }

  Dataset DatasetOf(const std::optional<algebra::Dataset>& clauses,
                    bool union_default_graph);

  // From each triple term of the data to its parts, by algebra::kPartIris.
  const std::set<std::array<Value, 3>>& parts() const { return parts_; }

  // Of the functions that have been applied: built in, or named by a term.
  std::map<std::tuple<algebra::Function, Term, std::vector<Value>>, Value>
      results;

 private:
  std::set<Term> terms_;
  std::set<std::array<Value, 3>> parts_;
  std::map<Value, Graph> graphs_;  // The default graph's name is null.
};

}  // namespace trivium::reference

#endif  // TRIVIUM_TESTS_REFERENCE_MODEL_H_
