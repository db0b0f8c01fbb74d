#ifndef TRIVIUM_PLANNER_INFERENCE_ENTAILED_PATTERNS_H_
#define TRIVIUM_PLANNER_INFERENCE_ENTAILED_PATTERNS_H_

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "grammar/algebra.h"
#include "planner/inference/entailed_paths.h"
#include "planner/inference/schema.h"

namespace trivium {

// Rewrites basic graph patterns so that they match each triple that one graph
// entails, once. It borrows its arguments, and adds to the query's variables.
class EntailedPatterns {
 public:
  EntailedPatterns(const Schema& schema, algebra::Query& query,
                   std::set<std::string>& warnings)
      : schema_(schema),
        query_(query),
        warnings_(warnings),
        paths_(schema, warnings) {}

  algebra::PatternPtr Of(const algebra::Bgp& bgp);

 private:
  using Node = algebra::Node;
  using PatternPtr = algebra::PatternPtr;

  PatternPtr OfTriple(const algebra::TriplePattern& triple);
  PatternPtr OfProperty(const Node& subject, const Term& property,
                        const Node& object);
  PatternPtr OfAnyProperty(const Node& subject, algebra::Variable predicate,
                           const Node& object);
  PatternPtr OfPath(const Node& subject, const algebra::Path& path,
                    const Node& object);
  // For a path of which only the pairs matter.
  algebra::Path Replaced(const algebra::Path& path);
  // Patterns whose union has the members of a class by domains and ranges.
  std::vector<PatternPtr> ByDomains(const Node& member, const Node& type);

  // The classes that the subjects of each role have.
  const std::map<Role, std::set<Term>>& Classes();
  // The properties that have more pairs than are stored.
  const std::set<Term>& Derived();

  const Schema& schema_;
  algebra::Query& query_;
  std::set<std::string>& warnings_;
  EntailedPaths paths_;
  std::optional<std::map<Role, std::set<Term>>> classes_;
  std::optional<std::set<Term>> derived_;
};

// Whether the variable is none of the terms.
algebra::Expression IsNoneOf(algebra::Variable variable,
                             const std::set<Term>& terms);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_INFERENCE_ENTAILED_PATTERNS_H_
