#ifndef TRIVIUM_EXPRESSIONS_EVALUATION_SIMPLIFY_H_
#define TRIVIUM_EXPRESSIONS_EVALUATION_SIMPLIFY_H_

#include "grammar/algebra.h"

namespace trivium::expressions {

// An expression of the same value, in which the plain text of a regular
// expression is first sought by STRSTARTS, CONTAINS or a pattern of just that
// text. Those are faster, and the first is a range of ids.
algebra::Expression Simplified(algebra::Expression expression);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_EVALUATION_SIMPLIFY_H_
