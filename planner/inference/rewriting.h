#ifndef TRIVIUM_PLANNER_INFERENCE_REWRITING_H_
#define TRIVIUM_PLANNER_INFERENCE_REWRITING_H_

#include <set>
#include <string>

#include "grammar/algebra.h"
#include "planner/catalog.h"

namespace trivium {

// Changes the query so that it sees what each graph entails by the rules of
// docs/inference.md, and returns warnings. The data must be local.
std::set<std::string> RewriteForInference(algebra::Query& query, bool owl,
                                          Catalog& catalog);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_INFERENCE_REWRITING_H_
