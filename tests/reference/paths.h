// Property paths, as section 18.4 defines them.

#ifndef TRIVIUM_TESTS_REFERENCE_PATHS_H_
#define TRIVIUM_TESTS_REFERENCE_PATHS_H_

#include <utility>
#include <vector>

#include "grammar/algebra.h"
#include "tests/reference/model.h"

namespace trivium::reference {

// The bag of pairs that `path` connects. A null end is a variable.
std::vector<std::pair<Value, Value>> EvaluatePath(const Graph& graph,
                                                  Value subject,
                                                  const algebra::Path& path,
                                                  Value object, Budget& budget);

}  // namespace trivium::reference

#endif  // TRIVIUM_TESTS_REFERENCE_PATHS_H_
