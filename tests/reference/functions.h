#ifndef TRIVIUM_TESTS_REFERENCE_FUNCTIONS_H_
#define TRIVIUM_TESTS_REFERENCE_FUNCTIONS_H_

#include <string>
#include <vector>

#include "grammar/algebra.h"
#include "tests/reference/model.h"

namespace trivium::reference {

// The strict functions and the order of terms. These are the engine's own for
// one row of constants, with no store behind them. tests/expressions and the
// W3C's suites test those, and here they judge all that works on ids, ranges
// and vectors.

// Null for an error. No operand is null.
Value ApplyFunction(const algebra::Expression& call,
                    const std::vector<Value>& operands, Model& model);
Value ApplyFunction(algebra::Function function,
                    const std::vector<Value>& operands, Model& model);

// `value` may be null.
const std::string& SortKeyOf(Value value);

}  // namespace trivium::reference

#endif  // TRIVIUM_TESTS_REFERENCE_FUNCTIONS_H_
