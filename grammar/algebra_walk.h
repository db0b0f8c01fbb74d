#ifndef TRIVIUM_GRAMMAR_ALGEBRA_WALK_H_
#define TRIVIUM_GRAMMAR_ALGEBRA_WALK_H_

// Walks over patterns that treat all kinds of them alike.

#include "absl/functional/function_ref.h"
#include "grammar/algebra.h"

namespace trivium::algebra {

// Whether the test holds for the pattern, or for any within it, also in EXISTS
// and SERVICE.
bool AnyPattern(const Pattern& pattern,
                absl::FunctionRef<bool(const Pattern&)> test);

// Whether it holds for one of the pattern's own expressions.
bool AnyExpression(const Pattern& pattern,
                   absl::FunctionRef<bool(const Expression&)> test);

// The same operator on other inputs. Those of its EXISTS are replaced too.
PatternPtr WithInputs(const Pattern& pattern,
                      absl::FunctionRef<PatternPtr(const PatternPtr&)> replace);

// The same operator, in which `change` has seen each of its own expressions.
PatternPtr WithExpressions(const Pattern& pattern,
                           absl::FunctionRef<void(Expression&)> change);

}  // namespace trivium::algebra

#endif  // TRIVIUM_GRAMMAR_ALGEBRA_WALK_H_
