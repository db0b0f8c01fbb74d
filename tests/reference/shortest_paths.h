#ifndef TRIVIUM_TESTS_REFERENCE_SHORTEST_PATHS_H_
#define TRIVIUM_TESTS_REFERENCE_SHORTEST_PATHS_H_

#include <map>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "grammar/algebra.h"
#include "tests/reference/model.h"

namespace trivium::reference {

// Each edge is where it comes from, its predicate, whether it is followed from
// the object to the subject, and where it leads.
using Walk = std::vector<std::tuple<Value, Value, bool, Value>>;

// For each pair that `path` connects, the shortest walks that match it. A null
// end is a variable.
std::map<std::pair<Value, Value>, std::set<Walk>> EvaluateShortestPaths(
    const Graph& graph, Value subject, const algebra::Path& path, Value object,
    Budget& budget);

}  // namespace trivium::reference

#endif  // TRIVIUM_TESTS_REFERENCE_SHORTEST_PATHS_H_
