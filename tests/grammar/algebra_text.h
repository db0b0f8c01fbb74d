#ifndef TRIVIUM_TESTS_GRAMMAR_ALGEBRA_TEXT_H_
#define TRIVIUM_TESTS_GRAMMAR_ALGEBRA_TEXT_H_

#include <string>

#include "grammar/algebra.h"

namespace trivium {

// The query's pattern as an S-expression. A variable is "?name", with a prime
// for each earlier variable of that name, or "?index" if it has none. Built-in
// functions other than operators are all "call".
std::string AlgebraText(const algebra::Query& query);

}  // namespace trivium

#endif  // TRIVIUM_TESTS_GRAMMAR_ALGEBRA_TEXT_H_
