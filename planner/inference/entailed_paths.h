#ifndef TRIVIUM_PLANNER_INFERENCE_ENTAILED_PATHS_H_
#define TRIVIUM_PLANNER_INFERENCE_ENTAILED_PATHS_H_

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "grammar/algebra.h"
#include "planner/inference/schema.h"

namespace trivium {

// For each property, a path over the stored triples that connects the pairs
// which a schema entails. This is the automaton of Horrocks and Sattler for
// regular role hierarchies. No path can say that a node has a class by a
// domain, so those pairs are missing. It borrows its arguments.
class EntailedPaths {
 public:
  struct Entailed {
    std::optional<algebra::Path> path;  // None if it has no pairs.
    // Whether it may connect what cannot be a subject to something.
    bool may_start_at_literal = false;
    // Whether a chain other than that of the classes adds to its subjects.
    bool has_chains = false;
    // Whether it is made from rdf:type.
    bool has_types = false;
  };

  EntailedPaths(const Schema& schema, std::set<std::string>& warnings)
      : schema_(schema), warnings_(warnings) {}

  // It lasts as long as this. Throws kLimit.
  const Entailed& Of(const Term& property);
  // From a node to each that is the same, itself among them. Requires sameAs.
  algebra::Path Same() const;

 private:
  // The parts of the path `before* (any of alternatives) after*`.
  struct Parts {
    Entailed entailed;
    std::vector<algebra::Path> before;
    std::vector<algebra::Path> alternatives;
    std::vector<algebra::Path> after;
    bool repeats = false;
  };

  Entailed Make(const Term& property);
  // `equal` are the roles that have just the property's pairs.
  void AddChain(const Term& head, std::vector<Role> chain,
                const std::set<Role>& equal, Parts& parts);
  std::optional<algebra::Path> Use(const Role& role, Entailed& user);
  bool DependsOn(const Term& property, const Term& other) const;

  const Schema& schema_;
  std::set<std::string>& warnings_;
  std::map<Term, Entailed> known_;
  size_t depth_ = 0;
};

// Each makes a plainer path where it can. The first two need an operand.
algebra::Path AnyOf(std::vector<algebra::Path> operands);
algebra::Path SequenceOf(std::vector<algebra::Path> operands);
algebra::Path InverseOf(algebra::Path path);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_INFERENCE_ENTAILED_PATHS_H_
