#ifndef TRIVIUM_TESTS_REFERENCE_QUERY_GENERATOR_H_
#define TRIVIUM_TESTS_REFERENCE_QUERY_GENERATOR_H_

#include <cstddef>
#include <string>

#include "tests/reference/random.h"

namespace trivium::reference {

// Each has the ones before it, up to kAlgebra.
enum class Features {
  kJoins,    // Triple patterns, UNION, projection, DISTINCT, slices and ASK.
  kPaths,    // Property paths.
  kAlgebra,  // Every other operator, nested.
  kValues,   // Literals of all kinds, in flatter queries.
  kReachability,   // Closures between two variables, as people check
                   // hierarchies.
  kShortestPaths,  // Blocks of path:shortest and path:allShortest.
  kTripleTerms,    // Patterns within them, reifiers and annotations.
  kLateral,
};

// A query, without kPrologue, for data of GenerateQuads with that many `nodes`.
// An ORDER BY covers all columns, and a subquery has a slice only after one. So
// only an outermost slice without ORDER BY leaves a choice of answers.
std::string GenerateQuery(Random& random, size_t nodes, Features features);

}  // namespace trivium::reference

#endif  // TRIVIUM_TESTS_REFERENCE_QUERY_GENERATOR_H_
