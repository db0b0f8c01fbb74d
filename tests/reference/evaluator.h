// Section 18.5 with nested loops, bottom-up. It shares only the parser with
// the engine, and is meant to be right at a glance, never fast.

#ifndef TRIVIUM_TESTS_REFERENCE_EVALUATOR_H_
#define TRIVIUM_TESTS_REFERENCE_EVALUATOR_H_

#include <cstddef>

#include "grammar/algebra.h"
#include "tests/reference/model.h"

namespace trivium::reference {

// The solutions of `pattern`, of a query with that many `variables`. Throws
// NoVerdict.
Bag Evaluate(const algebra::Pattern& pattern, size_t variables, Model& model,
             const Dataset& dataset, Budget budget);

}  // namespace trivium::reference

#endif  // TRIVIUM_TESTS_REFERENCE_EVALUATOR_H_
