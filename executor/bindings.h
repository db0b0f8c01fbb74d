#ifndef TRIVIUM_EXECUTOR_BINDINGS_H_
#define TRIVIUM_EXECUTOR_BINDINGS_H_

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "grammar/algebra.h"

namespace trivium {

// The variables of `query` that QueryOptions::bindings name, with their terms.
// Throws kInvalid for a name that it lacks, and for a malformed term.
std::vector<std::pair<algebra::Variable, Term>> BoundVariables(
    const algebra::Query& query, const std::map<std::string, Term>& bindings);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_BINDINGS_H_
