// The operators and aggregates that generated queries use.

#ifndef TRIVIUM_TESTS_REFERENCE_EXPRESSIONS_H_
#define TRIVIUM_TESTS_REFERENCE_EXPRESSIONS_H_

#include <compare>
#include <functional>
#include <vector>

#include "grammar/algebra.h"
#include "tests/reference/model.h"

namespace trivium::reference {

// Whether a pattern has a match once a solution is substituted into it.
using ExistsTest =
    std::function<bool(const algebra::Pattern&, const Solution&)>;

Value EvaluateExpression(const algebra::Expression& expression,
                         const Solution& solution, Model& model,
                         const ExistsTest& exists);

// Whether the effective boolean value is true, and no error.
bool IsTrue(Value value, Model& model);

// The order of ORDER BY.
std::strong_ordering Order(Value left, Value right);

// COUNT, SUM, AVG, MIN or MAX.
Value Accumulate(algebra::Aggregate::Kind kind, std::vector<Value> values,
                 Model& model);

Value MakeInteger(int64_t number, Model& model);

}  // namespace trivium::reference

#endif  // TRIVIUM_TESTS_REFERENCE_EXPRESSIONS_H_
